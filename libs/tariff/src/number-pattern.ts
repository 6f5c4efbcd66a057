/** Numbers that start with `prefix` and, where it is given, have exactly `length` characters. */
export interface NumberBlock {
  readonly prefix: string;
  readonly length?: number;
}

const MAX_BLOCKS = 1_000;

/**
 * Expands a pattern into blocks. `x` is any digit, `[0-35]` one of those, and a closing `...` any further digits;
 * `7100-7199` is a range. Spaces are for the eye. The longer a block's prefix, the more specific it is.
 */
export function parseNumberPattern(pattern: string): NumberBlock[] | undefined {
  const compact = pattern.replaceAll(' ', '');
  const [, low, high] = /^(\d{1,12})-(\d{1,12})$/.exec(compact) ?? [];
  if (low !== undefined && high !== undefined) {
    return low.length === high.length && low <= high ? blocksOfRange('', low, high) : undefined;
  }
  const [, start, anyDigits = '', open] = /^([+*\d](?:[\dx]|\[[\d-]+\])*?)(x*)(\.\.\.)?$/.exec(compact) ?? [];
  if (start === undefined) return undefined;
  let prefixes = [''];
  for (const [position] of start.matchAll(/\[.*?\]|./g)) {
    prefixes = prefixes.flatMap((prefix) => charactersOf(position).map((character) => prefix + character));
    if (prefixes.length === 0 || prefixes.length > MAX_BLOCKS) return undefined;
  }
  return prefixes.map((prefix) => (open ? { prefix } : { prefix, length: prefix.length + anyDigits.length }));
}

const DIGITS = [...'0123456789'];

function charactersOf(position: string): string[] {
  if (position === 'x') return DIGITS;
  if (position.length === 1) return [position];
  const ranges = [...position.matchAll(/(\d)(?:-(\d))?/g)];
  return DIGITS.filter((digit) => ranges.some(([, low = '', high = low]) => low <= digit && digit <= high));
}

function blocksOfRange(prefix: string, low: string, high: string): NumberBlock[] {
  const first = prefix.padEnd(low.length, '0');
  const last = prefix.padEnd(low.length, '9');
  if (last < low || first > high) return [];
  if (first >= low && last <= high) return [{ prefix, length: low.length }];
  return DIGITS.flatMap((digit) => blocksOfRange(prefix + digit, low, high));
}
