import { ORDER_TYPES } from '#accounts/order-schema';
import { distinct } from '#values/collections';
import { Refusal } from '#values/refusal';
import { isMt940 } from './bank/mt940';
import { PAYMENT_COLUMNS } from './bank/payment-row';
import { KSEF_COLUMNS } from './ksef/ksef-columns';
import { ORDER_COLUMNS } from './orders/order-row';
import { type Column, folded, headersOf } from './table/columns';
import { LIMITS } from './table/limits';
import { type Sample, samplesOf, samplesOfObjects } from './table/samples';
import { USAGE_COLUMNS } from './usage/usage-columns';
import { isService } from './usage/usage-values';

export type FileKind = 'orders' | 'usage' | 'payments' | 'ksef';

const NAMES: Readonly<Record<FileKind, string>> = {
  orders: 'orders',
  usage: 'usage records',
  payments: 'payments',
  ksef: 'KSeF numbers',
};

const ROWS_LOOKED_AT = 200;
const PAYMENT_WORDS = ['payment', 'paymentreversal'];
/** Types of order by which a bank may also call its rows. */
const BANKERS_WORDS = [...PAYMENT_WORDS, 'transfer', 'credit', 'charge', 'refund'];
const BANKERS_COLUMNS = ['title', 'payer', 'payer_account', 'virtual_account', 'currency'];
const ORDER_WORDS = new Set(ORDER_TYPES.map(folded));
const SWITCH_OUTCOME = /^(ANSWERED|NO ANSWER|NORMAL_CLEARING|ORIGINATOR_CANCEL|USER_BUSY)$/;

/**
 * Refuses a file that is plainly of another kind, by its headers and the words in its rows. One that is of no kind, or
 * could be of several, is left to its reader.
 */
export async function refuseWrongFile(
  path: string,
  wanted: FileKind,
  options: { readonly encoding?: string; readonly sheet?: string; readonly hasOwnHeaders?: boolean },
): Promise<void> {
  // Any row with a date and an amount would pass for money, so none may go unseen.
  const samples = await samplesOf(path, options, wanted === 'payments' ? Infinity : ROWS_LOOKED_AT);
  refuseUnless(wanted, samples, options.hasOwnHeaders);
}

export function refuseWrongObjects(objects: readonly unknown[], wanted: FileKind): void {
  refuseUnless(wanted, samplesOfObjects(objects.slice(0, ROWS_LOOKED_AT)));
}

function refuseUnless(wanted: FileKind, samples: readonly Sample[], hasOwnHeaders = false): void {
  const tables = samples.map((sample) => kindsOf(sample, hasOwnHeaders));
  const [found] = tables.flat();
  if (found === undefined || tables.some((kinds) => kinds.includes(wanted))) return;
  throw new Refusal(`these are ${NAMES[found]}, not ${NAMES[wanted]}; import them as ${found}`);
}

/** The likeliest first. */
function kindsOf(rows: Sample, hasOwnHeaders: boolean): FileKind[] {
  if (
    isMt940(
      rows
        .slice(0, ROWS_LOOKED_AT)
        .map((cells) => cells[0])
        .join('\n'),
    )
  )
    return ['payments'];
  const early = rows.slice(0, LIMITS.titleRows + 1).map((cells) => cells.slice(0, LIMITS.columns).map(folded));
  const payments = new Reading(rows, early, PAYMENT_COLUMNS);
  const usage = new Reading(rows, early, USAGE_COLUMNS);
  const orders = new Reading(rows, early, ORDER_COLUMNS);

  const types = new Set(
    orders
      .values('type')
      .map(folded)
      .filter((type) => ORDER_WORDS.has(type)),
  );
  if (!orders.has('number')) types.delete('transfer');
  const isBankers = BANKERS_COLUMNS.some((name) => payments.has(name, 'by its own name'));
  const isOnly = (words: readonly string[]): boolean => [...types].every((type) => words.includes(type));
  if (types.size > 0 && !(isBankers && isOnly(BANKERS_WORDS))) {
    // Orders that only record payments mean the same as payments.
    return isOnly(PAYMENT_WORDS) ? ['orders', 'payments'] : ['orders'];
  }
  if (usage.has('start') && usage.values('service').some(isService)) return ['usage'];
  if (
    rows.slice(0, ROWS_LOOKED_AT).some((cells) => cells.length >= 14 && cells.some((cell) => SWITCH_OUTCOME.test(cell)))
  )
    return ['usage'];
  if (new Reading(rows, early, KSEF_COLUMNS).isWhole()) return ['ksef'];
  // A partner's list of calls may well have a date and an amount.
  if (hasOwnHeaders || !payments.isWhole()) return [];
  const others = [
    ...(orders.isWhole() && (!isBankers || (types.size > 0 && isOnly(PAYMENT_WORDS))) ? ['orders' as const] : []),
    ...(usage.isWhole() ? ['usage' as const] : []),
  ];
  return ['payments', ...others];
}

/** A table as one kind of reader would see it, without that reader's strictness. */
class Reading {
  private readonly headerAt: number;
  private readonly headers: readonly string[];

  constructor(
    private readonly rows: Sample,
    /** Those that may be the header, folded. */
    early: Sample,
    private readonly columns: readonly Column[],
  ) {
    const known = new Set(columns.flatMap((column) => headersFor(column)));
    const scores = early.map((cells) => cells.filter((cell) => known.has(cell)).length);
    this.headerAt = scores.indexOf(Math.max(...scores));
    this.headers = early[this.headerAt] ?? [];
  }

  has(name: string, how?: 'by its own name'): boolean {
    return this.placeOf(name, how === undefined) !== undefined;
  }

  isWhole(): boolean {
    return this.columns.every(({ name, required }) => !required || this.has(name));
  }

  /** The different ones. */
  values(name: string): string[] {
    const place = this.placeOf(name, true);
    return place === undefined
      ? []
      : distinct(this.rows.slice(this.headerAt + 1).flatMap((cells) => cells[place] ?? []));
  }

  private placeOf(name: string, withFallbacks: boolean): number | undefined {
    return this.columns
      .filter((column) => column.name === name)
      .flatMap((column) => headersFor(column, withFallbacks))
      .map((header) => this.headers.indexOf(header))
      .find((place) => place >= 0);
  }
}

function headersFor(column: Column, withFallbacks = true): readonly string[] {
  const { names, fallbacks } = headersOf(column);
  return withFallbacks ? [...names, ...fallbacks] : names;
}
