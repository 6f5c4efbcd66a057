import type { Item, Plan } from '#tariff/schema';
import { addPeriods, type Day, type DaySpan, daysOf, includesDay, type Period, periodOf } from '#values/calendar';
import type { Grosze } from '#values/money';
import type { LineKind, PhoneNumber } from '#values/phone-number';
import type { Instant } from '#values/warsaw-time';
import type { Order, OrderOf } from './order-schema';
import type { Takeover } from './takeover';

/** An order, with its date worked out. */
export interface Dated<O extends Order = Order> {
  readonly order: O;
  readonly at: Instant;
  readonly day: Day;
}

interface OpenSpan {
  readonly first: Day;
  last: Day;
}

export interface Holding extends OpenSpan {
  readonly number: PhoneNumber;
  readonly line: LineKind;
  /** The add-number order; none for a number that came with the plan. */
  readonly addedBy?: string;
}

export interface Term extends DaySpan {
  readonly months: number;
  readonly discount: Grosze;
  /** The plan that it was signed for, which a later change within it does not alter. */
  readonly plan: string;
  readonly signedOn: Day;
}

/** In force from `first` until the next one's. */
export interface PlanChoice {
  readonly order: string;
  readonly plan: string;
  readonly signedOn: Day;
  readonly first: Day;
  readonly term?: Term;
  /** A monthly price agreed with the subscriber. */
  readonly negotiated?: Grosze;
}

export interface PlanChange {
  readonly order: Dated;
  readonly from: PlanChoice;
  readonly to: PlanChoice;
}

export interface Suspension extends OpenSpan {
  readonly order: OrderOf<'suspend'>;
}

export interface AddOn extends OpenSpan {
  readonly item: string;
  /** Set where it works on one number only. */
  readonly number?: PhoneNumber;
  quantity: number;
}

export interface Pack {
  readonly order: string;
  readonly item: string;
  readonly number?: PhoneNumber;
  readonly quantity: number;
  readonly at: Instant;
  readonly first: Day;
  readonly last: Day;
}

/** Something ordered that costs once. */
export interface Purchase extends Dated<OrderOf<'charge' | 'start-add-on'>> {
  readonly price: 'once' | 'setup';
}

export interface Loan {
  readonly order: string;
  readonly item: string;
  readonly lentOn: Day;
  returnedOn?: Day;
  writtenOffOn?: Day;
}

export type FundingKind =
  'starter' | 'moved-in' | 'top-up' | 'transfer-in' | 'transfer-out' | 'sos' | 'sos-repaid' | 'credit';

/** Money that an order puts on a prepaid card, or takes off it. */
export interface Funding {
  readonly kind: FundingKind;
  readonly order: Dated;
  readonly amount: Grosze;
}

/** From `since` on, the card could make calls through `outgoingUntil`. */
export interface Validity {
  readonly since: Instant;
  readonly outgoingUntil: Day;
  readonly incomingUntil: Day;
}

/** One contract or prepaid card over its whole life. Spans inside it end, at the latest, when it does. */
export interface Subscription extends OpenSpan {
  readonly activation: OrderOf<'activate'>;
  readonly tariff: string;
  readonly plans: [PlanChoice, ...PlanChoice[]];
  readonly planChanges: PlanChange[];
  readonly holdings: Holding[];
  readonly suspensions: Suspension[];
  readonly addOns: AddOn[];
  readonly packs: Pack[];
  readonly purchases: Purchase[];
  readonly discounts: Dated<OrderOf<'grant-discount'>>[];
  loans: Loan[];
  readonly fundings: Funding[];
  /** Empty unless it is prepaid. */
  readonly validities: Validity[];
  termination?: OrderOf<'terminate'>;
  /** It came from another account on its `first` day. Its plans, numbers and add-ons keep their earlier dates. */
  readonly takenOver?: Takeover;
  /** It went to another account after its `last` day. */
  handedOver?: OrderOf<'assign'>;
}

/** The last period whose monthly fees another system billed to this account. */
export function billedElsewhereThrough({ activation, takenOver }: Subscription): Period | undefined {
  return takenOver ? undefined : activation.billedThrough;
}

/** The last day of the contract's first so many whole calendar months. */
export function endOfWholeMonths({ plans }: Subscription, months: number): Day {
  return daysOf(addPeriods(periodOf(plans[0].signedOn - 1), months)).last;
}

export function isPrepaid(subscription: Subscription): boolean {
  return subscription.validities.length > 0;
}

export function planOn({ plans }: Subscription, day: Day): PlanChoice {
  return plans.length === 1 ? plans[0] : (plans.findLast(({ first }) => first <= day) ?? plans[0]);
}

/** A term's price holds to the end of the period in which the term ends. */
export function pricedTermOn({ term }: PlanChoice, day: Day): Term | undefined {
  return term && day <= daysOf(periodOf(term.last)).last ? term : undefined;
}

export function isSuspendedOn({ suspensions }: Subscription, day: Day): boolean {
  return suspensions.some((suspension) => includesDay(suspension, day));
}

export function spanOf(subscription: Subscription, holding: Holding): DaySpan {
  return { first: Math.max(holding.first, subscription.first), last: Math.min(holding.last, subscription.last) };
}

export function holdingsOn(subscription: Subscription, day: Day): Holding[] {
  return includesDay(subscription, day) ? subscription.holdings.filter((holding) => includesDay(holding, day)) : [];
}

export function addOnsOn({ addOns }: Subscription, day: Day): AddOn[] {
  return addOns.filter((addOn) => includesDay(addOn, day));
}

/** The days of a period that were in service and not suspended. */
export function servedDays(subscription: Subscription, period: Period): Day[] {
  const { first, last } = daysOf(period);
  const days: Day[] = [];
  for (let day = Math.max(first, subscription.first); day <= Math.min(last, subscription.last); day++) {
    if (!isSuspendedOn(subscription, day)) days.push(day);
  }
  return days;
}

export function validityAt({ validities }: Subscription, at: Instant): Validity | undefined {
  // Asked for every record, and most subscriptions have none.
  if (validities.length === 0) return undefined;
  return validities.findLast(({ since }) => since <= at) ?? validities[0];
}

/** SOS money that the next top-up after that moment repays. */
export function sosOwedAt({ fundings }: Subscription, at: Instant): Grosze {
  const last = fundings.findLast(({ kind, order }) => order.at <= at && (kind === 'sos' || kind === 'sos-repaid'));
  return last?.kind === 'sos' ? last.amount : 0;
}

/** How many numbers of that kind come with the plan. */
export function numbersWithPlan(plan: Plan, line: LineKind): number {
  return plan.line === line || (line === 'mobile' && plan.withSim) ? 1 : 0;
}

export function offers(planId: string, plan: Plan, item: Item): boolean {
  return (item.plans?.includes(planId) ?? true) && (item.line === undefined || numbersWithPlan(plan, item.line) > 0);
}

/** "operator/plan" as its two parts. */
export function splitPlanName(name: string): { tariff: string; plan: string } {
  const slash = name.indexOf('/');
  return slash < 0 ? { tariff: name, plan: '' } : { tariff: name.slice(0, slash), plan: name.slice(slash + 1) };
}
