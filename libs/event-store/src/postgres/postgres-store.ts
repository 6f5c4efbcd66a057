import { escapeIdentifier, escapeLiteral, type QueryResultRow } from 'pg';
import { sumOf } from '#values/collections';
import { NotFound, Refusal } from '#values/refusal';
import { bytesOf, checkAppends, isStreamName } from '../append-limits';
import type { Append, EventStore, Head, HeadFilter, Shredder, Slice, StoredEvent } from '../event-store';
import { byStream } from '../held-events';
import { groupsWithin, PAGE_BYTES, PAGE_EVENTS, pagesAfter } from '../pages';
import { OPENING_PATIENCE_MS, OUTAGE_PATIENCE_MS } from '../patience';
import { codeOf, newerFormat, StoreFailure } from '../store-failure';
import { appendAll } from './postgres-append';
import { PostgresConnection, type Query } from './postgres-connection';
import { COMPACT, deleteStreams, FORMAT, grantTo, SET_UP } from './postgres-schema';
import { batchingReads } from '../read-batcher';

/** Bounds a statement's memory, and how long other writers wait for their turn. */
const COMMIT_BYTES = 8_000_000;
const LAST_REVISION = 2 ** 31 - 1;
const DUPLICATE_TABLE = '42P07';
const IS_SET_UP = `to_regclass('grosz.format') IS NOT NULL AS "isSetUp"`;

/** The driver gives a bigint as text; a double holds any position exactly. */
const HEAD = "stream, revision, encode(hash, 'hex') AS hash, position::float8";
const EVENT = `${HEAD}, type, version, effective_at AS "effectiveAt", recorded_at AS "recordedAt", actor, data`;

const READ = `
  SELECT (place - 1)::integer AS slice, found.*
  FROM unnest($1::text[], $2::integer[], $3::integer[], $4::integer[])
    WITH ORDINALITY AS slices (name, first, through, newest, place),
  LATERAL (
    SELECT ${EVENT} FROM grosz.events WHERE stream = name AND revision BETWEEN first AND through
    ORDER BY revision DESC LIMIT newest) AS found`;

const HEADS = `
  SELECT DISTINCT ON (stream) ${HEAD} FROM grosz.events
  WHERE stream LIKE $1 AND position > $2 AND position <= $3 ORDER BY stream DESC, revision DESC`;

const PAGE = `
  SELECT ${EVENT} FROM (
    SELECT *, sum(octet_length(data)) OVER (ORDER BY position) - octet_length(data) AS bytes_before
    FROM (SELECT * FROM grosz.events WHERE position > $1 ORDER BY position LIMIT ${PAGE_EVENTS}) AS next) AS page
  WHERE bytes_before < ${PAGE_BYTES} ORDER BY page.position`;

/** A store that many hosts share, in the schema `grosz` of a PostgreSQL database. */
export class PostgresStore implements EventStore {
  readonly appendsInOrder = true;
  readonly read = batchingReads((slices) => this.readNow(slices), setImmediate);

  static async open(address: string, patienceMs = OUTAGE_PATIENCE_MS): Promise<PostgresStore> {
    const connection = new PostgresConnection(address);
    try {
      await connection.run(Math.min(patienceMs, OPENING_PATIENCE_MS), (query) => prepare(query, connection.name));
      return new PostgresStore(address, connection, patienceMs);
    } catch (error) {
      await connection.close();
      throw error;
    }
  }

  /** Throws unless the database holds a store already. */
  static async require(address: string): Promise<void> {
    const connection = new PostgresConnection(address);
    const [database] = await connection
      .run(OPENING_PATIENCE_MS, (query) => query<{ isSetUp: boolean }>(`SELECT ${IS_SET_UP}`))
      .finally(() => connection.close());
    if (!database?.isSetUp) throw new NotFound(`There is no store in ${connection.name}.`);
  }

  private constructor(
    readonly address: string,
    private readonly connection: PostgresConnection,
    private readonly patienceMs: number,
  ) {}

  async append(appends: readonly Append[]): Promise<boolean[]> {
    checkAppends(appends);
    const stored: boolean[][] = [];
    for (const group of groupsWithin(COMMIT_BYTES, appends, ({ events }) => sumOf(events, bytesOf))) {
      stored.push(await this.connection.run(this.patienceMs, (query, isRepeat) => appendAll(query, group, isRepeat)));
    }
    return stored.flat();
  }

