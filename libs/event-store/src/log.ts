import { chunksOf } from '#values/collections';
import type { Append, EventRecord, EventStore, Head, HeadFilter, Mark, Slice, StoredEvent } from './event-store';
import { DamagedEvent, hashOf, NO_HASH, verifyChain } from './hash-chain';
import { LostTail, Witness } from './lost-tail';
import { OverlayStore } from './overlay-store';
import { PAGE_EVENTS } from './pages';
import { StoreFailure } from './store-failure';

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
  /** Who caused each fact, where it is not the appender. */
  readonly actors?: readonly string[];
}

/** For each event type whose schema has changed, the steps from version 1 to 2, from 2 to 3, and so on. */
export type Upcasters = Readonly<Record<string, readonly ((data: unknown) => unknown)[]>>;

export type Clock = () => Date;

const MARKS_A_READ = 500;

/** Typed facts over any store: chains hashes on writing; checks them and upcasts on reading. */
export class Log {
  constructor(
    readonly store: EventStore,
    readonly clock: Clock = () => new Date(),
    private readonly upcasters: Upcasters = {},
    private readonly witness?: Witness,
  ) {}

  /** The same log over another store. */
  over(store: EventStore): Log {
    return new Log(store, this.clock, this.upcasters);
  }

  /** The log for a dry run: it reads this one, and keeps its own appends in memory. */
  overlaid(): Log {
    return this.over(new OverlayStore(this.store));
  }

  /**
   * Does work that takes several steps. If the store loses anything that the work has read or written, nothing more is
   * appended, and `LostTail` is thrown in place of a result. Within a run, this only continues it.
   */
  async asOneRun<Result>(work: (log: Log) => Promise<Result>): Promise<Result> {
    if (this.witness) return work(this);
    const run = this.newRun();
    const result = await work(run).catch(async (error: unknown) => {
      // "There is no such account" would mislead, if it was there a moment ago.
      if (!(error instanceof StoreFailure)) await run.confirm();
      throw error;
    });
    await run.confirm();
    return result;
  }

  /** The log for a part of a run that is done elsewhere. The run must then rely on the part's `marks`. */
  newRun(marks: readonly Mark[] = []): Log {
    const run = new Log(this.store, this.clock, this.upcasters, new Witness());
    run.relyOn(marks);
    return run;
  }

  /** The events that vouch for all that this run has seen. */
  marks(): Mark[] {
    return this.witness?.marks() ?? [];
  }

  /** Makes the rest of this run depend on events that another thread or host has seen for it, which vouch for `insteadOf`. */
  relyOn(marks: readonly Mark[], insteadOf: readonly Mark[] = []): void {
    this.witness?.noteStored(marks, insteadOf);
  }

  async read<F extends Fact>(slice: Slice | string): Promise<Recorded<F>[]> {
    const [events = []] = await this.readMany<F>([typeof slice === 'string' ? { stream: slice } : slice]);
    return events;
  }

  async readMany<F extends Fact>(slices: readonly Slice[]): Promise<Recorded<F>[][]> {
    const streams = slices.length === 0 ? [] : await this.store.read(slices);
    return slices.map((slice, index) => {
      const events = streams[index] ?? [];
      this.witness?.noteRead(events);
      verifyChain(events, 'last' in slice ? undefined : (slice.from ?? 1));
      return events.map((event) => this.decode<F>(event));
    });
  }

  /** The events of a long stream that come after a revision, a page at a time. */
  async *pagesOf<F extends Fact>(stream: string, after = 0): AsyncGenerator<Recorded<F>[]> {
    for (;;) {
      // The event before is read too, so that the first one's hash can be checked.
      const read = await this.read<F>({ stream, from: Math.max(after, 1), through: after + PAGE_EVENTS });
      const page = read.filter(({ revision }) => revision > after);
      if (page.length === 0) return;
      after += page.length;
      yield page;
    }
  }

