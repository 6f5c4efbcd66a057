import { DatabaseSync, type DatabaseSyncInstance, type StatementSyncInstance } from '@photostructure/sqlite';

export interface DatabaseOptions {
  /** How long to wait for another connection's lock before failing with SQLITE_BUSY. */
  readonly busyTimeoutMs?: number;
  readonly readOnly?: boolean;
}

/** A row as an object by column name, as an array, or as the value of its first column. */
export type RowShape = 'object' | 'array' | 'value';

/**
 * Values are text, numbers, bigints, bytes or null: in order for `?`, or as one object for `@name`.
 * A number may be bound as a real, so give a bigint where only an integer will do. Blobs come back as `Uint8Array`.
 * A NUL in text, like half a surrogate pair, becomes U+FFFD.
 */
export interface Statement<Values extends unknown[] = unknown[], Row = unknown> {
  run(...values: Values): { readonly changes: number };
  get(...values: Values): Row | undefined;
  all(...values: Values): Row[];
  iterate(...values: Values): Iterable<Row>;
}

/** The driver's own 2 MB would hold only 64 of a store's pages. */
const CACHE_KILOBYTES = 16_000;

/** A connection to SQLite, and the only code that knows the driver. An error's `code` is SQLite's, as "SQLITE_BUSY". */
export class Database {
  private readonly driver: DatabaseSyncInstance;

  constructor(path: string, { busyTimeoutMs = 5000, readOnly = false }: DatabaseOptions = {}) {
    this.driver = coded(() => new DatabaseSync(path, { timeout: busyTimeoutMs, readOnly }));
    try {
      this.exec(`PRAGMA cache_size = -${CACHE_KILOBYTES}`);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  exec(sql: string): this {
    coded(() => this.driver.exec(sql));
    return this;
  }

  prepare<Values extends unknown[] = unknown[], Row = unknown>(
    sql: string,
    shape: RowShape = 'object',
  ): Statement<Values, Row> {
    const statement = coded(() => this.driver.prepare(sql, { returnArrays: shape !== 'object' }));
    return new PreparedStatement(statement, parameterNames(sql), shape);
  }

  /** Does synchronous `work` whole or not at all. `immediate` takes the write lock first. Transactions do not nest. */
  transaction<Result>(work: () => Result, lock: 'deferred' | 'immediate' = 'deferred'): Result {
    this.exec(`BEGIN ${lock}`);
    try {
      const result = work();
      this.exec('COMMIT');
      return result;
    } catch (error) {
      // After some failures, such as a full disk, SQLite has rolled back already.
      if (this.driver.isTransaction) this.exec('ROLLBACK');
      throw error;
    }
  }

  close(): void {
    if (this.driver.isOpen) coded(() => this.driver.close());
  }
}

class PreparedStatement<Values extends unknown[], Row> implements Statement<Values, Row> {
  constructor(
    private readonly statement: StatementSyncInstance,
    private readonly names: readonly string[],
    private readonly shape: RowShape,
  ) {}

  run(...values: Values): { readonly changes: number } {
    return coded(() => this.statement.run(...this.bound(values)) as { changes: number });
  }

  get(...values: Values): Row | undefined {
    const row = coded<unknown>(() => this.statement.get(...this.bound(values)));
    return row === undefined ? undefined : this.shaped(row);
  }

  all(...values: Values): Row[] {
    const rows = coded<unknown[]>(() => this.statement.all(...this.bound(values)));
    return this.shape === 'value' ? rows.map((row) => this.shaped(row)) : (rows as Row[]);
  }

  *iterate(...values: Values): Iterable<Row> {
    try {
      for (const row of this.statement.iterate(...this.bound(values))) yield this.shaped(row);
    } catch (error) {
      throw withCode(error);
    }
  }

  private bound(values: Values): unknown[] {
    if (this.names.length === 0) return values.map((value, index) => bindable(value, index + 1));
    const named = values[0] as Record<string, unknown>;
    return [Object.fromEntries(this.names.map((name) => [name, bindable(named[name], name)]))];
  }

  private shaped(row: unknown): Row {
    return (this.shape === 'value' ? (row as unknown[])[0] : row) as Row;
  }
}

function parameterNames(sql: string): string[] {
  return [...new Set(sql.replace(/'[^']*'/g, '').match(/(?<=@)\w+/g))];
}

/** On text with Polish letters, this is several times quicker than `includes`. */
const HAS_NUL = /\0/;

/** The driver would take a missing value for NULL, and would cut text short at a NUL, making it another key. */
function bindable(value: unknown, parameter: string | number): unknown {
  if (value === undefined) throw new TypeError(`There is no value for SQL parameter ${parameter}.`);
  return typeof value === 'string' && HAS_NUL.test(value) ? value.replaceAll('\0', '\uFFFD') : value;
}

function coded<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    throw withCode(error);
  }
}

/** The driver gives all of SQLite's errors one `code`, and names the real one beside it. */
function withCode(error: unknown): unknown {
  const { message, sqliteCodeName } = error as { message: string; sqliteCodeName?: string };
  return sqliteCodeName === undefined ? error : Object.assign(new Error(message), { code: sqliteCodeName });
}
