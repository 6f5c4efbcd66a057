import { dated } from '#accounts/evolve';
import type { Order, OrderOf } from '#accounts/order-schema';
import { planPrice } from '#accounts/prices';
import { planOn, splitPlanName } from '#accounts/subscription';
import { findSubscription, type Timeline } from '#accounts/timeline';
import { findSeller, type SellerSetting } from '#billing/seller';
import type { Log } from '#event-store/log';
import type { OrderAccepted } from '#history/accounts/order-events';
import { streams } from '#history/streams';
import { dateAt, today } from '#history/today';
import { Roster } from '#platform/credentials/roster';
import type { TariffBook } from '#tariff/tariff-book';
import { sumOf } from '#values/collections';
import { type Grosze, share, toGrosze, toMoney } from '#values/money';
import { Refusal } from '#values/refusal';

export interface LimitedAccount {
  readonly account: string;
  /** With the order in it. */
  readonly timeline: Timeline;
  readonly tariffs: TariffBook;
  readonly sellers: readonly SellerSetting[];
}

/**
 * Throws a `Refusal` if the order would take what support has entered on the account today over the seller's limit.
 * Counting the whole day's, by everyone in that role, keeps a large amount from passing in small parts.
 */
export async function checkSupportLimit(log: Log, order: Order, limited: LimitedAccount): Promise<void> {
  const limit = limitOf(limited);
  if (limit === Infinity) return;
  const events = await log.read<OrderAccepted>(streams.account(limited.account));
  const { users } = await Roster.read(log);
  const date = today(log);
  const todays = events
    .filter(({ actor, recordedAt }) => users.get(actor)?.role === 'support' && dateAt(recordedAt) === date)
    .map(({ data }) => data.order);
  const all = events.map(({ data }) => data.order);

  const totalOf = (entered: readonly Order[]): Grosze =>
    sumOf(entered, (each) => {
      // Support may take back its own slip of the day, which frees that much of the limit.
      if (entered.some((other) => other.type === 'revoke' && other.order === each.id)) return 0;
      if (each.type !== 'revoke') return worthOf(each, limited);
      const revoked = all.findLast(({ id }) => id === each.order);
      return revoked && !entered.includes(revoked) ? worthOf(revoked, limited) : 0;
    });
  const used = totalOf(todays);
  const total = totalOf([...todays, order]);
  if (total <= limit || total < used || totalOf([order]) === 0) return;
  throw new Refusal(
    `support may enter up to ${toMoney(limit)} a day on one account, and ${toMoney(Math.max(0, limit - used))} of it is left; ask someone in ops to place it`,
  );
}

/** The lowest of the account's sellers; of all sellers, while it has no service. */
function limitOf({ timeline, sellers }: LimitedAccount): Grosze {
  const own = timeline.subscriptions.flatMap(({ tariff }) => findSeller(sellers, tariff) ?? []);
  return Math.min(...(own.length > 0 ? own : sellers).flatMap(({ supportLimit }) => supportLimit ?? []).map(toGrosze));
}

/** The money that an order's own figures move. What the tariff prices counts for nothing. */
function worthOf(order: Order, limited: LimitedAccount): Grosze {
  if (order.type === 'grant-discount') {
    const { amount, percent, months = Infinity } = order;
    const monthly = amount === undefined ? share(feeOf(order, limited), Number(percent), 100) : toGrosze(amount);
    return monthly && monthly * months;
  }
  if (order.type === 'activate' || order.type === 'change-plan') {
    // Months that another system billed are given away unseen.
    if ('billedThrough' in order && order.billedThrough !== undefined) return Infinity;
    const opening = 'balance' in order && order.balance !== undefined ? toGrosze(order.balance) : 0;
    const given = order.price === undefined ? 0 : Math.abs(listedFeeOf(order, limited) - toGrosze(order.price));
    return opening + (given && given * (order.term ?? Infinity));
  }
  if (!('amount' in order) || order.amount === undefined) return 0;
  return Math.abs(toGrosze(order.amount)) * (order.type === 'charge' ? order.quantity : 1);
}

/** The highest that the subscription's plans cost, so that a trial price or a coming change hides nothing. */
function feeOf(order: OrderOf<'grant-discount'>, { timeline, tariffs }: LimitedAccount): Grosze {
  const { day } = dated(order);
  const subscription = findSubscription(timeline, order, day);
  if (!subscription) return 0;
  const fees = subscription.plans.slice(subscription.plans.indexOf(planOn(subscription, day))).map((choice) => {
    const from = Math.max(day, choice.first);
    // A copy is not the first choice, so it gets no introductory price.
    return planPrice(subscription, { ...choice }, from, tariffs.on(subscription.tariff, from), tariffs).price;
  });
  return Math.max(...fees);
}

function listedFeeOf(order: OrderOf<'activate' | 'change-plan'>, { tariffs }: LimitedAccount): Grosze {
  const { tariff, plan } = splitPlanName(order.plan);
  const version = tariffs.on(tariff, dated(order).day);
  const { terms, monthly } = version.plan(plan);
  const listed = (order.term === undefined ? undefined : terms?.[order.term]?.monthly) ?? monthly;
  return listed ? version.priceOf(listed) : 0;
}
