import { groupBy, sumOf } from '#values/collections';
import { type Grosze, type Money, toGrosze, toMoney } from '#values/money';
import { type Basis, vatOn } from '#values/vat';
import type { Line, VatTotal } from '../document';

export interface Totals {
  readonly vatTotals: readonly VatTotal[];
  readonly net: Money;
  readonly vat: Money;
  readonly total: Money;
}

export function amountOf(lines: readonly { readonly amount: Money }[]): Grosze {
  return sumOf(lines, ({ amount }) => toGrosze(amount));
}

/**
 * VAT is worked out once for each rate. For a correction, `before` is what it corrects: its VAT is then the whole
 * document's new VAT less the old, so that corrections never add up to more than the invoice.
 */
export function totalsOf(lines: readonly Line[], basis: Basis, before: readonly Line[] = []): Totals {
  const added = groupBy(lines, ({ vatRate }) => vatRate);
  const earlier = groupBy(before, ({ vatRate }) => vatRate);
  const rates = [...added.keys()].filter((rate) => rate !== null).sort((left, right) => right - left);
  const vatTotals = rates.map((rate): VatTotal => {
    const amount = amountOf(added.get(rate) ?? []);
    const old = amountOf(earlier.get(rate) ?? []);
    const vat = vatOn(old + amount, basis, rate) - vatOn(old, basis, rate);
    const net = basis === 'net' ? amount : amount - vat;
    return { rate, net: toMoney(net), vat: toMoney(vat), gross: toMoney(net + vat) };
  });
  const net = sumOf(vatTotals, (total) => toGrosze(total.net)) + amountOf(added.get(null) ?? []);
  const vat = sumOf(vatTotals, (total) => toGrosze(total.vat));
  return { vatTotals, net: toMoney(net), vat: toMoney(vat), total: toMoney(net + vat) };
}
