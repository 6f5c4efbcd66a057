import {
  type AppendToStreamOptions,
  BACKWARDS,
  END,
  type EventStoreDBClient,
  NO_STREAM,
  type Position,
  type ReadStreamOptions,
  type RecordedEvent,
  type ResolvedEvent,
  START,
  StreamNotFoundError,
} from '@eventstore/db-client';
import { checkAppends, isStreamName } from '../append-limits';
import type { Append, EventStore, Head, HeadFilter, Slice, StoredEvent } from '../event-store';
import { OPENING_PATIENCE_MS, OUTAGE_PATIENCE_MS } from '../patience';
import { Catalogue } from './catalogue';
import { parseAddress } from './esdb-address';
import { EsdbConnection, MAX_CALLS } from './esdb-connection';
import { proposalOf, storedEventOf } from './esdb-event';

/** Events asked for in one call, which must be answered within one deadline. */
const CALL_EVENTS = 200;
/** A follower may lag, and a writer must see what it has just appended. */
const ON_LEADER = { requiresLeader: true };

/** A store in an EventStoreDB of its own. The server counts revisions from 0, and Grosz from 1. */
export class EsdbStore implements EventStore {
  private readonly catalogue = new Catalogue(this);

  static async open(address: string, patienceMs = OUTAGE_PATIENCE_MS): Promise<EsdbStore> {
    const connection = new EsdbConnection(parseAddress(address));
    try {
      await connection.run(Math.min(patienceMs, OPENING_PATIENCE_MS), (client) =>
        eventsOf(client.readAll({ ...ON_LEADER, maxCount: 1 })),
      );
      return new EsdbStore(connection, patienceMs);
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  private constructor(
    private readonly connection: EsdbConnection,
    private readonly patienceMs: number,
  ) {}

  async append(appends: readonly Append[]): Promise<boolean[]> {
    checkAppends(appends);
    return await fewAtOnce(appends, async ({ stream, expectedRevision, events }) => {
      // Made once: the server takes a repeat with the same ids and revision for the append it has already stored.
      const proposals = events.map(proposalOf);
      const options: AppendToStreamOptions = {
        ...ON_LEADER,
        expectedRevision: expectedRevision === 0 ? NO_STREAM : BigInt(expectedRevision - 1),
      };
      return (await this.call((client) => client.appendToStream(stream, proposals, options))).success;
    });
  }

  read(slices: readonly Slice[]): Promise<StoredEvent[][]> {
    return fewAtOnce(slices, async (slice) => {
      if (!isStreamName(slice.stream)) return [];
      if (!('last' in slice)) return this.range(slice.stream, Math.max(slice.from ?? 1, 1), slice.through ?? Infinity);
      if (slice.last < 1) return [];
      const maxCount = Math.min(slice.last, CALL_EVENTS);
      const newest = (
        await this.readStream(slice.stream, { direction: BACKWARDS, fromRevision: END, maxCount })
      ).reverse();
      const through = (newest[0]?.revision ?? 1) - 1;
      const from = Math.max(through - (slice.last - newest.length) + 1, 1);
      return [...(await this.range(slice.stream, from, through)), ...newest];
    });
  }

  heads(filter: HeadFilter): Promise<Head[]> {
    return this.catalogue.heads(filter);
  }

  /** A read of $all starts with the event at its position, and has the server's own events in among ours. */
  async *readAll(after = 0): AsyncIterable<StoredEvent[]> {
    for (let position = BigInt(after); ;) {
      const fromPosition: Position | typeof START = position === 0n ? START : { commit: position, prepare: position };
      const found = await this.call((client) =>
        eventsOf(client.readAll({ ...ON_LEADER, fromPosition, maxCount: CALL_EVENTS })),
      );
      const ours = found.filter(({ streamId }) => !streamId.startsWith('$')).map(storedEventOf);
      const page = ours.filter((event) => event.position > position);
      if (page.length > 0) yield page;
      const end = found[CALL_EVENTS - 1]?.position;
      if (!end) return;
      position = end.commit;
    }
  }

  close(): Promise<void> {
    this.connection.close();
    return Promise.resolve();
  }

  private async range(stream: string, from: number, through: number): Promise<StoredEvent[]> {
    const events: StoredEvent[] = [];
    for (let next = from; next <= through; next += CALL_EVENTS) {
      const maxCount = Math.min(through - next + 1, CALL_EVENTS);
      const found = await this.readStream(stream, { fromRevision: BigInt(next - 1), maxCount });
      events.push(...found);
      if (found.length < maxCount) break;
    }
    return events;
  }

  private async readStream(stream: string, options: ReadStreamOptions): Promise<StoredEvent[]> {
    const found = await this.call((client) => eventsOf(client.readStream(stream, { ...ON_LEADER, ...options })));
    return found.map(storedEventOf);
  }

  private call<Result>(work: (client: EventStoreDBClient) => Promise<Result>): Promise<Result> {
    return this.connection.run(this.patienceMs, work);
  }
}

async function eventsOf(read: AsyncIterable<ResolvedEvent>): Promise<RecordedEvent[]> {
  const events: RecordedEvent[] = [];
  try {
    for await (const { event } of read) if (event) events.push(event);
  } catch (error) {
    if (!(error instanceof StreamNotFoundError)) throw error;
  }
  return events;
}

/** Starts no more work after a failure, and throws only when what was started has ended. */
async function fewAtOnce<Item, Result>(
  items: readonly Item[],
  work: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const failures: unknown[] = [];
  const queue = items.entries();
  const lane = async (): Promise<void> => {
    for (const [index, item] of queue) {
      if (failures.length > 0) return;
      results[index] = await work(item);
    }
  };
  await Promise.all(Array.from({ length: MAX_CALLS }, () => lane().catch((error: unknown) => failures.push(error))));
  if (failures.length > 0) throw failures[0];
  return results;
}
