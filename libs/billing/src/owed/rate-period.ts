import { type Holding, isPrepaid, spanOf, type Subscription } from '#accounts/subscription';
import { Allowances, type Leftovers } from '#rating/allowances';
import { Rater } from '#rating/rater';
import type { Rating } from '#rating/rating';
import { inRatingOrder, type UsageRecord } from '#rating/usage-record';
import type { TariffBook } from '#tariff/tariff-book';
import { daysOf, includesDay, overlaps, type Period } from '#values/calendar';
import { groupBy } from '#values/collections';
import type { PhoneNumber } from '#values/phone-number';
import { dayAt, startOfDay } from '#values/warsaw-time';
import { CardBalance, type CardFunds } from './card-balance';
import { Meters } from './meters';
import { UsageTally } from './usage-charges';

/** A number's live records of one period, in any order. */
export type UsageSource = (period: Period, number: PhoneNumber) => readonly UsageRecord[];

export type RatingObserver = (rating: Rating, subscription: Subscription, period: Period) => void;

/** What a subscription takes from one period into the next. */
export interface Carried extends CardFunds {
  /** Its activation's id. */
  readonly subscription: string;
  readonly leftovers: Leftovers;
}

export interface RatedPeriod {
  readonly subscription: Subscription;
  readonly period: Period;
  readonly tally: UsageTally;
  readonly allowances: Allowances;
  readonly meters: Meters;
  readonly card: CardBalance | undefined;
  /** How many records were held, by reason. */
  readonly held: Map<string, number>;
  /** How many records of each number were rated or held. */
  readonly records: Map<PhoneNumber, number>;
}

/** Rates the records that the subscription's numbers made while it had them. */
export function ratePeriod(
  subscription: Subscription,
  period: Period,
  carried: Carried | undefined,
  { usage, tariffs, observer }: { usage: UsageSource; tariffs: TariffBook; observer?: RatingObserver },
): RatedPeriod {
  const allowances = new Allowances(subscription, period, carried?.leftovers ?? {}, tariffs);
  const rater = new Rater(subscription, period, allowances, tariffs);
  const tally = new UsageTally(subscription, period, tariffs);
  const meters = new Meters(subscription, period);
  const held = new Map<string, number>();
  const card = isPrepaid(subscription) ? new CardBalance(subscription, period, carried ?? {}, tariffs) : undefined;

  const holdings = subscription.holdings.filter((holding) => overlaps(spanOf(subscription, holding), daysOf(period)));
  const holdingsByNumber = groupBy(holdings, ({ number }) => number);
  const counts = new Map<PhoneNumber, number>();
  const recordsByHolding = holdings.map((holding) => {
    const records = recordsOf(subscription, holding, usage(period, holding.number));
    counts.set(holding.number, (counts.get(holding.number) ?? 0) + records.length);
    return records;
  });

  let day = NaN;
  let dayEnds = -Infinity;
  for (const record of inRatingOrder(([] as UsageRecord[]).concat(...recordsByHolding))) {
    if (record.start >= dayEnds) {
      day = dayAt(record.start);
      dayEnds = startOfDay(day + 1);
    }
    const holding =
      holdings.length === 1 ? holdings[0] : holdingsByNumber.get(record.number)?.find((span) => includesDay(span, day));
    if (!holding) throw new Error(`record ${record.id} is filed under a number that is not its own`);
    const rating = rater.rate(record, holding, day);
    observer?.(rating, subscription, period);
    if (rating.status === 'held') held.set(rating.reason, (held.get(rating.reason) ?? 0) + 1);
    else {
      tally.add(rating);
      meters.add(rating, day);
      card?.spend(record.start, rating.charge);
    }
  }
  return { subscription, period, tally, allowances, meters, card, held, records: counts };
}

function recordsOf(subscription: Subscription, holding: Holding, records: readonly UsageRecord[]): UsageRecord[] {
  const { first, last } = spanOf(subscription, holding);
  const from = startOfDay(first);
  const until = last === Infinity ? Infinity : startOfDay(last + 1);
  return records.filter(({ start }) => start >= from && start < until);
}
