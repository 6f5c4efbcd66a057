import { timelineOf } from '#accounts/evolve';
import { isInServiceTwice } from '#accounts/number-spans';
import type { Order } from '#accounts/order-schema';
import { splitPlanName } from '#accounts/subscription';
import { activationIn } from '#accounts/takeover';
import { withoutWithdrawn } from '#accounts/withdrawals';
import { type EffectOnAccount, effectOnAccount, type NewVersion } from '#billing/repricing';
import type { Log } from '#event-store/log';
import { acceptedOrdersOf } from '#history/accounts/accepted-orders';
import { holdersOf } from '#history/accounts/order-events';
import { streams } from '#history/streams';
import { chunksOf, distinct } from '#values/collections';

export interface EffectOnBase {
  /** How many are in service while the version is in force. Its prices for usage and one-offs reach them all. */
  readonly subscriptions: number;
  /** How many of them will pay another monthly fee: at once, or only when their term has ended. */
  readonly repriced: number;
  readonly repricedAfterTerm: number;
}

const ACCOUNTS_A_READ = 1000;

/** Tries a new version of a tariff on every account that has the tariff. */
export class BaseSurvey {
  private readonly effects = new Map<string, EffectOnAccount>();
  private position: number | undefined;

  constructor(
    private readonly log: Log,
    readonly change: NewVersion,
  ) {}

  /** Looks only at the accounts that have had orders since it last did. */
  async catchUp(): Promise<void> {
    const prefix = streams.account('');
    const heads = await this.log.heads({ prefix, after: this.position });
    for (const chunk of chunksOf(heads, ACCOUNTS_A_READ)) {
      const accounts = chunk.map(({ stream }) => stream.slice(prefix.length));
      for (const [account, orders] of await this.ordersOf(accounts)) {
        const hasTariff = orders.flatMap((order) => activationIn(order) ?? []).some(({ plan }) => splitPlanName(plan).tariff === this.change.version.id);
        if (hasTariff) this.effects.set(account, effectOnAccount(orders, this.change));
      }
      this.position = Math.max(this.position ?? 0, ...chunk.map(({ position }) => position));
    }
  }

  get effect(): EffectOnBase {
    const subscriptions = [...this.effects.values()].flatMap((effect) => effect.subscriptions);
    return {
      subscriptions: subscriptions.length,
      repriced: subscriptions.filter((repricing) => repricing === 'repriced').length,
      repricedAfterTerm: subscriptions.filter((repricing) => repricing === 'repriced-after-term').length,
    };
  }

  async clashes(): Promise<string[]> {
    const clashes = [...this.effects].flatMap(([account, effect]) =>
      effect.clashes.map((clash) => `account ${account}, ${clash}`),
    );
    if (clashes.length > 0) return clashes;

    const extended = distinct([...this.effects.values()].flatMap(({ numbers }) => numbers));
    for (const [number, accounts] of await holdersOf(this.log, extended)) {
      const holders = [...(await this.ordersOf(accounts)).values()].map((orders) => timelineOf(orders, this.change.after));
      if (isInServiceTwice(number, holders))
        clashes.push(`${number} would be in service twice at the same time, on account ${accounts.join(' and ')}`);
    }
    return clashes;
  }

  private async ordersOf(accounts: readonly string[]): Promise<Map<string, readonly Order[]>> {
    const accepted = await acceptedOrdersOf(this.log, accounts);
return new Map([...accepted].map(([account, orders]) => [account, withoutWithdrawn(orders)]));
  }
}
