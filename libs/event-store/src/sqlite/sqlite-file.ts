import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { patiently } from '../patience';
import { promised } from '../promised';
import { codeOf, newerFormat, StoreFailure } from '../store-failure';
import { Database } from './database';

const FORMAT = 1;
/** "GRSZ", in the file's header. */
const APPLICATION_ID = 0x4752535a;
/** A number's month of usage is some kilobytes: smaller pages would be left half empty or spill over. */
const PAGE_BYTES = 32 * 1024;
/** 128 MB. A large import writes the same pages of the index in every commit, and each checkpoint copies them again. */
const CHECKPOINT_PAGES = 4000;
const BUSY_TIMEOUT_MS = 60_000;

const NEVER_DELETED = `CREATE TRIGGER events_are_never_deleted BEFORE DELETE ON events
    BEGIN SELECT RAISE(ABORT, 'events are never deleted'); END;`;

/** `data` comes last, so that the other columns can be read without following it onto further pages. */
const SCHEMA = `
  CREATE TABLE events (
    position INTEGER PRIMARY KEY,
    stream TEXT NOT NULL,
    revision INTEGER NOT NULL,
    type TEXT NOT NULL,
    version INTEGER NOT NULL,
    effective_at TEXT NOT NULL,
    recorded_at TEXT NOT NULL,
    actor TEXT NOT NULL,
    hash BLOB NOT NULL,
    data ANY NOT NULL
  ) STRICT;
  CREATE UNIQUE INDEX events_by_stream ON events (stream, revision);
  CREATE TRIGGER events_are_never_updated BEFORE UPDATE ON events
    BEGIN SELECT RAISE(ABORT, 'events are never updated'); END;
  ${NEVER_DELETED}
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${FORMAT};
`;

/** Opens a store's file, creating it if need be. A file that is something else is left untouched. */
export function openFile(path: string): Database {
  if (!existsSync(dirname(path))) {
    throw new StoreFailure(`The store ${path} cannot be created: there is no folder ${dirname(path)}.`);
  }
  const database = new Database(path, { busyTimeoutMs: BUSY_TIMEOUT_MS });
  try {
    database.exec(`PRAGMA page_size = ${PAGE_BYTES}`);
    database.exec('PRAGMA synchronous = FULL');
    database.exec(`PRAGMA wal_autocheckpoint = ${CHECKPOINT_PAGES}`);
    if (isBlank(database, path)) {
      // Looked at again under the write lock: another process may be creating the same file.
      database.transaction(() => isBlank(database, path) && database.exec(SCHEMA), 'immediate');
    }
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Throws unless the file is either blank or a store that this version can read. */
function isBlank(database: Database, path: string): boolean {
  const [application, format = 0, tables] =
    database
      .prepare<[], number[]>(
        `SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
         FROM pragma_application_id, pragma_user_version`,
        'array',
      )
      .get() ?? [];
  if (application === 0 && tables === 0) return true;
  if (application !== APPLICATION_ID) throw new StoreFailure(`The store ${path} is not a Grosz store.`);
  if (format > FORMAT) throw newerFormat(path, format, FORMAT);
  return false;
}

/** SQLite does not wait for the lock that a change of journal mode needs, so the waiting is done here. */
export async function useWriteAheadLog(database: Database): Promise<void> {
  const isBusy = (error: unknown): boolean => codeOf(error).startsWith('SQLITE_BUSY');
  await patiently(BUSY_TIMEOUT_MS, isBusy, () => promised(() => database.exec('PRAGMA journal_mode = WAL')));
}

/** The guard is lifted and put back in one transaction, so no one else ever finds the file without it. */
export function deleteStreams(database: Database, streams: readonly string[]): void {
  database.transaction(() => {
    database.exec('DROP TRIGGER IF EXISTS events_are_never_deleted');
    database
      .prepare('DELETE FROM events WHERE stream IN (SELECT value FROM json_each(?))')
      .run(JSON.stringify(streams));
    database.exec(NEVER_DELETED);
  }, 'immediate');
}

/** Deleted rows stay in free pages until the file is written anew, and in the write-ahead log until that is emptied. */
export function compactFile(database: Database, path: string): void {
  database.exec('VACUUM');
  if (database.prepare('PRAGMA wal_checkpoint(TRUNCATE)', 'value').get() === 0) return;
  throw new StoreFailure(
    `Another process is still reading the old pages of ${path}. Run this again when it has ended.`,
  );
}
