import type { AccountRevenue, PlanRevenue } from '#billing/draft-effect';
import { compareText, distinct, groupBy, sumOf } from '#values/collections';
import { type Grosze, type Money, toMoney } from '#values/money';
import type { TriedAccount } from './try-accounts';

export interface Sums {
  readonly net: Money;
  readonly vat: Money;
  readonly total: Money;
}

export interface Compared {
  readonly accounts: number;
  readonly actual: Sums;
  readonly supposed: Sums;
  /** Of the totals, with VAT. */
  readonly difference: Money;
}

/** The accounts whose total changes by `from` to `to`, which are the least and the greatest change among them. */
export interface SpreadBand {
  readonly from: Money;
  readonly to: Money;
  readonly accounts: number;
  readonly difference: Money;
}

export interface TrialSummary extends Compared {
  readonly heldRecords: { readonly actual: number; readonly supposed: number };
  readonly plans: readonly (Compared & { readonly plan: string })[];
  readonly spread: readonly SpreadBand[];
  readonly gainMost: readonly AccountDifference[];
  readonly loseMost: readonly AccountDifference[];
}

export interface AccountDifference {
  readonly account: string;
  readonly actual: Money;
  readonly supposed: Money;
  readonly difference: Money;
}

const MOST_NAMED = 10;
/** The spread's bands end at these changes, up and down alike. */
const BAND_LIMITS: readonly Grosze[] = [0, 100, 500, 2000, 10_000];

export function summaryOf(tried: readonly TriedAccount[]): TrialSummary {
  const billed = tried.filter(({ actual, supposed }) => actual.plans.length + supposed.plans.length > 0);
  const changes = billed
    .map(({ account, actual, supposed }) => ({
      account,
      before: totalOf(actual),
      change: totalOf(supposed) - totalOf(actual),
    }))
    .sort((left, right) => left.change - right.change || compareText(left.account, right.account));
  const named = ({ account, before, change }: (typeof changes)[number]): AccountDifference => ({
    account,
    actual: toMoney(before),
    supposed: toMoney(before + change),
    difference: toMoney(change),
  });
  const plans = distinct(
    billed.flatMap(({ actual, supposed }) => [...actual.plans, ...supposed.plans].map(({ plan }) => plan)),
  );
  return {
    ...compared(billed, () => true),
    heldRecords: {
      actual: sumOf(tried, ({ actual }) => actual.heldRecords),
      supposed: sumOf(tried, ({ supposed }) => supposed.heldRecords),
    },
    plans: plans.sort(compareText).map((plan) => ({ plan, ...compared(billed, (each) => each.plan === plan) })),
    spread: spreadOf(changes.map(({ change }) => change)),
    gainMost: changes
      .filter(({ change }) => change < 0)
      .slice(0, MOST_NAMED)
      .map(named),
    loseMost: changes
      .filter(({ change }) => change > 0)
      .sort((left, right) => right.change - left.change)
      .slice(0, MOST_NAMED)
      .map(named),
  };
}

function totalOf({ plans }: Pick<AccountRevenue, 'plans'>): Grosze {
  return sumOf(plans, ({ net, vat }) => net + vat);
}

function compared(tried: readonly TriedAccount[], counts: (revenue: PlanRevenue) => boolean): Compared {
  const before = tried.flatMap(({ actual }) => actual.plans.filter(counts));
  const after = tried.flatMap(({ supposed }) => supposed.plans.filter(counts));
  return {
    accounts: tried.filter(({ actual, supposed }) => actual.plans.some(counts) || supposed.plans.some(counts)).length,
    actual: sumsOf(before),
    supposed: sumsOf(after),
    difference: toMoney(totalOf({ plans: after }) - totalOf({ plans: before })),
  };
}

function sumsOf(plans: readonly PlanRevenue[]): Sums {
  const net = sumOf(plans, (each) => each.net);
  const vat = sumOf(plans, (each) => each.vat);
  return { net: toMoney(net), vat: toMoney(vat), total: toMoney(net + vat) };
}

/** The changes are in ascending order. */
function spreadOf(changes: readonly Grosze[]): SpreadBand[] {
  const bandOf = (change: Grosze): number =>
    Math.sign(change) * BAND_LIMITS.filter((limit) => Math.abs(change) > limit).length;
  return [...groupBy(changes, bandOf).values()].map((band) => ({
    from: toMoney(band[0]),
    to: toMoney(band.reduce((most, change) => Math.max(most, change))),
    accounts: band.length,
    difference: toMoney(sumOf(band, Number)),
  }));
}
