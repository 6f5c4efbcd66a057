import {
  AccessDeniedError,
  type EventStoreDBClient,
  type RecordedEvent,
  START,
  StreamDeletedError,
} from '@eventstore/db-client';
import type { Head, StoredEvent } from '../event-store';
import { byStream } from '../held-events';
import type { Checkpoint } from './catalogue-file';
import { hasEnvelope, storedEventOf } from './esdb-event';
import { type Call, CALL_EVENTS, eventsOf, ON_LEADER } from './esdb-reads';
import { END_MARK, type Truncation, truncationIn } from './truncation';

/** One call's worth of $all. */
export interface Stretch {
  /** Grosz's events in it. */
  readonly events: StoredEvent[];
  readonly truncations: Truncation[];
  readonly end?: Checkpoint;
  readonly isLast: boolean;
}

const MOST_STREAMS_REMEMBERED = 100_000;

/**
 * Grosz's events in $all, among the server's and other applications'. Names cannot tell them apart, as anyone may have
 * an "order-1". An event is Grosz's if it has Grosz's envelope, or is in a stream whose first event has: so whatever
 * is slipped into one of Grosz's streams is given back, and fails its hash.
 */
export class AllStream {
  private readonly foreignStreams = new Set<string>();

  constructor(private readonly call: Call) {}

  async after(position: number): Promise<Stretch> {
    return this.stretchOf(await this.call((client) => recordsFrom(client, position)), position);
  }

  /** Undefined unless the server has that record there. */
  async afterRecord({ position, id }: Checkpoint): Promise<Stretch | undefined> {
    // For a position of another log, servers give errors of several kinds. An outage shows in the next call.
    const records = await this.call((client) => recordsFrom(client, position).catch(() => []));
    return records[0]?.id === id ? this.stretchOf(records, position) : undefined;
  }

  /** The last event of each of other applications' streams, with `after` < position ≤ `through`. */
  async foreignHeads(after: number, through: number): Promise<Head[]> {
    const heads = new Map<string, Head>();
    for (let from = after; from < through;) {
      const records = await this.call((client) => recordsFrom(client, from));
      for (const record of records) {
        const { stream, revision, hash, position } = storedEventOf(record);
        if (position <= from || position > through || isHousekeeping(record) || (await this.isOurs(record))) continue;
        heads.set(stream, { stream, revision, hash, position });
      }
      const last = records[CALL_EVENTS - 1];
      from = last ? storedEventOf(last).position : through;
    }
    return [...heads.values()].sort(byStream);
  }

  private async stretchOf(records: readonly RecordedEvent[], after: number): Promise<Stretch> {
    const events: StoredEvent[] = [];
    for (const record of records) {
      if (Number(record.position?.commit) <= after) continue;
      if (await this.isOurs(record)) events.push(storedEventOf(record));
    }
    const last = records.at(-1);
    const end = last && { position: storedEventOf(last).position, id: last.id };
    return { events, truncations: records.flatMap(truncationIn), end, isLast: records.length < CALL_EVENTS };
  }

  private async isOurs(record: RecordedEvent): Promise<boolean> {
    const stream = record.streamId;
    if (isHousekeeping(record)) return false;
    if (hasEnvelope(record)) return true;
    if (this.foreignStreams.has(stream)) return false;
    const first = record.revision === 0n ? record : await this.call((client) => firstOf(client, stream));
    if (first && hasEnvelope(first)) return true;
    if (this.foreignStreams.size === MOST_STREAMS_REMEMBERED) this.foreignStreams.clear();
    this.foreignStreams.add(stream);
    return false;
  }
}

function isHousekeeping({ streamId, type }: RecordedEvent): boolean {
  return streamId.startsWith('$') || type === END_MARK;
}

/** A read of $all starts with the record at its position. */
function recordsFrom(client: EventStoreDBClient, position: number): Promise<RecordedEvent[]> {
  const fromPosition = position === 0 ? START : { commit: BigInt(position), prepare: BigInt(position) };
  return eventsOf(client.readAll({ ...ON_LEADER, fromPosition, maxCount: CALL_EVENTS }));
}

async function firstOf(client: EventStoreDBClient, stream: string): Promise<RecordedEvent | undefined> {
  try {
    return (await eventsOf(client.readStream(stream, { ...ON_LEADER, maxCount: 1 })))[0];
  } catch (error) {
    // Another application may delete its streams, or keep them to itself.
    if (error instanceof StreamDeletedError || error instanceof AccessDeniedError) return undefined;
    throw error;
  }
}
