import { decide } from '#accounts/decide';
import { timelineOf } from '#accounts/evolve';
import type { Order } from '#accounts/order-schema';
import type { Subscription } from '#accounts/subscription';
import { Allowances } from '#rating/allowances';
import { Rater } from '#rating/rater';
import type { Rating } from '#rating/rating';
import type { UsageRecord } from '#rating/usage-record';
import type { Tariff } from '#tariff/tariff';
import { TariffBook } from '#tariff/tariff-book';
import { type Day, daysOf, isoDate, periodOf } from '#values/calendar';
import type { Editions } from '#values/edition';
import type { LineKind, PhoneNumber } from '#values/phone-number';
import { Refusal } from '#values/refusal';
import { dayAt } from '#values/warsaw-time';

export const SAMPLE_NUMBERS: Readonly<Record<LineKind, PhoneNumber>> = { fixed: '220000000', mobile: '500000000' };

const BUYER = { name: '-', street: '-', postcode: '-', city: '-', nip: '1111111111' };

export interface SampleSubscriber {
  readonly tariff: Tariff;
  readonly plan: string;
  readonly addOns: readonly string[];
  readonly peerIsFamily: boolean;
  /** Whether the month's allowances are untouched, rather than used up. */
  readonly withAllowances: boolean;
}

/** Rates the record as a close would, for someone who has had the plan and add-ons since the month began. */
export function rateForSample(record: UsageRecord, subscriber: SampleSubscriber, editions: Editions): Rating {
  const day = dayAt(record.start);
  const period = periodOf(day);
  const tariffs = new TariffBook([subscriber.tariff], editions);
  const { reference } = editions.of(period);
  const subscription = subscribe(subscriber, day, tariffs);
  const holding = subscription?.holdings.find(({ number }) => number === record.number);
  if (!subscription || !holding) throw new Refusal(`${subscriber.plan} has no ${reference.lineKindOf(record.number)} line.`);

  if (subscriber.peerIsFamily) {
    const line = reference.lineKindOf(record.peer);
    if (!line) throw new Refusal('Only an ordinary Polish number can be in the family group.');
    subscription.holdings.push({ number: record.peer, line, first: subscription.first, last: Infinity });
  }
  const allowances = new Allowances(subscription, period, {}, tariffs);
  if (!subscriber.withAllowances) {
    for (const allowance of Object.keys(subscriber.tariff.definition.allowances ?? {}))
      for (const bucket of allowances.bucketsOf(allowance) ?? []) if (bucket.size < Infinity) bucket.used = bucket.size;
  }
  return new Rater(subscription, period, allowances, tariffs).rate(record, holding, day);
}

function subscribe({ tariff, plan, addOns }: SampleSubscriber, day: Day, tariffs: TariffBook): Subscription | undefined {
  const { line, withSim } = tariff.plan(plan);
  if (line === 'none') return undefined;
  const account = 'sample';
const number = SAMPLE_NUMBERS[line];
const date = isoDate(daysOf(periodOf(day)).first);
  const sim = withSim ? SAMPLE_NUMBERS.mobile : undefined;
  const orders: Order[] = [
    { type: 'open-account', id: 'open', date, account, ...BUYER },
    { type: 'activate', id: 'activate', date, account, plan: `${tariff.id}/${plan}`, number, sim },
    ...addOns.map((item, index): Order => ({ type: 'start-add-on', id: `${index}`, date, number, item, quantity: 1 })),
  ];
  // A plan that is closed to new sales is still billed, so only the add-ons are judged.
  for (const [index, order] of orders.entries()) if (order.type === 'start-add-on') decide(orders.slice(0, index), order, tariffs);
  return timelineOf(orders, tariffs).subscriptions[0];
}
