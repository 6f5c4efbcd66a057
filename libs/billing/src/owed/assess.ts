import type { Standing } from '#accounts/funds-policy';
import type { Subscription } from '#accounts/subscription';
import { buyerOn, type Timeline } from '#accounts/timeline';
import type { TariffBook } from '#tariff/tariff-book';
import { addPeriods, daysOf, overlaps, type Period, periodOf, periodsFrom } from '#values/calendar';
import { groupBy, sumOf } from '#values/collections';
import type { Grosze } from '#values/money';
import { dayAt, type Instant } from '#values/warsaw-time';
import type { Document, Movement } from '../document';
import { AccountStanding } from './account-standing';
import type { Charge } from './charge';
import { countedByRecords } from './counted-charges';
import { creditCharges } from './credit-charges';
import { equipmentCharges } from './equipment-charges';
import { leavingCharges } from './leaving-charges';
import { monthlyCharges } from './monthly-charges';
import { oneOffCharges } from './one-off-charges';
import { type Carried, type RatedPeriod, ratePeriod, type RatingObserver, type UsageSource } from './rate-period';
import { roundingCharge } from './usage-charges';

/** All that an account's charges depend on. */
export interface Sources {
  readonly timeline: Timeline;
  readonly tariffs: TariffBook;
  readonly usage: UsageSource;
  /** The account's documents so far. They say only whether it has paid on time. */
  readonly issued: readonly Document[];
  readonly observer?: RatingObserver;
}

export interface AssessedPeriod extends RatedPeriod {
  readonly carriedOut: Carried;
  readonly movements: readonly Movement[];
}

export interface Assessment {
  /** For the periods assessed, and the next one's monthly fees where they are billed in advance. */
  readonly charges: readonly Charge[];
  /** One for each subscription in each period of its life, in order of period. */
  readonly periods: readonly AssessedPeriod[];
}

/** What is owed for a run of periods, given what was carried into the first. Nothing billed is taken off it. */
export function assess(
  sources: Sources,
  from: Period,
  through: Period,
  carriedIn: readonly Carried[] = [],
): Assessment {
  const { timeline, tariffs } = sources;
  const standing = new AccountStanding(timeline, sources.issued, tariffs);
  const charges: Charge[] = [];
  const periods: AssessedPeriod[] = [];
  let carried = carriedIn;

  for (const period of periodsFrom(from, through)) {
    const assessed = timeline.subscriptions
      .filter((subscription) => livesIn(subscription, period))
      .map((subscription) => {
        const own = carried.findLast((candidate) => candidate.subscription === subscription.activation.id);
        return closed(ratePeriod(subscription, period, own, sources), timeline);
      });
    charges.push(
      ...assessed.flatMap(({ subscription }) => monthlyCharges(subscription, period, tariffs, standing)),
      ...usageCharges(assessed),
    );
    periods.push(...assessed);
    carried = assessed.map(({ carriedOut }) => carriedOut);
  }

  const { last: lastDay } = daysOf(through);
  for (const subscription of timeline.subscriptions.filter(({ first }) => first <= lastDay)) {
    const isInAdvance = tariffs.on(subscription.tariff, lastDay).definition.billing === 'advance';
    if (isInAdvance) charges.push(...monthlyCharges(subscription, addPeriods(through, 1), tariffs, standing));
  }
  const ordered = timeline.subscriptions.flatMap((subscription) =>
    [oneOffCharges, leavingCharges, equipmentCharges]
      .flatMap((chargesOf) => chargesOf(subscription, tariffs))
      .map((charge) => countedByRecords(charge, subscription, periods, tariffs)),
  );
  const isAssessed = ({ line }: Charge): boolean => from <= line.servicePeriod && line.servicePeriod <= through;
  return { charges: [...charges, ...[...ordered, ...creditCharges(timeline, tariffs)].filter(isAssessed)], periods };
}

/** A card lives a day longer than its service, to forfeit its balance. */
export function livesIn({ first, last, validities }: Subscription, period: Period): boolean {
  return overlaps({ first, last: validities.length > 0 ? last + 1 : last }, daysOf(period));
}

/** Whose card it is matters only to its last movements, so what is carried out can be had without the timeline. */
function closed(rated: RatedPeriod, timeline?: Timeline): AssessedPeriod {
  const { movements = [], funds } =
    rated.card?.close(!timeline || !buyerOn(timeline, rated.subscription.last).nip) ?? {};
  const carriedOut = {
    subscription: rated.subscription.activation.id,
    leftovers: rated.allowances.leftovers(),
    ...funds,
  };
  return { movements, carriedOut, ...rated };
}

function usageCharges(assessed: readonly AssessedPeriod[]): Charge[] {
  return [...groupBy(assessed, ({ subscription }) => subscription.tariff).values()].flatMap((ofOneTariff) => {
    const charges = ofOneTariff.flatMap(({ tally }) => tally.charges());
    const net: Grosze = sumOf(ofOneTariff, ({ tally }) => tally.netOfGrossLines);
    return [...charges, ...roundingCharge(charges, net)];
  });
}

/** The balance and packs at a moment: after the orders up to it, and the records before it. By default it rates them all. */
export function standingAt(
  subscription: Subscription,
  at: Instant,
  { usage, tariffs }: Pick<Sources, 'usage' | 'tariffs'>,
  from = periodOf(subscription.first),
  carriedIn: readonly Carried[] = [],
): Standing {
  const day = dayAt(at);
  const period = periodOf(day);
  let carried = carriedIn.findLast((candidate) => candidate.subscription === subscription.activation.id);
  for (const earlier of periodsFrom(from, addPeriods(period, -1))) {
    carried = closed(ratePeriod(subscription, earlier, carried, { usage, tariffs })).carriedOut;
  }
  const usageBefore: UsageSource = (...stream) => usage(...stream).filter(({ start }) => start < at);
  const { card, allowances } = ratePeriod(subscription, period, carried, { usage: usageBefore, tariffs });
  return {
    balance: card?.at(at) ?? 0,
    usablePacks: allowances.packsNotUsedUp().filter((pack) => pack.at <= at && day <= pack.last),
  };
}
