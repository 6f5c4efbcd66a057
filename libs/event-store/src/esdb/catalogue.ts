import type { EventStore, Head, HeadFilter } from '../event-store';
import { lastOfEachStream } from '../held-events';

/**
 * EventStoreDB cannot list its streams, so this keeps every event's place and hash, folded from the whole log.
 * The first question reads all of the log; each later one reads only what has been added since.
 */
export class Catalogue {
  private readonly entries: Head[] = [];
  private lastUpdate: Promise<unknown> = Promise.resolve();

  constructor(private readonly store: Pick<EventStore, 'readAll'>) {}

  async heads({ prefix, after = 0, through = Infinity }: HeadFilter): Promise<Head[]> {
    // An update that is under way may have passed the end before this caller's own append, so each makes its own.
    const update = this.lastUpdate.then(() => this.catchUp());
    this.lastUpdate = update.catch(() => undefined);
    await update;
    return lastOfEachStream(
      this.entries.filter(
        ({ stream, position }) => position > after && position <= through && stream.startsWith(prefix),
      ),
    );
  }

  private async catchUp(): Promise<void> {
    for await (const page of this.store.readAll(this.entries.at(-1)?.position)) {
      for (const { stream, revision, hash, position } of page) this.entries.push({ stream, revision, hash, position });
    }
  }
}
