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

  decode<F extends Fact>(event: StoredEvent): Recorded<F> {
    // Named one by one here and in `encode`, because spreading an object costs more than hashing it.
    const { position, stream, revision, type, version, effectiveAt, recordedAt, actor, hash } = event;
    const steps = this.upcasters[type] ?? [];
    if (version > steps.length + 1) {
      throw new Error(`event ${revision} of stream ${stream} was written by a newer Grosz; upgrade to read it`);
    }
    const data = steps.slice(version - 1).reduce((older, step) => step(older), JSON.parse(event.data) as unknown);
    return { position, stream, revision, type, effectiveAt, recordedAt, actor, hash, data } as Recorded<F>;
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
    const events = facts.map((fact, index): EventRecord => {
      const { type, effectiveAt } = fact;
      const [version, data] = [(this.upcasters[type]?.length ?? 0) + 1, JSON.stringify(fact.data)];
      const revision = expectedRevision + index + 1;
      hash = hashOf(hash, { stream, revision, type, version, effectiveAt, recordedAt, actor, data });
      return { type, version, effectiveAt, recordedAt, actor, data, hash };
    });
    return { stream, expectedRevision, events };
  }
}
