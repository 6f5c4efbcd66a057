import type { TariffDefinition } from '#tariff/schema';
import type { TariffBook } from '#tariff/tariff-book';
import { type Day, isoDate } from '#values/calendar';
import { type Grosze, toGrosze } from '#values/money';
import { Refusal } from '#values/refusal';
import { spell, subjectOf } from '../order';
import type { OrderOf } from '../order-schema';
import { type Dated, holdingsOn, isPrepaid, sosOwedAt, type Subscription, validityAt } from '../subscription';
import { findSubscription, subscriptionInService, subscriptionNamed, type Timeline } from '../timeline';

type PrepaidTerms = NonNullable<TariffDefinition['prepaid']>;

export function prepaidTermsOf(subscription: Subscription, day: Day, tariffs: TariffBook): PrepaidTerms {
  const { prepaid } = tariffs.on(subscription.tariff, day).definition;
  if (!prepaid) throw new Refusal(`${spell(subscription.activation)} is not a prepaid card`);
  return prepaid;
}

export function daysBought({ topUps }: PrepaidTerms, amount: Grosze): number | undefined {
  return topUps.find(({ from, to }) => toGrosze(from) <= amount && amount <= toGrosze(to))?.days;
}

export function topUp(timeline: Timeline, entry: Dated<OrderOf<'top-up'>>, tariffs: TariffBook): void {
  const { order, at, day } = entry;
  const card = subscriptionInService(timeline, order, day);
  const terms = prepaidTermsOf(card, day, tariffs);
  const amount = toGrosze(order.amount);
  const sosOwed = sosOwedAt(card, at);
  card.fundings.push({ kind: 'top-up', order: entry, amount });
  if (sosOwed > 0) card.fundings.push({ kind: 'sos-repaid', order: entry, amount: -sosOwed });

  const outgoingUntil = Math.max(validityAt(card, at)?.outgoingUntil ?? day, day) + (daysBought(terms, amount) ?? 0);
  card.validities.push({ since: at, outgoingUntil, incomingUntil: outgoingUntil + terms.incomingDays });
  if (!card.termination) card.last = outgoingUntil + terms.incomingDays;
}

/** The same order is in both accounts; each applies the side that it holds. */
export function transfer(timeline: Timeline, entry: Dated<OrderOf<'transfer'>>): void {
  const { order, day } = entry;
  const [sender, recipient] = [order.number, order.to].map((number) => {
    const card = findSubscription(timeline, { number }, day);
    return card && holdingsOn(card, day).length > 0 ? card : undefined;
  });
  if (!sender && !recipient) throw new Refusal(`the card was not in service on ${isoDate(day)}`);
  sender?.fundings.push({ kind: 'transfer-out', order: entry, amount: -toGrosze(order.amount) });
  recipient?.fundings.push({ kind: 'transfer-in', order: entry, amount: toGrosze(order.amount) });
}

export function lendSos(timeline: Timeline, entry: Dated<OrderOf<'sos'>>, tariffs: TariffBook): void {
  const { order, at, day } = entry;
  const card = subscriptionInService(timeline, order, day);
  const { sos } = prepaidTermsOf(card, day, tariffs);
  if (!sos) throw new Refusal('the tariff has no SOS');
  if (sosOwedAt(card, at) > 0) throw new Refusal('SOS has been used since the last top-up');
  card.fundings.push({ kind: 'sos', order: entry, amount: toGrosze(sos.amount) });
}

/** Without a number, a credit goes to the account's latest contract, or failing that its latest card. */
export function credit(timeline: Timeline, entry: Dated<OrderOf<'credit'>>): void {
  const { order, day } = entry;
  const { subscriptions } = timeline;
  // What a contract cost can still be credited after it has gone to another account.
  const subscription = subjectOf(order)
    ? (findSubscription(timeline, order, day) ?? subscriptionNamed(timeline, order, day))
    : (subscriptions.findLast((candidate) => !isPrepaid(candidate)) ?? subscriptions.at(-1));
  if (!subscription) throw new Refusal(`the account had no subscription to credit on ${isoDate(day)}`);
  if (!isPrepaid(subscription)) timeline.credits.push({ ...entry, subscription });
  else if (day > subscription.last) throw new Refusal(`the card closed after ${isoDate(subscription.last)}`);
  else subscription.fundings.push({ kind: 'credit', order: entry, amount: toGrosze(order.amount) });
}
