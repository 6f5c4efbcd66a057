import { hash } from 'node:crypto';
import { dated, timelineOf } from '#accounts/evolve';
import { namesSubscription, spell, type Subject, subjectOf } from '#accounts/order';
import type { Order } from '#accounts/order-schema';
import { namedSince, type Timeline } from '#accounts/timeline';
import { isOpen, withoutWithdrawn } from '#accounts/withdrawals';
import { accountsIndexed, type Indexed, type OrderAccepted } from '#history/accounts/order-events';
import type { StagedStreams } from '#history/accounts/staged-streams';
import { streams } from '#history/streams';
import type { TariffBook } from '#tariff/tariff-book';
import { type Day, isoDate } from '#values/calendar';
import { distinct } from '#values/collections';
import { Refusal } from '#values/refusal';

/** Finds accounts and their orders, as they will be once the staged orders are appended. */
export class StagedAccounts {
  /** Kept so that an order folds its account's orders only once. Whoever stages an order must see to its account's. */
  readonly timelines = new Map<string, Timeline>();

  constructor(
    private readonly streams: StagedStreams,
    private readonly tariffs: TariffBook,
  ) {}

  /** Reads in one go what judging the orders is sure to need. */
  loadFor(orders: readonly Order[]): Promise<void> {
    return this.streams.load(orders.flatMap(streamsNamedBy));
  }

  async findOrder(id: string): Promise<Order | undefined> {
    const [account] = await this.accountsOfOrder(id);
    return account === undefined ? undefined : (await this.ordersOf(account)).find((order) => order.id === id);
  }

  /** An id that was withdrawn may have been used again, on another account. */
  private async accountsOfOrder(id: string): Promise<string[]> {
    return accountsIndexed((await this.streams.read<Indexed>(streams.order(id))).slice(-1));
  }

  /** One, but for a transfer between two accounts, where the sender's comes first. */
  async accountsOf(order: Order): Promise<string[]> {
    const { day } = dated(order);
    let accounts: string[];
    if (order.type === 'revoke') {
      if (!(await this.findOrder(order.order))) throw new Refusal(`there is no order ${order.order}`);
      accounts = await this.accountsOfOrder(order.order);
    } else if (order.type === 'activate' || order.type === 'credit' || !namesSubscription(order)) {
      accounts = [order.account];
      if (order.type !== 'open-account' && !isOpen(await this.ordersOf(order.account)))
        throw new Refusal(`there is no account ${order.account}`);
    } else {
      accounts = [await this.holderOf(order, day)];
      if (order.type === 'transfer') accounts.push(await this.holderOf({ number: order.to }, day));
    }
    if (order.account !== undefined && order.account !== accounts[0]) {
      throw new Refusal(`it concerns account ${accounts[0]}, not ${order.account}`);
    }
    return distinct(accounts);
  }

  /** The last account to have taken the number or service by that day. */
  private async holderOf(subject: Subject, day: Day): Promise<string> {
    let holder: { account: string; since: Day } | undefined;
    const accounts = await this.indexed(indexOf(subject));
    for (const account of accounts) {
      for (const subscription of (await this.timelineOf(account)).subscriptions) {
        const since = namedSince(subscription, subject, day);
        if (since !== undefined && since > (holder?.since ?? -Infinity)) holder = { account, since };
      }
    }
    if (holder) return holder.account;
    throw new Refusal(
      accounts.length === 0
        ? `no account has the ${subject.number === undefined ? 'service' : 'number'} ${spell(subject)}`
        : `${spell(subject)} was not in service on ${isoDate(day)}`,
    );
  }

  async freeCustomerNumber(account: string): Promise<string> {
    for (let attempt = 0; ; attempt++) {
      const customerNumber = customerNumberOf(account, attempt);
      if ((await this.indexed(streams.customer(customerNumber))).every((holder) => holder === account))
        return customerNumber;
    }
  }

  async indexed(stream: string): Promise<string[]> {
    return accountsIndexed(await this.streams.read<Indexed>(stream));
  }

  async ordersOf(account: string): Promise<readonly Order[]> {
    return withoutWithdrawn(ordersIn(await this.streams.read(streams.account(account))));
  }

  /** With those that were withdrawn. */
  async allOrdersOf(account: string): Promise<Order[]> {
    return ordersIn(await this.streams.read(streams.account(account)));
  }

  async timelineOf(account: string): Promise<Timeline> {
    const timeline = this.timelines.get(account) ?? timelineOf(await this.ordersOf(account), this.tariffs);
    this.timelines.set(account, timeline);
    return timeline;
  }
}

function ordersIn(events: readonly OrderAccepted[]): Order[] {
  return events.map(({ data }) => data.order);
}

function indexOf(subject: Subject): string {
  return (subject.number === undefined ? streams.service : streams.number)(spell(subject));
}

export function streamsNamedBy(order: Order): string[] {
  const named = [streams.order(order.id)];
  const subject = subjectOf(order);
  if (subject) named.push(indexOf(subject));
  if (order.account !== undefined) named.push(streams.account(order.account));
  if (order.type === 'open-account') named.push(streams.customer(customerNumberOf(order.account, 0)));
  return named;
}

/** Twelve digits drawn from the account's id, so that they don't depend on the order in which accounts were opened. */
function customerNumberOf(account: string, attempt: number): string {
  const drawn = Number.parseInt(hash('sha256', `${attempt} ${account}`).slice(0, 12), 16);
  return String(drawn % 1e12).padStart(12, '0');
}
