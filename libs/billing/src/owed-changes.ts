import type { Line } from './document';
import { identityOf } from './issuing/differences';
import { amountOf } from './issuing/totals';
import { distinct, groupBy } from '#values/collections';
import { type Money, toMoney } from '#values/money';

/** One charge on two accounts of the same past, in the tariff's basis. */
export interface OwedChange extends Pick<Line, 'kind' | 'servicePeriod' | 'key' | 'description' | 'vatRate'> {
  readonly before: Money;
  readonly after: Money;
  readonly difference: Money;
}

/** The charges that differ between two lists of what is owed. */
export function changesBetween(before: readonly Line[], after: readonly Line[]): OwedChange[] {
  const old = groupBy(before, identityOf);
  const current = groupBy(after, identityOf);
  return distinct([...old.keys(), ...current.keys()]).flatMap((identity) => {
    const was = old.get(identity) ?? [];
    const is = current.get(identity) ?? [];
    const line = is[0] ?? was[0];
    const difference = amountOf(is) - amountOf(was);
    if (!line || difference === 0) return [];
    const { kind, servicePeriod, key, description, vatRate } = line;
    return {
      kind,
      servicePeriod,
      key,
      description,
      vatRate,
      before: toMoney(amountOf(was)),
      after: toMoney(amountOf(is)),
      difference: toMoney(difference),
    };
  });
}
