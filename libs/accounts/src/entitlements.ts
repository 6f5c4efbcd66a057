import { sizeOf } from '#tariff/quantity';
import type { ExtraNumbers, Grants } from '#tariff/schema';
import type { Tariff } from '#tariff/tariff';
import type { TariffBook } from '#tariff/tariff-book';
import { type Day, daysOf, lengthOf, type Period } from '#values/calendar';
import { entryOf, sumOf } from '#values/collections';
import { type Grosze, share } from '#values/money';
import type { PhoneNumber } from '#values/phone-number';
import { type PlanPrice, planPrice } from './prices';
import { addOnsOn, holdingsOn, numbersWithPlan, offers, planOn, type Subscription } from './subscription';

/** Something paid for by the month: a plan, further numbers, or an add-on. */
interface Monthly {
  readonly key: string;
  readonly label: string;
  readonly section: string;
  readonly price: Grosze;
  readonly vat?: number;
  /** For a whole month, in hundredths of each allowance's unit. */
  readonly grants: ReadonlyMap<string, number>;
  /** Set for the plan's own fee. */
  readonly plan?: string;
  readonly special?: PlanPrice['special'];
  /** Set for an add-on, whose grants can be used only while it is on. */
  readonly item?: string;
  readonly number?: PhoneNumber;
  readonly wholePeriods?: boolean;
}

export interface Entitlement extends Monthly {
  /** For each one held, the days that it counts for, out of `monthDays`. A whole month of any length has them all. */
  readonly days: readonly number[];
  /** 30, or the month's own length where the tariff prorates by that. */
  readonly monthDays: number;
}

/** A period's monthly fees and allowances follow the version in force on its first day of service. */
export function tariffOfPeriod(subscription: Subscription, period: Period, tariffs: TariffBook): Tariff {
  return tariffs.on(subscription.tariff, Math.max(daysOf(period).first, subscription.first));
}

/** How many days a monthly price is divided into. */
export function monthDaysOf({ definition }: Tariff, period: Period): number {
  return definition.proration === 'days-of-month' ? lengthOf(daysOf(period)) : 30;
}

/** The part of a monthly amount that falls on the entitlement's days, rounded once. */
export function prorate(monthly: Grosze, { days, monthDays }: Entitlement): Grosze {
  return share(monthly, sumOf(days, Number), monthDays);
}

/** What the subscription had on those days of the period. A day counts as often as it is listed. */
export function entitlementsOf(
  subscription: Subscription,
  period: Period,
  days: readonly Day[],
  tariffs: TariffBook,
): Entitlement[] {
  const held = new Map<string, { monthly: Monthly; daysOfEach: number[] }>();
  const periodStart = Math.max(daysOf(period).first, subscription.first);
  const keepsTerms = tariffs.editions.of(period).has('signed-terms');
  for (const [day, length] of stretchesOf(subscription, days)) {
    for (const listed of monthliesOn(subscription, day, periodStart, tariffs)) {
      // A term renewed within the month can give one plan two prices.
      const isRepriced = keepsTerms && !listed.item && listed.price !== (held.get(listed.key)?.monthly ?? listed).price;
      const monthly = isRepriced ? { ...listed, key: `${listed.key}@${listed.price}` } : listed;
      const { daysOfEach } = entryOf(held, monthly.key, () => ({ monthly, daysOfEach: [] }));
      for (let index = 0; index < monthly.count; index++) daysOfEach[index] = (daysOfEach[index] ?? 0) + length;
    }
  }
  const wholeMonth = lengthOf(daysOf(period));
  const monthDays = monthDaysOf(tariffOfPeriod(subscription, period, tariffs), period);
  return [...held.values()]
    .filter(({ daysOfEach }) => daysOfEach.length > 0)
    .map(({ monthly, daysOfEach }) => ({
      days: daysOfEach.map((count) =>
        monthly.wholePeriods || count === wholeMonth ? monthDays : Math.min(count, monthDays),
      ),
      monthDays,
      ...monthly,
    }));
}

/** The days, as runs over which nothing changes: each run's first day and how many of the days it has. */
function stretchesOf({ plans, holdings, addOns }: Subscription, days: readonly Day[]): [Day, number][] {
  const changes = plans.map(({ first }) => first);
  for (const { first, last } of [...holdings, ...addOns]) changes.push(first, last + 1);
  const stretches: [Day, number][] = [];
  let current: [Day, number] | undefined;
  let nextChange = Infinity;
  for (const day of days) {
    if (current && day < nextChange) current[1]++;
    else {
      stretches.push((current = [day, 1]));
      nextChange = changes.reduce((next, change) => (change > day && change < next ? change : next), Infinity);
    }
  }
  return stretches;
}

