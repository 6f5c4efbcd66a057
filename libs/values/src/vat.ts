import type { Period } from './calendar';
import { type Grosze, share } from './money';

/** The column of a price list that is billed from. */
export type Basis = 'net' | 'gross';

/** The standard Polish rate, in percent, for services of that period. */
export function vatRateIn(period: Period): number {
  return period < '2011-01' ? 22 : 23;
}

export function vatOn(amount: Grosze, basis: Basis, rate: number): Grosze {
  return share(amount, rate, basis === 'net' ? 100 : 100 + rate);
}
