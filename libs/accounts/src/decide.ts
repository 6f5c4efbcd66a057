import type { TariffBook } from '#tariff/tariff-book';
import { overlaps } from '#values/calendar';
import { distinct } from '#values/collections';
import type { PhoneNumber } from '#values/phone-number';
import { Refusal } from '#values/refusal';
import { dated, timelineOf } from './evolve';
import type { Order } from './order-schema';
import { checkPolicy } from './policy';
import { spansOfNumber, type Timeline } from './timeline';

/** The account's timeline with the order in it. Throws a `Refusal` if the order cannot be accepted. */
export function decide(accepted: readonly Order[], order: Order, tariffs: TariffBook): Timeline {
  const before = timelineOf(accepted, tariffs);
  if (order.type === 'revoke') checkRevocable(accepted, order.order);
  else checkPolicy(before, dated(order), tariffs);

  const after = timelineOf([...accepted, order], tariffs);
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