  async heads({ prefix, after = 0, through = Infinity }: HeadFilter): Promise<Head[]> {
    if (prefix !== '' && !isStreamName(prefix)) return [];
    const pattern = `${prefix.replace(/[\\%_]/g, '\\$&')}%`;
    return (await this.query<Head>(HEADS, [pattern, after, Math.min(through, Number.MAX_SAFE_INTEGER)])).sort(byStream);
  }

  readAll(after = 0): AsyncIterable<StoredEvent[]> {
    return pagesAfter(after, (position) => this.query<StoredEvent>(PAGE, [position]));
  }

  /** Lets another role read and append, and nothing else. Refuses a role that could do more anyway. */
  async grant(role: string): Promise<void> {
    const [found] = await this.query<{ mayChange: boolean }>(
      `SELECT has_table_privilege(pg_roles.oid, pg_class.oid, 'INSERT, UPDATE, DELETE, TRUNCATE, TRIGGER')
         OR pg_has_role(pg_roles.oid, relowner, 'MEMBER') AS "mayChange"
       FROM pg_roles, pg_class WHERE rolname = $1 AND pg_class.oid = 'grosz.events'::regclass`,
      [role],
    );
    if (!found) throw new Refusal(`There is no role ${role}. Create it first, with LOGIN and a password.`);
    if (found.mayChange) throw new Refusal(`The role ${role} could change events. Choose one with no other rights.`);
    await this.query(grantTo(escapeIdentifier(role)));
  }

  async shredder(): Promise<Shredder> {
    const [table] = await this.query<{ isOwner: boolean; owner: string; role: string }>(
      `SELECT pg_has_role(relowner, 'USAGE') AS "isOwner", relowner::regrole::text AS owner, current_user AS role
       FROM pg_class WHERE oid = 'grosz.events'::regclass`,
    );
    if (!table?.isOwner) {
      throw new Refusal(
        `The role ${table?.role} may not destroy events. Run this with the address of the store's owner, ${table?.owner}.`,
      );
    }
    return {
      destroy: async (streams) => void (await this.query(deleteStreams(streams.map(escapeLiteral)))),
      compact: () => this.connection.maintain(COMPACT),
      advice: "PostgreSQL's write-ahead log, and any archive of it, holds the records until it is recycled.",
    };
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private async readNow(slices: readonly Slice[]): Promise<StoredEvent[][]> {
    const bounded = (revision: number): number => Math.min(revision, LAST_REVISION);
    const rows = await this.query<StoredEvent & { slice: number }>(READ, [
      slices.map(({ stream }) => (isStreamName(stream) ? stream : null)),
      slices.map((slice) => bounded('last' in slice ? 1 : (slice.from ?? 1))),
      slices.map((slice) => bounded('last' in slice ? Infinity : (slice.through ?? Infinity))),
      slices.map((slice) => ('last' in slice ? bounded(slice.last) : null)),
    ]);
    const found = slices.map((): StoredEvent[] => []);
    for (const { slice, ...event } of rows) found[slice]?.push(event);
    return found.map((events) => events.sort((left, right) => left.revision - right.revision));
  }

  private query<Row extends QueryResultRow>(text: string, values?: unknown[]): Promise<Row[]> {
    return this.connection.run(this.patienceMs, (query) => query<Row>(text, values));
  }
}

/** Sets up a new store, and refuses one that this version cannot use. */
async function prepare(query: Query, name: string): Promise<void> {
  const [database] = await query<{ isSetUp: boolean; encoding: string }>(
    `SELECT ${IS_SET_UP}, current_setting('server_encoding') AS encoding`,
  );
  if (database?.encoding !== 'UTF8') throw new StoreFailure(`The store ${name} must be a database encoded in UTF8.`);
  if (!database.isSetUp) {
    await query(SET_UP).catch((error: unknown) => {
      if (codeOf(error) !== DUPLICATE_TABLE) throw error;
    });
  }
  const [format] = await query<{ version: number }>('SELECT version FROM grosz.format');
  if (format && format.version > FORMAT) throw newerFormat(name, format.version, FORMAT);
}
