/** A Polish number as its nine digits. */
export type PhoneNumber = string;

export type LineKind = 'fixed' | 'mobile';

const MOBILE_PREFIXES = '21 45 50 51 53 57 60 66 69 72 73 78 79 88';
/** Area codes, with the nomadic 39 and the state networks 26 and 47. */
const FIXED_PREFIXES = `12 13 14 15 16 17 18 22 23 24 25 26 29 32 33 34 39 41 42 43 44 46 47 48 52 54 55 56 58 59
  61 62 63 65 67 68 71 74 75 76 77 81 82 83 84 85 86 87 89 91 94 95`;

const LINE_BY_PREFIX: (LineKind | undefined)[] = Array.from({ length: 100 }, () => undefined);
for (const prefix of MOBILE_PREFIXES.split(/\s+/)) LINE_BY_PREFIX[Number(prefix)] = 'mobile';
for (const prefix of FIXED_PREFIXES.split(/\s+/)) LINE_BY_PREFIX[Number(prefix)] = 'fixed';

const ZERO = '0'.charCodeAt(0);

/** Whether a number in its stored form is an ordinary Polish fixed or mobile one. */
export function lineKindOf(number: string): LineKind | undefined {
  const tens = number.charCodeAt(0) - ZERO;
  if (tens < 1 || tens > 9) return undefined;
  const kind = LINE_BY_PREFIX[tens * 10 + number.charCodeAt(1) - ZERO];
  if (number.length === 9) return kind;
  // A short number dialled with an area code, such as 22 19393, is a call to that area.
  return number.length === 7 && kind === 'fixed' && number.startsWith('19', 2) ? kind : undefined;
}

/**
 * The stored form of a dialled number: Polish ones without +48 or a trunk zero, foreign ones with +, and short and
 * star codes as they are. Undefined for anything that is not a number.
 */
export function parseDialledNumber(text: string): string | undefined {
  const compact = text.replace(/[\s()-]/g, '').replace(/^00/, '+');
  const number = compact.replace(/^(?:\+48|(?:48|0)(?=[1-9]\d{8}$))/, '');
  return /^(?:\+[1-9]\d{3,16}|\d{2,15}|[*#][\d*#]{1,30})$/.test(number) ? number : undefined;
}

/** A subscriber's own number, which is always Polish. */
export function parsePhoneNumber(text: string): PhoneNumber | undefined {
  const number = parseDialledNumber(text);
  return number !== undefined && /^[1-9]\d{8}$/.test(number) ? number : undefined;
}
