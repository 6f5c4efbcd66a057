import type { EventStore, Head, HeadFilter, Slice, StoredEvent } from '#event-store/event-store';

/** A store as it was at one position, for reading. */
export class BoundedStore implements EventStore {
  constructor(
    private readonly base: EventStore,
    private readonly position: number,
  ) {}

  append(): Promise<boolean[]> {
    return Promise.reject(new Error('the past cannot be appended to'));
  }

  async read(slices: readonly Slice[]): Promise<StoredEvent[][]> {
    const streams = await this.base.read(slices.map((slice) => ('last' in slice ? { stream: slice.stream } : slice)));
    return slices.map((slice, index) => {
      const events = (streams[index] ?? []).filter(({ position }) => position <= this.position);
      return 'last' in slice ? events.slice(-slice.last) : events;
    });
  }

  heads(filter: HeadFilter): Promise<Head[]> {
    return this.base.heads({ ...filter, through: Math.min(filter.through ?? Infinity, this.position) });
  }

  async *readAll(after?: number): AsyncGenerator<StoredEvent[]> {
    for await (const page of this.base.readAll(after)) {
      yield page.filter(({ position }) => position <= this.position);
      if ((page.at(-1)?.position ?? 0) >= this.position) return;
    }
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
