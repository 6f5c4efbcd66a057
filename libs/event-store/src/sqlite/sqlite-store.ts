import { resolve } from 'node:path';
import { checkAppends } from '../append-limits';
import type { Append, EventStore, Head, HeadFilter, Mark, Shredder, Slice, StoredEvent } from '../event-store';
import { byStream } from '../held-events';
import { LostTail, premisesOf } from '../lost-tail';
import { PAGE_BYTES, PAGE_EVENTS, pagesAfter } from '../pages';
import { batchingReads } from '../read-batcher';
import type { Database, Statement } from './database';
import { pack, type PackedData, unpack } from './packed-data';
import { explained } from './sqlite-failure';
import { compactFile, deleteStreams, openFile, useWriteAheadLog } from './sqlite-file';

const NO_LIMIT = Number.MAX_SAFE_INTEGER;

type Row = [number, string, number, string, number, string, string, string, string, PackedData];
const COLUMNS = 'position, stream, revision, type, version, effective_at, recorded_at, actor, lower(hex(hash)), data';

/** No UTF-8 text holds the byte FF, so it sorts after every name that starts with the prefix. */
const HAS_PREFIX = "stream >= @prefix AND stream < @prefix || x'ff'";

type HeadRow = [string, number, string, number];
const headsFrom = (events: string): string => `
  SELECT stream, revision, lower(hex(hash)), position FROM events WHERE position IN (
    SELECT max(position) FROM ${events}
    WHERE ${HAS_PREFIX} AND position > @after AND position <= @through GROUP BY stream)`;

/** The embedded store: one file, which any number of processes on one machine may use at once. */
export class SqliteStore implements EventStore {
  readonly appendsInOrder = true;
  readonly read = batchingReads((slices) => this.readNow(slices), queueMicrotask);
  private hasWriteAheadLog = false;
  private readonly insert: Statement<unknown[]>;
  private readonly revisionsOf: Statement<[string], string>;
  private readonly firstLost: Statement<[string], number>;
  private readonly range: Statement<[string, number, number], Row>;
  private readonly newest: Statement<[string, number], Row>;
  private readonly following: Statement<[number], Row>;
  private readonly windowIsNarrower: Statement<[Required<HeadFilter>], number>;
  private readonly headsByName: Statement<[Required<HeadFilter>], HeadRow>;
  private readonly headsByPosition: Statement<[Required<HeadFilter>], HeadRow>;

  static open(file: string): SqliteStore {
    // An absolute path is never taken for one of SQLite's special names, such as ":memory:".
    const path = resolve(file);
    let database: Database | undefined;
    try {
      database = openFile(path);
      return new SqliteStore(path, database);
    } catch (error) {
      database?.close();
      throw explained(path, error);
    }
  }

  private constructor(
    readonly address: string,
    private readonly database: Database,
  ) {
    const rows = <Values extends unknown[]>(clauses: string): Statement<Values, Row> =>
      database.prepare<Values, Row>(`SELECT ${COLUMNS} FROM events ${clauses}`, 'array');
    this.range = rows('WHERE stream = ? AND revision BETWEEN ? AND ? ORDER BY revision');
    // With a bare parameter for its limit, SQLite would plan the statement again on every run.
    this.newest = rows('WHERE stream = ? ORDER BY revision DESC LIMIT ? + 0');
    this.following = rows(`WHERE position > ? ORDER BY position LIMIT ${PAGE_EVENTS}`);
    this.insert = database.prepare('INSERT INTO events VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, unhex(?), ?)');
    // Lists cross the driver as JSON, which costs far less than a call or a row for each item.
    this.revisionsOf = database.prepare(
      `SELECT json_group_array((SELECT coalesce(max(revision), 0) FROM events WHERE stream = value) ORDER BY key)
         FROM json_each(?)`,
      'value',
    );
    this.firstLost = database.prepare(
      `SELECT key FROM jsonb_each(?) WHERE value ->> 2 IS NOT
         (SELECT lower(hex(hash)) FROM events WHERE stream = value ->> 0 AND revision = value ->> 1)`,
      'value',
    );
    this.windowIsNarrower = database.prepare(
      `SELECT 1 FROM events WHERE ${HAS_PREFIX}
         LIMIT 1 OFFSET min(@through, (SELECT coalesce(max(position), 0) FROM events)) - @after`,
      'value',
    );
    this.headsByName = database.prepare(headsFrom('events INDEXED BY events_by_stream'), 'array');
    this.headsByPosition = database.prepare(headsFrom('events NOT INDEXED'), 'array');
  }