  async heads(filter: HeadFilter): Promise<Head[]> {
    const heads = await this.store.heads(filter);
    this.witness?.noteRead(heads);
    return heads;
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

  /** The stream's new tail, or undefined if someone else appended first. Throws if `after` is no longer there. */
  async append<F extends Fact>(write: Write<F>, actor: string): Promise<Tail> {
    const [tail] = await this.appendMany([write], actor);
    return tail;
  }

  /** Like `append` for each write; each names a different stream. */
  async appendMany(writes: readonly Write[], actor: string): Promise<Tail[]> {
    const recordedAt = this.clock().toISOString();
    const seen = this.marks();
    const restsOn = [...seen, ...writes.flatMap(({ stream, after }) => markOf(stream, after))];
    const appends = writes.map((write) => this.encode(write, actor, recordedAt, restsOn));
    const stored = appends.length === 0 ? [] : await this.store.append(appends);
    const tails = appends.map(({ expectedRevision, events }, index) => {
      const hash = events.at(-1)?.hash;
      return stored[index] && hash !== undefined ? { revision: expectedRevision + events.length, hash } : undefined;
    });
    const written = writes.flatMap(({ stream }, index) => markOf(stream, tails[index]));
    // Where appends are stored in their order, the last vouches for the others.
    this.witness?.noteStored(this.store.appendsInOrder ? written.slice(-1) : written, seen);
    return tails;
  }

  /** For writes that any run would make alike. One that is refused must be there already, fact for fact. */
  async appendOnce(writes: readonly Write[], actor: string): Promise<void> {
    // What a write was refused for may be lost in a failover before it is read.
    const differing = await this.appendOrCompare(writes, actor);
    const [other] = differing.length === 0 ? [] : await this.appendOrCompare(differing, actor);
    if (other)
      throw new DamagedEvent(
        other.stream,
        (other.after?.revision ?? 0) + 1,
        'is not what the events before it call for',
      );
  }

  /** Gives the writes that were refused, and are not there as they would have been. */
  private async appendOrCompare(writes: readonly Write[], actor: string): Promise<Write[]> {
    const tails = await this.appendMany(writes, actor);
    const refused = writes.filter((_, index) => !tails[index]);
    const slices = refused.map(({ stream, after, facts }) => {
      const revision = after?.revision ?? 0;
      return { stream, from: revision + 1, through: revision + facts.length };
    });
    const found = await this.readMany(slices);
    const contentOf = (facts: readonly Fact[] = []): string =>
      JSON.stringify(facts.map(({ type, data }) => [type, data]));
    return refused.filter(({ facts }, index) => contentOf(found[index]) !== contentOf(facts));
  }

  private async confirm(): Promise<void> {
    for (const marks of chunksOf(this.marks(), MARKS_A_READ)) {
      const slices = marks.map(({ stream, revision }) => ({ stream, from: revision, through: revision }));
      const found = await this.store.read(slices);
      const lost = marks.find(({ hash }, index) => found[index]?.[0]?.hash !== hash);
      if (lost) throw new LostTail(lost);
    }
  }

  private encode(
    { stream, after, facts, actors }: Write,
    appender: string,
    recordedAt: string,
    restsOn: readonly Mark[],
  ): Append {
    const expectedRevision = after?.revision ?? 0;
    let hash = after?.hash ?? NO_HASH;
    const events = facts.map((fact, index): EventRecord => {
      const { type, effectiveAt } = fact;
      const actor = actors?.[index] ?? appender;
      const version = (this.upcasters[type]?.length ?? 0) + 1;
      const data = JSON.stringify(fact.data);
      const revision = expectedRevision + index + 1;
      hash = hashOf(hash, { stream, revision, type, version, effectiveAt, recordedAt, actor, data });
      return { type, version, effectiveAt, recordedAt, actor, data, hash };
    });
    return { stream, expectedRevision, events, restsOn };
  }
}

function markOf(stream: string, tail: Tail): Mark[] {
  return tail ? [{ stream, revision: tail.revision, hash: tail.hash }] : [];
}
