import Decimal from 'decimal.js';

/** A whole number of grosze. All sums are done in these. */
export type Grosze = number;

/** Złoty as a decimal string with two places, such as "-12.30". Everything stored or shown uses this. */
export type Money = string;

/** Precise enough that no product or quotient of prices is rounded before we round it. */
export const Exact = Decimal.clone({ precision: 50, rounding: Decimal.ROUND_HALF_UP });

const MONEY = /^-?\d{1,12}\.\d\d$/;
/** The point and the minus sign come before it. */
const ZERO = '0'.charCodeAt(0);

export function toGrosze(money: Money): Grosze {
  if (!MONEY.test(money)) throw new RangeError(`"${money}" is not an amount with two decimal places`);
  // Several times quicker than cutting the point out for `Number`.
  let size = 0;
  for (let index = 0; index < money.length; index++) {
    const digit = money.charCodeAt(index) - ZERO;
    if (digit >= 0) size = size * 10 + digit;
  }
  return money.startsWith('-') ? 0 - size : size;
}

export function toMoney(grosze: Grosze): Money {
  if (!Number.isSafeInteger(grosze)) throw new RangeError(`${grosze} is not a whole number of grosze`);
  if (grosze === 0) return '0.00';
  const size = Math.abs(grosze);
  const fraction = size % 100;
  return `${grosze < 0 ? '-' : ''}${(size - fraction) / 100}.${fraction < 10 ? '0' : ''}${fraction}`;
}

export function sumMoney(amounts: Iterable<Money>): Money {
  let sum = 0;
  for (const amount of amounts) sum += toGrosze(amount);
  return toMoney(sum);
}

export function negated(money: Money): Money {
  return toMoney(-toGrosze(money));
}

/** Reads "25", "25.5" or "-25.50". A fraction of a grosz is not money. */
export function parseMoney(text: string): Money | undefined {
  const match = /^(-?\d{1,9})(?:\.(\d{1,2})0*)?$/.exec(text);
  return match ? toMoney(toGrosze(`${match[1]}.${(match[2] ?? '').padEnd(2, '0')}`)) : undefined;
}

/** Reads "15" or "12.5", above 0 and up to 100, into its shortest spelling. */
export function parsePercent(text: string): string | undefined {
  const isValid = /^\d{1,3}(\.\d{1,2}0*)?$/.test(text) && Number(text) > 0 && Number(text) <= 100;
  return isValid ? String(Number(text)) : undefined;
}

/** amount × numerator / denominator, rounded once, half away from zero. */
export function share(amount: Grosze, numerator: number, denominator: number): Grosze {
  if (amount === 0) return 0;
  if (numerator === denominator) return amount;
  const product = amount * numerator;
  if (denominator > 0 && [amount, numerator, denominator, product].every(Number.isSafeInteger)) {
    // Whole numbers are exact as they are, and many times quicker.
    const rest = product % denominator;
    return (product - rest) / denominator + (2 * Math.abs(rest) >= denominator ? Math.sign(rest) : 0);
  }
  return new Exact(amount).times(numerator).dividedBy(denominator).toDecimalPlaces(0).toNumber() + 0;
}

/** As Polish documents print it: `1 234,56 zł`, with no-break spaces. */
export function formatZloty(money: Money): string {
  return `${money.replace(/\B(?=(\d{3})+\.)/g, '\u00a0').replace('.', ',')}\u00a0zł`;
}
