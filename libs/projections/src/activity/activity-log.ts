import type { Fact, Recorded } from '#event-store/log';
import type { Database } from '#event-store/sqlite/database';
import { dateAt } from '#history/today';
import type { IsoDate } from '#values/calendar';
import { toGrosze, toMoney } from '#values/money';
import { LIST } from '../projection';
import { type Deed, type DeedKind, isNotable } from './deed';

export const SCHEMA = `
  CREATE TABLE deeds (
    position INTEGER PRIMARY KEY, day TEXT, actor TEXT, kind TEXT, account TEXT, number TEXT,
    batch TEXT, grosze INTEGER, entry TEXT
  );
  CREATE INDEX deeds_by_actor ON deeds (actor);
  CREATE INDEX deeds_by_kind ON deeds (kind);`;

export interface ActivityEntry extends Deed {
  readonly recordedAt: string;
  readonly actor: string;
  readonly notable: boolean;
  /** Above 1 for like deeds in a row, as of a bulk command. It then has the sum of their amounts, and names none. */
  readonly count: number;
}

export interface ActivityFilter {
  readonly actor?: string;
  readonly kinds?: readonly DeedKind[];
  /** With the numbers that it has had, since a record knows no account. */
  readonly account?: { readonly id: string; readonly numbers: readonly string[] };
  /** Days in Warsaw, on which it was recorded. */
  readonly from?: IsoDate;
  readonly through?: IsoDate;
}

/** One command does thousands of these. */
const DONE_IN_BULK: readonly DeedKind[] = ['voiding', 'reissue', 'notice', 'assignment'];

type Envelope = Pick<Recorded<Fact>, 'position' | 'recordedAt' | 'actor'>;
type Row = { position: number; batch: string; entry: string };

export class ActivityLog {
  constructor(private readonly tables: Database) {}

  add({ position, recordedAt, actor }: Envelope, deed: Deed | undefined): void {
    if (!deed) return;
    const { kind, account = null, number = null, detail, reason, amount } = deed;
    const minute = recordedAt.slice(0, '2026-03-31T12:00'.length);
    const batch = JSON.stringify(DONE_IN_BULK.includes(kind) ? [kind, actor, detail, reason, minute] : position);
    const day = dateAt(recordedAt);
    const entry: ActivityEntry = { recordedAt, actor, ...deed, notable: isNotable(kind), count: 1 };
    const grosze = amount === undefined ? null : toGrosze(amount);
    this.tables
      .prepare('INSERT INTO deeds VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)')
      .run(position, day, actor, kind, account, number, batch, grosze, JSON.stringify(entry));
  }

  /** Newest first, each with the position of its oldest deed. One account's deeds are never gathered. */
  before(start: number, filter: ActivityFilter, limit: number): { position: number; entry: ActivityEntry }[] {
    const { where, values } = conditionsOf(filter);
    const nextOutside = this.tables.prepare<unknown[], Row>(
      `SELECT position, batch, entry FROM deeds WHERE ${where} AND position < ? AND batch <> ?
       ORDER BY position DESC LIMIT 1`,
    );
    const between = this.tables.prepare<unknown[], { count: number; grosze: number | null; position: number }>(
      `SELECT count(*) AS count, sum(grosze) AS grosze, min(position) AS position
       FROM deeds WHERE ${where} AND position > ? AND position <= ?`,
    );
    const found: { position: number; entry: ActivityEntry }[] = [];
    let row = nextOutside.get(...values, start, '');
    while (row && found.length < limit) {
      const next = nextOutside.get(...values, row.position, filter.account ? '' : row.batch);
      const entry = JSON.parse(row.entry) as ActivityEntry;
      const { account, number, subject, ...alike } = entry;
      for (const { count, grosze, position } of between.all(...values, next?.position ?? 0, row.position)) {
        const amount = grosze === null ? undefined : toMoney(grosze);
        found.push({ position, entry: count === 1 ? entry : { ...alike, count, amount } });
      }
      row = next;
    }
    return found;
  }

  has(kind: DeedKind): boolean {
    return this.tables.prepare('SELECT 1 FROM deeds WHERE kind = ?').get(kind) !== undefined;
  }

  actors(): string[] {
    return this.tables.prepare<[], string>('SELECT DISTINCT actor FROM deeds ORDER BY actor', 'value').all();
  }
}

function conditionsOf({ actor, kinds, account, from, through }: ActivityFilter): { where: string; values: string[] } {
  const conditions = [['day BETWEEN ? AND ?', from ?? '0000', through ?? '9999']];
  if (actor !== undefined) conditions.push(['actor = ?', actor]);
  if (kinds) conditions.push([`kind IN ${LIST}`, JSON.stringify(kinds)]);
  if (account) conditions.push([`(account = ? OR number IN ${LIST})`, account.id, JSON.stringify(account.numbers)]);
  return {
    where: conditions.map(([sql]) => sql).join(' AND '),
    values: conditions.flatMap(([, ...values]) => values),
  };
}