type Counted = Monthly & { readonly count: number };

function monthliesOn(subscription: Subscription, day: Day, periodStart: Day, tariffs: TariffBook): Counted[] {
  const choice = planOn(subscription, day);
  // What started within the period may exist only in a version published within it.
  const versionSince = (first: Day): Tariff => tariffs.on(subscription.tariff, Math.max(first, periodStart));
  const tariff = versionSince(choice.first);
  const plan = tariff.plan(choice.plan);
  const { price, months, special, version: signed } = planPrice(subscription, choice, day, tariff, tariffs);
  const holdings = holdingsOn(subscription, day);

  const addOns = new Map<string, Counted>();
  const on = addOnsOn(subscription, day);
  let numbersIncluded = 0;
  for (const { item: id, number, quantity, first } of on) {
    const version = versionSince(first);
    const item = version.item(id);
    if (!offers(choice.plan, plan, item) || (number && !holdings.some((holding) => holding.number === number)))
      continue;
    const isIncluded = item.includedIn?.some((name) => name === choice.plan || on.some((other) => other.item === name));
    // Its free days are counted apart from those that it is paid for.
    const key = (number ? `${id}:${number}` : id) + (isIncluded ? ':included' : '');
    const { label, section, wholePeriods, monthly = {} } = item;
    const count = quantity + (addOns.get(key)?.count ?? 0);
    addOns.set(key, {
      key,
      label,
      section,
      price: isIncluded ? 0 : version.priceOf(monthly),
      vat: item.vat,
      grants: grantsOf(item.grants),
      item: id,
      number,
      wholePeriods,
      count,
    });
    numbersIncluded += quantity * (item.includesNumbers ?? 0);
  }

  return [
    {
      key: months ? `${choice.plan}:${months}` : choice.plan,
      label: months ? `${plan.label}, umowa na ${months} mies.` : plan.label,
      section: plan.section,
      price,
      vat: plan.vat,
      plan: choice.plan,
      special,
      grants: grantsOf(plan.grants),
      count: 1,
    },
    ...(plan.extraNumbers ?? []).flatMap((kind) => {
      const count = sumOf(holdings, ({ line }) => Number(line === kind.line)) - numbersWithPlan(plan, kind.line);
      if (kind.tiers) return tiersOf(choice.plan, kind, tariff, signed).slice(0, Math.max(count, 0));
      const { id: key, label, section, monthly, included = 0 } = kind;
      const each = monthly ? tariff.priceOf(monthly) : 0;
      return {
        key,
        label,
        section,
        price: each,
        vat: plan.vat,
        grants: grantsOf(),
        count: count - included - numbersIncluded,
      };
    }),
    ...addOns.values(),
  ];
}

/**
 * Each further number costs, and grants, the difference between its column of the list and the one before. The columns
 * are prices of the plan, so a term keeps those that it was `signed` at.
 */
function tiersOf(planId: string, kind: ExtraNumbers, tariff: Tariff, signed: Tariff): Counted[] {
  const { id, label, section, line, tiers = [] } = kind;
  const plan = tariff.plan(planId);
  return tiers.map((tier, index) => {
    const previous = tiers[index - 1] ?? plan;
    const grants = grantsOf(tier.grants);
    const previousGrants = grantsOf(previous.grants);
    const ordinal = numbersWithPlan(plan, line) + index + 1;
    return {
      key: `${planId}:${id}-${ordinal}`,
      label: `${label} (${ordinal}.)`,
      section,
      price:
        tierPrice(signed, planId, id, index) ?? tierPrice(tariff, planId, id, index) ?? tariff.lacks(`price for ${id}`),
      vat: plan.vat,
      grants: new Map(
        [...grants].map(([name, size]) => [name, size === Infinity ? size : size - (previousGrants.get(name) ?? 0)]),
      ),
      count: 1,
    };
  });
}

function tierPrice(version: Tariff, planId: string, kind: string, index: number): Grosze | undefined {
  const plan = version.plan(planId);
  const tiers = plan.extraNumbers?.find(({ id }) => id === kind)?.tiers ?? [];
  const tier = tiers[index];
  const { monthly: previous } = tiers[index - 1] ?? plan;
  return tier && version.priceOf(tier.monthly) - (previous ? version.priceOf(previous) : 0);
}

const NO_GRANTS: Grants = {};
const sizesByGrants = new WeakMap<Grants, ReadonlyMap<string, number>>();

export function grantsOf(grants: Grants = NO_GRANTS): ReadonlyMap<string, number> {
  return entryOf(
    sizesByGrants,
    grants,
    () => new Map(Object.entries(grants).map(([allowance, size]) => [allowance, sizeOf(size)])),
  );
}
