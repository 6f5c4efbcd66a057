import {
  type AppendToStreamOptions,
  BACKWARDS,
  END,
  type EventStoreDBClient,
  NO_STREAM,
  type ReadStreamOptions,
} from '@eventstore/db-client';
import { checkAppends, isStreamName } from '../append-limits';
import { cacheFolderOf } from '../cache-folder';
import type { Append, EventStore, Head, HeadFilter, Shredder, Slice, StoredEvent } from '../event-store';
import { OPENING_PATIENCE_MS, OUTAGE_PATIENCE_MS } from '../patience';
import { AllStream } from './all-stream';
import { Catalogue } from './catalogue';
import { parseAddress } from './esdb-address';
import { EsdbConnection, MAX_CALLS } from './esdb-connection';
import { proposalOf, storedEventOf } from './esdb-event';
import { CALL_EVENTS, eventsOf, ON_LEADER } from './esdb-reads';
import { truncate } from './truncation';

/** A store in EventStoreDB, or KurrentDB as it is now called. The server counts revisions from 0, and Grosz from 1. */
export class EsdbStore implements EventStore {
  private readonly all = new AllStream((work) => this.call(work));
  private readonly catalogue: Catalogue;

  static async open(address: string, patienceMs = OUTAGE_PATIENCE_MS): Promise<EsdbStore> {
    const connection = new EsdbConnection(parseAddress(address));
    try {
      await connection.run(Math.min(patienceMs, OPENING_PATIENCE_MS), (client) =>
        eventsOf(client.readAll({ ...ON_LEADER, maxCount: 1 })),
      );
      return new EsdbStore(connection, patienceMs, cacheFolderOf(address));
    } catch (error) {
      connection.close();
      throw error;
    }
  }

  private constructor(
    private readonly connection: EsdbConnection,
    private readonly patienceMs: number,
    cacheFolder: string | undefined,
  ) {
    this.catalogue = new Catalogue(this, this.all, cacheFolder);
  }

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

  async *readAll(after = 0): AsyncIterable<StoredEvent[]> {
    for (let position = after; ;) {
      const { events, end, isLast } = await this.all.after(position);
      if (events.length > 0) yield events;
      if (isLast || !end) return;
      position = end.position;
    }
  }

  foreignHeads(after: number, through: number): Promise<Head[]> {
    return this.all.foreignHeads(after, through);
  }

  shredder(): Promise<Shredder> {
    return Promise.resolve({
      destroy: async (streams) =>
        void (await fewAtOnce(streams, (stream) => truncate((work) => this.call(work), stream))),
      compact: () => Promise.resolve(),
      advice:
        'EventStoreDB keeps truncated events on disk and in $all until it scavenges: start a scavenge on every node.',
    });
  }

  close(): Promise<void> {
    this.connection.close();
    return this.catalogue.close();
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
