import { SECONDS_A_DAY } from '#values/warsaw-time';
import { decimalText } from '../cells';

/** Writes a cell's stored number as the text that its format makes it mean. */
export type NumberFormat = (value: number) => string;

/** The built-in formats that show dates and times; a workbook names them only by number. */
const BUILT_IN: Readonly<Record<string, string>> = {
  14: 'yyyy-mm-dd',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: 'yyyy-mm-dd h:mm',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
};

/** 1970-01-01 in Excel's two ways of counting days. */
const UNIX_EPOCH = { from1900: 25_569, from1904: 24_107 };
/** 9999-12-31, the last date that Excel shows. */
const LAST_DAY = 2_958_465;

export function numberFormat(id: string, customCode: string | undefined, countsFrom1904: boolean): NumberFormat {
  const [code = ''] = (customCode ?? BUILT_IN[id] ?? '').slice(0, 255).split(';');
  const signs = code.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, '');
  const epoch = countsFrom1904 ? UNIX_EPOCH.from1904 : UNIX_EPOCH.from1900;
  const inDays =
    (write: NumberFormat): NumberFormat =>
    (days) =>
      (days >= 0 && days < LAST_DAY ? write : plainNumber)(days);
  if (/[dy]/i.test(signs)) return inDays((days) => dateText(days - epoch));
  // A time format only hides the date of a cell that has one.
  if (/[hs]/i.test(signs)) return inDays((days) => (days > 366 ? dateText(days - epoch) : durationText(days)));
  const mask = code.replace(/["\\]/g, '');
  return /^0[0 -]*0$/.test(mask) ? (value) => padded(value, mask) : plainNumber;
}

/** A spreadsheet keeps fifteen digits. Beyond them lies binary noise, or the loss of a long number's end. */
export function plainNumber(value: number): string {
  return Math.abs(value) < 1e15 ? decimalText(Number(value.toPrecision(15))) : value.toExponential().toUpperCase();
}

function dateText(daysSince1970: number): string {
  const iso = new Date(Math.round(daysSince1970 * SECONDS_A_DAY) * 1000).toISOString();
  return iso.endsWith('T00:00:00.000Z') ? iso.slice(0, 10) : iso.slice(0, 19);
}

function durationText(days: number): string {
  const seconds = Math.round(days * SECONDS_A_DAY);
  return `${Math.floor(seconds / 3600)}:${new Date(seconds * 1000).toISOString().slice(14, 19)}`;
}

/** The postcode 02-534 is stored as 2534 with the format 00-000. */
function padded(value: number, mask: string): string {
  const places = mask.replace(/[^0]/g, '').length;
  const digits = [...String(value).padStart(places, '0')];
  if (!Number.isInteger(value) || value < 0 || digits.length > places) return plainNumber(value);
  return mask.replace(/0/g, () => digits.shift() ?? '');
}