  append(appends: readonly Append[]): Promise<boolean[]> {
    return this.attempt(async () => {
      checkAppends(appends);
      // Left until the first write, so that reading a backup leaves its bytes as they were.
      if (!this.hasWriteAheadLog) await useWriteAheadLog(this.database);
      this.hasWriteAheadLog = true;
      // Compressed first, so that other writers don't wait for it.
      const packed = appends.map(({ events }) => events.map(({ data }) => pack(data)));
      return this.database.transaction(() => {
        this.checkPremises(premisesOf(appends));
        const revisions = listIn<number>(this.revisionsOf.get(JSON.stringify(appends.map(({ stream }) => stream))));
        return appends.map((append, index) => {
          const isNext = revisions[index] === append.expectedRevision;
          if (isNext) this.insertAll(append, packed[index]);
          return isNext;
        });
      }, 'immediate');
    });
  }

  private readNow(slices: readonly Slice[]): Promise<StoredEvent[][]> {
    const read = (): StoredEvent[][] => slices.map((slice) => this.rowsOf(slice).map(eventOf));
    return this.attempt(slices.length === 1 ? read : () => this.database.transaction(read));
  }

  /** Goes through the events with the prefix or those in the window of positions, whichever are fewer. */
  heads({ prefix, after = 0, through = NO_LIMIT }: HeadFilter): Promise<Head[]> {
    const filter = { prefix, after, through: Math.min(through, NO_LIMIT) };
    return this.attempt(() => {
      const byPosition = after > 0 && this.windowIsNarrower.get(filter) !== undefined;
      const rows = (byPosition ? this.headsByPosition : this.headsByName).all(filter);
      return rows.map(([stream, revision, hash, position]) => ({ stream, revision, hash, position })).sort(byStream);
    });
  }

  readAll(after = 0): AsyncIterable<StoredEvent[]> {
    return pagesAfter(after, (position) => this.attempt(() => this.pageAfter(position)));
  }

  shredder(): Promise<Shredder> {
    return Promise.resolve({
      destroy: (streams) => this.attempt(() => deleteStreams(this.database, streams)),
      compact: () => this.attempt(() => compactFile(this.database, this.address)),
    });
  }

  /** Leaves the store as one file that can be read even from read-only media. Nobody else may have it open. */
  settle(): Promise<void> {
    this.hasWriteAheadLog = false;
    return this.attempt(() => void this.database.exec('PRAGMA journal_mode = DELETE'));
  }

  close(): Promise<void> {
    return this.attempt(() => void this.database.close());
  }

  private checkPremises(marks: readonly Mark[]): void {
    const lost = this.firstLost.get(
      JSON.stringify(marks.map(({ stream, revision, hash }) => [stream, revision, hash])),
    );
    if (lost !== undefined) throw new LostTail(marks[lost] as Mark);
  }

  private insertAll({ stream, expectedRevision, events }: Append, packed: readonly PackedData[] = []): void {
    events.forEach(({ type, version, effectiveAt, recordedAt, actor, hash }, index) => {
      this.insert.run(
        stream,
        expectedRevision + index + 1,
        type,
        version,
        effectiveAt,
        recordedAt,
        actor,
        hash,
        packed[index],
      );
    });
  }

  private rowsOf(slice: Slice): Row[] {
    if ('last' in slice) return this.newest.all(slice.stream, slice.last).reverse();
    return this.range.all(slice.stream, slice.from ?? 1, slice.through ?? NO_LIMIT);
  }

  private pageAfter(position: number): StoredEvent[] {
    const page: StoredEvent[] = [];
    let size = 0;
    for (const row of this.following.iterate(position)) {
      const event = eventOf(row);
      page.push(event);
      size += event.data.length;
      if (size >= PAGE_BYTES) break;
    }
    return page;
  }

  private async attempt<Result>(work: () => Result | Promise<Result>): Promise<Result> {
    try {
      return await work();
    } catch (error) {
      throw explained(this.address, error);
    }
  }
}

function listIn<Item>(json: string | undefined): Item[] {
  if (json === undefined) throw new Error('SQLite gave no row for an aggregate');
  return JSON.parse(json) as Item[];
}

function eventOf([
  position,
  stream,
  revision,
  type,
  version,
  effectiveAt,
  recordedAt,
  actor,
  hash,
  data,
]: Row): StoredEvent {
  return { position, stream, revision, type, version, effectiveAt, recordedAt, actor, hash, data: unpack(data) };
}
