import type { Fact, Log, Tail, Write } from '#event-store/log';
import { distinct } from '#values/collections';

interface Staged {
  readonly after: Tail;
  /** Those that are stored, and then those that were added. */
  readonly facts: Fact[];
  readonly storedCount: number;
}

/** Streams as they will be once the facts added here are appended. */
export class StagedStreams {
  private readonly staged = new Map<string, Staged>();

  constructor(private readonly log: Log) {}

  /** Reads many streams in one go, ahead of need. */
  async load(streams: readonly string[]): Promise<void> {
    const missing = distinct(streams).filter((stream) => !this.staged.has(stream));
    const events = await this.log.readMany(missing.map((stream) => ({ stream })));
    missing.forEach((stream, index) => {
      const facts = events[index] ?? [];
      const last = facts.at(-1);
      const after = last && { revision: last.revision, hash: last.hash };
      this.staged.set(stream, { after, facts, storedCount: facts.length });
    });
  }

  /** The list grows as facts are added. */
  async read<F extends Fact>(stream: string): Promise<readonly F[]> {
    return (this.staged.get(stream) ?? (await this.loaded(stream))).facts as F[];
  }

  async add(stream: string, fact: Fact): Promise<void> {
    (this.staged.get(stream) ?? (await this.loaded(stream))).facts.push(fact);
  }

  /** Of all that were read or added to. */
  names(): string[] {
    return [...this.staged.keys()];
  }

  writes(): Write[] {
    const writes: Write[] = [];
    for (const [stream, { after, facts, storedCount }] of this.staged)
      if (facts.length > storedCount) writes.push({ stream, after, facts: facts.slice(storedCount) });
    return writes;
  }

  private async loaded(stream: string): Promise<Staged> {
    await this.load([stream]);
    return this.staged.get(stream) as Staged;
  }
}
