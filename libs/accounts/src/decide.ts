import { NotInTariff } from '#tariff/tariff';
import type { TariffBook } from '#tariff/tariff-book';
import { overlaps } from '#values/calendar';
import { distinct, ownEntry } from '#values/collections';
import type { PhoneNumber } from '#values/phone-number';
import { Refusal } from '#values/refusal';
import { equipmentTermsOf } from './effects/equipment';
import { dated, timelineOf } from './evolve';
import type { Order } from './order-schema';
import { checkPolicy } from './policy';
import { spansOfNumber, type Timeline } from './timeline';

/** The account's timeline with the order in it. Throws a `Refusal` if the order cannot be accepted. */
export function decide(accepted: readonly Order[], order: Order, tariffs: TariffBook): Timeline {
  const before = timelineOf(accepted, tariffs);
  if (order.type === 'revoke') checkRevocable(accepted, order.order);
  else checkPolicy(before, dated(order), tariffs);

  const after = pricedTimelineOf([...accepted, order], before, tariffs);
  const refusal = after.moot.get(order.id);
  if (refusal !== undefined) throw new Refusal(refusal);

  // Service that has ended makes later orders pointless, but must not undo half of a transfer.
  const endsService = order.type === 'terminate' || order.type === 'remove-number';
  const overtaken = accepted.find(
    ({ id, type }) =>
      after.moot.has(id) &&
      !before.moot.has(id) &&
      !(order.type === 'revoke' && id === order.order) &&
      !(endsService && type !== 'transfer'),
  );
  if (overtaken) {
    const { id, type, date } = overtaken;
    throw new Refusal(`it would undo order ${id} (${type}, ${date}): ${after.moot.get(id)}; revoke that order first`);
  }
  return after;
}

/** A back-dated order, or a revocation, can move later orders under a tariff or plan that has no price for them. */
function pricedTimelineOf(orders: readonly Order[], before: Timeline, tariffs: TariffBook): Timeline {
  const refusal = (cause: string): Refusal =>
    new Refusal(`it would leave no price for ${cause}; revoke that order first`);
  let after: Timeline;
  try {
    after = timelineOf(orders, tariffs);
  } catch (error) {
    throw error instanceof NotInTariff ? refusal(error.message) : error;
  }
  const unpriced = unpricedIn(after, tariffs).find((cause) => !unpricedIn(before, tariffs).includes(cause));
  if (unpriced !== undefined) throw refusal(unpriced);
  return after;
}

/** Loans and purchases, whose prices the timeline itself never looks up. */
function unpricedIn({ subscriptions }: Timeline, tariffs: TariffBook): string[] {
  return subscriptions.flatMap((subscription) => [
    ...subscription.loans
      .filter(({ item, lentOn }) => !ownEntry(equipmentTermsOf(subscription, lentOn, tariffs)?.items, item))
      .map(({ order, item }) => `order ${order}: the plan lends no ${item}`),
    ...subscription.purchases
      .filter(({ order, day }) => !ownEntry(tariffs.on(subscription.tariff, day).definition.items, order.item))
      .map(({ order }) => `order ${order.id}: the tariff ${subscription.tariff} has no item ${order.item}`),
  ]);
}

function checkRevocable(accepted: readonly Order[], id: string): void {
  const type = accepted.find((order) => order.id === id)?.type;
  if (type === undefined) throw new Refusal(`order ${id} is not one of this account's`);
  if (type === 'revoke') throw new Refusal('a revocation cannot be revoked; place the order again under a new id');
  if (type === 'open-account') throw new Refusal('an account cannot be unopened; use change-details to put it right');
  if (accepted.some((order) => order.type === 'revoke' && order.order === id)) {
    throw new Refusal(`order ${id} has been revoked already`);
  }
}

export function numbersOf({ subscriptions }: Timeline): PhoneNumber[] {
  return distinct(subscriptions.flatMap(({ holdings }) => holdings.map(({ number }) => number)));
}

/** A number serves one subscription at a time, within an account and across them. */
export function checkNumberIsFree(number: PhoneNumber, holders: readonly Timeline[]): void {
  const spans = holders.flatMap((timeline) => spansOfNumber(timeline, number));
  if (spans.some((span, index) => spans.slice(0, index).some((other) => overlaps(span, other)))) {
    throw new Refusal(`${number} would be in service twice at the same time`);
  }
}
