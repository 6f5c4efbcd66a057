import type { Document, LineKind } from '#billing/document';
import { isInterest } from '#billing/owed/interest-charges';
import { type Period, periodOf, toDay } from '#values/calendar';
import { compareText, entryOf, groupBy, sumOf } from '#values/collections';
import { type Grosze, type Money, toGrosze, toMoney } from '#values/money';

export type RevenueKind = LineKind | 'interest' | 'forfeiture';

const REVENUE_KINDS: readonly RevenueKind[] = [
  'subscription',
  'discount',
  'fee',
  'usage',
  'credit',
  'penalty',
  'interest',
  'forfeiture',
];

export interface Revenue {
  readonly kind: RevenueKind;
  readonly servicePeriod: Period;
  net: Grosze;
}

/** Net of VAT, by the month in which the service was given. */
export type MonthlyRevenue = Readonly<Record<RevenueKind | 'total', Money>> & {
  readonly period: Period;
  /** The month is not closed yet, so this is only what was billed for it in advance. */
  readonly deferred: boolean;
};

/** A document's lines, net of VAT, by kind and service period. They add up to the document's own net. */
export function revenueOf(document: Document): Revenue[] {
  const revenues = new Map<string, Revenue>();
  let vatLeft = document.basis === 'gross' ? toGrosze(document.vat) : 0;
  let largest: { revenue: Revenue; size: Grosze } | undefined;
  for (const line of document.lines) {
    const { servicePeriod, vatRate } = line;
    const kind: RevenueKind = isInterest(line) ? 'interest' : line.kind;
    const amount = toGrosze(line.amount);
    const revenue = entryOf(revenues, kind + servicePeriod, () => ({ kind, servicePeriod, net: 0 }));
    const vat = document.basis === 'gross' && vatRate !== null ? Math.round((amount * vatRate) / (100 + vatRate)) : 0;
    revenue.net += amount - vat;
    vatLeft -= vat;
    if (!largest || Math.abs(amount) > largest.size) largest = { revenue, size: Math.abs(amount) };
  }
  // The lines' VAT only shares out the document's, which is exact. The few grosze over go to the largest line.
  if (largest) largest.revenue.net -= vatLeft;
  return [...revenues.values()];
}

/** What a prepaid statement's movements earned or cost: forfeited balances, and credits granted. */
export function movementRevenueOf(document: Document): Revenue[] {
  if (document.kind !== 'statement') return [];
  return document.movements.flatMap(({ kind, date, amount }) =>
    kind === 'credit' || kind === 'forfeiture'
      ? [{ kind, servicePeriod: periodOf(toDay(date)), net: -toGrosze(amount) }]
      : [],
  );
}

export function revenuesIn(document: Document): Revenue[] {
  return [...revenueOf(document), ...movementRevenueOf(document)];
}

export function revenueByMonth(documents: readonly Document[], closedThrough: Period | undefined): MonthlyRevenue[] {
  return monthsOf(documents.flatMap(revenuesIn), closedThrough);
}

export function monthsOf(revenues: readonly Revenue[], closedThrough: Period | undefined): MonthlyRevenue[] {
  return [...groupBy(revenues, ({ servicePeriod }) => servicePeriod)]
    .sort(([a], [b]) => compareText(a, b))
    .map(([period, ofMonth]) => {
      const sum = (kind: RevenueKind): Money => toMoney(sumOf(ofMonth, (each) => (each.kind === kind ? each.net : 0)));
      return {
        period,
        ...(Object.fromEntries(REVENUE_KINDS.map((kind) => [kind, sum(kind)])) as Record<RevenueKind, Money>),
        total: toMoney(sumOf(ofMonth, ({ net }) => net)),
        deferred: closedThrough === undefined || period > closedThrough,
      };
    });
}
