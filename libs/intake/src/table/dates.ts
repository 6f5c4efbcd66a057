import { Refusal } from '#values/refusal';
import { type Column, folded } from './columns';
import { quoted, type Row, type Rows } from './row';

export const DATE_ORDERS = ['day-first', 'month-first'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

const SPACE = 0x20;
const DASH = 0x2d;
const COLON = 0x3a;
const LETTER_T = 0x54;

const LONGEST_DATE = 60;

const YEAR_LAST = /^(\d\d?)([./-])(\d\d?)\2(\d{4})(?!\d)(?:\s?r\b\.?)?(.*)$/;
const YEAR_FIRST = /^(\d{4})([./-])(\d\d?)\2(\d\d?)(?!\d)(.*)$/;
const MONTH_NAMED = /^(\d\d?)[ -](\p{L}{3,12})\.?[ -](\d{4})(?!\d)(?:\s?r\b\.?)?(.*)$/u;
/** How each month's name starts, in Polish and in English. */
const MONTHS = 'sty jan,lut feb,mar,kwi apr,maj may,cze jun,lip jul,sie aug,wrz sep,paz oct,lis nov,gru dec'
  .split(',')
  .map((month) => month.split(' '));
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)(?:[T ]?(\d\d)(\d\d)(\d\d)(Z|[+-]\d{4})?)?$/;
const TIME = /^(?:T|,?\s+)(\d\d?):(\d\d)(:\d\d(?:[.,]\d+)?)?\s*(?:([AP])M)?\s*(Z|UTC|GMT|[+-][\d:]{2,5})?$/i;

/**
 * Rewrites the cells of date columns as ISO 8601. `02.03.2026` is day-first, as always in Poland. At the first date
 * such as `02/03/2026`, the whole table is read once more to learn which way round it writes them.
 */
export async function* withIsoDates<Kind extends Row>(
  read: () => Rows<Kind>,
  allColumns: readonly Column[],
  givenOrder?: DateOrder,
): AsyncGenerator<Kind[], void> {
  const columns = allColumns.flatMap(({ isDate }, column) => (isDate ? [column] : []));
  let order = givenOrder;
  for await (const rows of read()) {
    for (const { cells, linesRead } of rows) {
      if (linesRead) continue;
      for (const column of columns) {
        const text = cells[column];
        if (!text || isPlainIsoTime(text) || text.length > LONGEST_DATE) continue;
        if (order === undefined && unsettledParts(text)) order = await orderOf(read(), columns);
        cells[column] = isoSpelling(text, order);
      }
    }
    yield rows;
  }
}

/** Whether it is laid out as `2026-03-02 10:15:00`, which nearly every time in a large file is. */
export function isPlainIsoTime(text: string): boolean {
  return (
    text.length === 19 &&
    text.charCodeAt(4) === DASH &&
    text.charCodeAt(7) === DASH &&
    (text.charCodeAt(10) === SPACE || text.charCodeAt(10) === LETTER_T) &&
    text.charCodeAt(13) === COLON &&
    text.charCodeAt(16) === COLON
  );
}

function unsettledParts(text: string): [number, number] | undefined {
  const match = YEAR_LAST.exec(text);
  return match && match[2] !== '.' ? [Number(match[1]), Number(match[3])] : undefined;
}

async function orderOf(batches: Rows, columns: readonly number[]): Promise<DateOrder> {
  const seen: Partial<Record<DateOrder | 'either', string>> = {};
  for await (const rows of batches) {
    for (const { line, cells } of rows) {
      for (const column of columns) {
        const text = cells[column] ?? '';
        const [first, second] = unsettledParts(text) ?? [0, 0];
        if (first === second || Math.min(first, second) > 12 || Math.max(first, second) > 31) continue;
        seen[first > 12 ? 'day-first' : second > 12 ? 'month-first' : 'either'] ??= `${quoted(text)} on line ${line}`;
      }
    }
  }
  const { 'day-first': dayFirst, 'month-first': monthFirst, either } = seen;
  const remedy = 'say which order the dates are in';
  if (dayFirst && monthFirst) {
    throw new Refusal(`the date ${dayFirst} is day-first but ${monthFirst} is month-first; ${remedy}`);
  }
  if (either && !dayFirst && !monthFirst) {
    throw new Refusal(`the date ${either} is ambiguous: it could be day-first or month-first; ${remedy}`);
  }
  return monthFirst ? 'month-first' : 'day-first';
}

/** Text that is no date comes back as it is, for the caller to refuse in the user's own spelling. */
function isoSpelling(text: string, order: DateOrder | undefined): string {
  const compact = COMPACT.exec(text);
  if (compact) {
    const [, year, month, day, hours, minutes, seconds, offset = ''] = compact;
    return `${year}-${month}-${day}${hours ? ` ${hours}:${minutes}:${seconds}${offset}` : ''}`;
  }
  const [year, month, day, rest] = dateParts(text, order);
  const time = rest ? isoTimeOfDay(rest) : '';
  if (!year || !month || !day || Number(month) > 12 || time === undefined) return text;
  return `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}${time}`;
}

/** Year, month, day and whatever follows them. */
function dateParts(text: string, order: DateOrder | undefined): (string | undefined)[] {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) return [yearFirst[1], yearFirst[3], yearFirst[4], yearFirst[5]];
  const named = MONTH_NAMED.exec(text);
  if (named) {
    const month = MONTHS.findIndex((starts) => starts.includes(folded(named[2] ?? '').slice(0, 3))) + 1;
    return month > 0 ? [named[3], String(month), named[1], named[4]] : [];
  }
  const [, first, mark, second, year, rest] = YEAR_LAST.exec(text) ?? [];
  return mark !== '.' && order === 'month-first' ? [year, first, second, rest] : [year, second, first, rest];
}

function isoTimeOfDay(text: string): string | undefined {
  const [, written, minutes, seconds = ':00', half, offset = ''] = TIME.exec(text) ?? [];
  if (written === undefined || (half && Number(written) > 12)) return undefined;
  const hours = half ? (Number(written) % 12) + (half.toUpperCase() === 'P' ? 12 : 0) : Number(written);
  return ` ${String(hours).padStart(2, '0')}:${minutes}${seconds}${offset.replace(/UTC|GMT/i, 'Z')}`;
}

/** What is wrong with a date that could not be read, where its look tells more than that. */
export function dateHint(text: string): string | undefined {
  if (/^\d{5}(?:[.,]\d+)?$/.test(text)) return "is a spreadsheet's count of days; format the column as a date";
  if (/^\d\d?([./-])\d\d?\1\d\d(?!\d)/.test(text)) return 'has a two-digit year; write the year in full';
  return undefined;
}
