import type { Append, EventRecord, EventStore, Head, HeadFilter, Slice, StoredEvent } from './event-store';
import { hashOf, NO_HASH, verifyChain } from './hash-chain';

/** Something that happened, before it is recorded. */
export interface Fact<Type extends string = string, Data = unknown> {
  readonly type: Type;
  readonly effectiveAt: string;
  readonly data: Data;
}

/** A fact read back from the log, in today's schema. */
export type Recorded<F extends Fact> = F & Omit<StoredEvent, keyof Fact | 'version'>;

/** Where a writer saw a stream end. Any recorded event or head will do; undefined is an empty stream. */
export type Tail = Pick<StoredEvent, 'revision' | 'hash'> | undefined;

export interface Write<F extends Fact = Fact> {
  readonly stream: string;
  readonly after: Tail;
  readonly facts: readonly F[];
}

/** For each event type whose schema has changed, the steps from version 1 to 2, from 2 to 3, and so on. */
export type Upcasters = Readonly<Record<string, readonly ((data: unknown) => unknown)[]>>;

export type Clock = () => Date;

/** Typed facts over any store: chains hashes on writing; checks them and upcasts on reading. */
export class Log {
  constructor(
    readonly store: EventStore,
    readonly clock: Clock = () => new Date(),
    private readonly upcasters: Upcasters = {},
  ) {}

  /** The same log over another store, such as an overlay. */
  over(store: EventStore): Log {
    return new Log(store, this.clock, this.upcasters);
  }

  async read<F extends Fact>(slice: Slice | string): Promise<Recorded<F>[]> {
    const [events = []] = await this.readMany<F>([typeof slice === 'string' ? { stream: slice } : slice]);
    return events;
  }

  async readMany<F extends Fact>(slices: readonly Slice[]): Promise<Recorded<F>[][]> {
    const streams = slices.length === 0 ? [] : await this.store.read(slices);
    return slices.map((slice, index) => {
      const events = streams[index] ?? [];
      verifyChain(events, 'last' in slice ? undefined : (slice.from ?? 1));
      return events.map((event) => this.decode<F>(event));
    });
  }

  heads(filter: HeadFilter): Promise<Head[]> {
    return this.store.heads(filter);
  }

  decode<F extends Fact>({ version, ...event }: StoredEvent): Recorded<F> {
    const steps = this.upcasters[event.type] ?? [];
    if (version > steps.length + 1) {
      throw new Error(
        `event ${event.revision} of stream ${event.stream} was written by a newer Grosz; upgrade to read it`,
      );
    }
    const data = steps.slice(version - 1).reduce((older, step) => step(older), JSON.parse(event.data) as unknown);
    return { ...event, data } as Recorded<F>;
  }

  /** The stream's new tail, or undefined if someone else appended first. */
  async append<F extends Fact>(write: Write<F>, actor: string): Promise<Tail> {
    const [tail] = await this.appendMany([write], actor);
    return tail;
  }

  /** Like `append` for each write; each names a different stream. */
  async appendMany(writes: readonly Write[], actor: string): Promise<Tail[]> {
    const recordedAt = this.clock().toISOString();
    const appends = writes.map((write) => this.encode(write, actor, recordedAt));
    const stored = appends.length === 0 ? [] : await this.store.append(appends);
    return appends.map(({ expectedRevision, events }, index) => {
      const hash = events.at(-1)?.hash;
      return stored[index] && hash !== undefined ? { revision: expectedRevision + events.length, hash } : undefined;
    });
  }

  private encode({ stream, after, facts }: Write, actor: string, recordedAt: string): Append {
    const expectedRevision = after?.revision ?? 0;
    let hash = after?.hash ?? NO_HASH;
    const events = facts.map(({ type, effectiveAt, data }, index): EventRecord => {
      const version = (this.upcasters[type]?.length ?? 0) + 1;
      const event = { type, version, effectiveAt, recordedAt, actor, data: JSON.stringify(data) };
      hash = hashOf(hash, { stream, revision: expectedRevision + index + 1, ...event });
      return { ...event, hash };
    });
    return { stream, expectedRevision, events };
  }
}
