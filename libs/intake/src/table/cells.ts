import { BadValue, quoted } from './row';

const SPACE = 0x20;
const TILDE = 0x7e;
const APOSTROPHE = 0x27;
const EQUALS = 0x3d;
const ZERO = 0x30;
/** Marks of writing direction and zero-width spaces, which come along when a number is pasted. */
const INVISIBLE = /[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g;

const SPREADSHEET_ERROR = /^#(?:N\/[AD]!?|DIV\/0!|DZIEL\/0!|(?:VALUE|ARG|REF|ADR|NUM|LICZBA)!|(?:NAME|NAZWA)\?|#{3,})$/;

/** A cell without its padding, and without the wrappings that keep a spreadsheet from changing or running it. */
export function cleaned(cell: string): string {
  if (cell.length === 0) return cell;
  const first = cell.charCodeAt(0);
  const last = cell.charCodeAt(cell.length - 1);
  if (first > APOSTROPHE && first <= TILDE && first !== EQUALS && last > SPACE && last <= TILDE) return cell;
  return cell
    .replace(INVISIBLE, '')
    .trim()
    .replace(/^="([^"]*)"$|^'(?=[=+\-@]|\d+$)/, '$1');
}

/** The number that plain digits spell, or NaN. It is the quick path of every numeric cell. */
export function digitsAt(text: string, start = 0, end = text.length): number {
  let value = end > start ? 0 : NaN;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (!(digit >= 0 && digit <= 9)) return NaN;
    value = value * 10 + digit;
  }
  return value;
}

/** The same count, but as V8's small integer where it fits: a float would be boxed in every record that holds it. */
export function compactInteger(value: number): number {
  return value < 2 ** 31 ? value | 0 : value;
}

/** Refuses `4,86012E+10`: the digits that it stood for are gone. */
export function checkNotScientific(name: string, text: string): void {
  if (/^\+?\d(?:[.,]\d+E\+?|E\+)\d{1,2}$/i.test(text)) {
    throw new BadValue(
      `${name} ${quoted(text)} was turned into scientific notation by a spreadsheet, which lost its last digits; ` +
        'export it again with the column formatted as text',
    );
  }
}

/** `6.01234567E+08` in plain digits, if it still shows every one of them down to `places` decimal places. */
function unscientific(name: string, text: string, places: number): string {
  const [, first, rest, exponent] = /^([1-9])[.,](\d+)E\+?(\d\d?)$/i.exec(text) ?? [];
  if (rest && rest.length >= Number(exponent) + places) return decimalText(Number(`${first}.${rest}e${exponent}`));
  checkNotScientific(name, text);
  return text;
}

/** Refuses what stands in for text that was lost on the way. */
export function checkIntact(name: string, text: string): void {
  if (text.includes('\ufffd')) {
    throw new BadValue(`${name} ${quoted(text)} holds bytes that are not text in the file's encoding`);
  }
  if (SPREADSHEET_ERROR.test(text)) throw new BadValue(`${name} holds the spreadsheet error ${quoted(text)}`);
}

/** A number that was never text. A fourth decimal place keeps 1.234 from being taken for thousands. */
export function decimalText(value: number): string {
  return String(value).replace(/\.\d{3}$/, '$&0');
}

/** A phone number without what spreadsheets and people add to it: `601234567.0`, `601.234.567`, `601–234–567`. */
export function plainPhone(name: string, text: string): string {
  return unscientific(name, text, 0)
    .replace(/(?<=\d{3})[.,]0{1,2}$/, '')
    .replace(/(?<=\d)[.\u2010-\u2015](?=\d{2})/g, '');
}

/**
 * `1 234,50 zł` as `1234.50`. Text that is no number comes back as it is, for the caller to refuse. `1,234` and `1.234`
 * could be a thousand or a fraction, and are refused here.
 */
export function plainDecimal(name: string, text: string): string {
  const number = unscientific(name, text, 2)
    .replace(/^(?:PLN|zł)\s?|\s?(?:PLN|zł|zl)\.?$/i, '')
    .replace(/^\u2212/, '-')
    .replace(/^\+/, '')
    .replace(/(?<=\d)[\s'’](?=\d{3}(?!\d))/g, '');
  if (/^-?[1-9]\d{0,2}[.,]\d{3}$/.test(number)) {
    throw new BadValue(`${name} ${quoted(text)} could be thousands or a fraction; write it without a thousands mark`);
  }
  if (/^-?\d+(?:[.,]\d+)?$/.test(number)) return number.replace(',', '.');
  if (/^-?\d{1,3}(?:,\d{3})+(?:\.\d+)?$/.test(number)) return number.replaceAll(',', '');
  if (/^-?\d{1,3}(?:\.\d{3})+(?:,\d+)?$/.test(number)) return number.replaceAll('.', '').replace(',', '.');
  return text;
}
