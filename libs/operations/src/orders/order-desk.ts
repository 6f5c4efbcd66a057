import { type Decision, decide } from '#accounts/decide';
import { dated } from '#accounts/evolve';
import { checkFunds, type StandingCheck } from '#accounts/funds-policy';
import { isInServiceTwice, servicesOf } from '#accounts/number-spans';
import { spell, subjectOf } from '#accounts/order';
import type { Order } from '#accounts/order-schema';
import { activationIn, type Takeover } from '#accounts/takeover';
import type { Timeline } from '#accounts/timeline';
import { isOpen } from '#accounts/withdrawals';
import { legalWarnings } from '#billing/legal-limits';
import { standingAt } from '#billing/owed/assess';
import { usageNeeded } from '#billing/reopening';
import type { SellerSetting } from '#billing/seller';
import type { Log } from '#event-store/log';
import { loadUsage } from '#history/accounts/account-usage';
import type { Indexed, OrderAccepted, OrderSource } from '#history/accounts/order-events';
import { StagedStreams } from '#history/accounts/staged-streams';
import { startOfAccount } from '#history/accounts/starts';
import { checkLeavesFrozen } from '#history/retention/frozen-orders';
import type { Retirements } from '#history/retention/retirements';
import { streams } from '#history/streams';
import type { TariffBook } from '#tariff/tariff-book';
import { periodOf } from '#values/calendar';
import { distinct } from '#values/collections';
import type { PhoneNumber } from '#values/phone-number';
import { Refusal } from '#values/refusal';
import { checkBalanceAllows } from './balance-check';
import { checkAtTheDoor } from './door-checks';
import { StagedAccounts } from './staged-accounts';
import { checkSupportLimit } from './support-limit';

export interface Submission {
  readonly order: Order;
  readonly source?: OrderSource;
  /** For an order of someone in support: the sellers whose limits hold for it. */
  readonly limitedBy?: readonly SellerSetting[];
}

export type Verdict =
  | { status: 'accepted'; supersedes?: readonly string[]; warnings?: readonly string[] }
  | { status: 'duplicate' }
  | { status: 'rejected'; reason: string };

/** What an order calls for in the stream of an account that has taken a contract over. */
interface Relayed {
  readonly account: string;
  readonly order: Takeover;
}

interface Effects {
  /** Those whose order it is. */
  readonly accounts: readonly string[];
  /** With the accounts that it is relayed to. */
  readonly decided: ReadonlyMap<string, Decision>;
  readonly relayed: readonly Relayed[];
  readonly claims: readonly [PhoneNumber, string][];
}

const DRAWING_ON_FUNDS = new Set<Order['type']>(['top-up', 'transfer', 'sos', 'start-add-on', 'charge']);

/** Judges orders one after another, each on the log and on those accepted before it. It appends nothing. */
export class OrderDesk {
  readonly staged: StagedStreams;
  private readonly accounts: StagedAccounts;

  constructor(
    private readonly log: Log,
    private readonly tariffs: TariffBook,
    private readonly retirements: Retirements,
  ) {
    this.staged = new StagedStreams(log);
    this.accounts = new StagedAccounts(this.staged, tariffs);
  }

  async judgeAll(submissions: readonly Submission[]): Promise<Verdict[]> {
    await this.accounts.loadFor(submissions.map(({ order }) => order));
    const verdicts: Verdict[] = [];
    for (const submission of submissions) {
      try {
        verdicts.push(await this.judge(submission));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        verdicts.push({ status: 'rejected', reason: error.message });
      }
    }
    return verdicts;
  }

  private async judge({ order, source, limitedBy }: Submission): Promise<Verdict> {
    const earlier = await this.accounts.findOrder(order.id);
    if (earlier && contentOf(earlier) === contentOf(order)) return { status: 'duplicate' };
    if (earlier) throw new Refusal(`the id ${order.id} already belongs to an order with other content`);

    const accounts = await this.accounts.accountsOf(order);
    await checkAtTheDoor(this.log, order);
    const decided = new Map<string, Decision>();
    for (const account of accounts) {
      const orders = await this.accounts.ordersOf(account);
      decided.set(account, decide(orders, order, this.tariffs, await this.accounts.timelineOf(account)));
      checkLeavesFrozen(this.retirements, orders, [...orders, order], this.tariffs, 'it');
    }
    if (limitedBy) {
      for (const [account, { timeline }] of decided)
        await checkSupportLimit(this.log, order, { account, timeline, tariffs: this.tariffs, sellers: limitedBy });
    }
    if (DRAWING_ON_FUNDS.has(order.type)) await this.checkFunds(order, accounts);
    if (order.type === 'refund' || order.type === 'write-off')
      await checkBalanceAllows(this.log, await this.accounts.ordersOf(order.account), order);
    const superseded: string[] = [];
    const warnings: string[] = [];
    let handsOver = false;
    for (const { supersedes, timeline, handovers } of decided.values()) {
      superseded.push(...supersedes);
      warnings.push(...legalWarnings(order, timeline, this.tariffs));
      handsOver ||= handovers.length > 0;
    }
    const relayed = handsOver ? await this.relay(order, decided) : [];
    const claims = await this.checkNumbers(decided);
    if (order.type === 'activate' && order.service !== undefined) await this.checkServiceIsFree(order.service);
    const supersedes = superseded.length > 0 ? superseded : undefined;
    await this.stage({ order, source, supersedes }, { accounts, decided, relayed, claims });
    return { status: 'accepted', ...(supersedes && { supersedes }), ...(warnings.length > 0 && { warnings }) };
  }

  private async stage(
    { order, source, supersedes }: OrderAccepted['data'],
    { accounts, decided, relayed, claims }: Effects,
  ): Promise<void> {
    const index = (stream: string, to: readonly string[]): Promise<void> =>
      this.staged.add(stream, { type: 'Indexed', effectiveAt: order.date, data: { accounts: to } } satisfies Indexed);
    const customerNumber =
      order.type === 'open-account' ? await this.accounts.freeCustomerNumber(order.account) : undefined;
    const accepted: OrderAccepted = {
      type: 'OrderAccepted',
      effectiveAt: order.date,
      data: { order, source, customerNumber, supersedes },
    };
    for (const account of accounts) await this.staged.add(streams.account(account), accepted);
    for (const { account, order: takeover } of relayed) {
      // An amendment belongs to no import: withdrawing one never changes a contract that was handed over.
      const data = { order: takeover, source: takeover.amends === undefined ? source : undefined };
      await this.staged.add(streams.account(account), { ...accepted, data });
    }
    for (const [account, { timeline }] of decided) {
      if (relayed.length === 0) this.accounts.timelines.set(account, timeline);
      else this.accounts.timelines.delete(account);
    }
    const receivers = order.type === 'assign' ? [order.to] : [];
    await index(streams.order(order.id), [...accounts, ...receivers]);
    const { service } = subjectOf(order) ?? {};
    if (service !== undefined && (activationIn(order) ?? receivers.length > 0))
      await index(streams.service(service), [...accounts, ...receivers]);
    if (customerNumber) await index(streams.customer(customerNumber), accounts);
    for (const [number, account] of claims) await index(streams.number(number), [account]);
  }

  /**
   * Takes each contract that the order assigns, or changes after it was assigned, to its new account, and on to whoever
   * had it from that one. Each of them must be able to accept it, and is added to `decided`.
   */
  private async relay(cause: Order, decided: Map<string, Decision>): Promise<Relayed[]> {
    const relayed: Relayed[] = [];
    const ownAccounts = [...decided.keys()];
    const waiting = [...decided].flatMap(([from, { handovers }]) => handovers.map((each) => ({ from, ...each })));
    for (const { from, assignment, contract } of waiting) {
      const account = assignment.to;
      if (account === from) throw new Refusal(`${spell(assignment)} is account ${account}'s already`);
      const orders = [
        ...(await this.accounts.ordersOf(account)),
        ...(ownAccounts.includes(account) ? [cause] : []),
        ...relayed.flatMap((each) => (each.account === account ? each.order : [])),
      ];
      if (!isOpen(orders)) throw new Refusal(`there is no account ${account}`);
      const isFirstSent = assignment === cause && relayed.length === 0;
      const amendment = !isFirstSent && { id: `${cause.id}/${relayed.length + 1}`, amends: assignment.id };
      const order: Takeover = { ...assignment, from, contract, ...amendment };
      const decision = decide(orders, order, this.tariffs);
      const numbers = distinct([...(decided.get(account)?.numbers ?? []), ...decision.numbers]);
      decided.set(account, { ...decision, numbers });
      relayed.push({ account, order });
      waiting.push(...decision.handovers.map((each) => ({ from: account, ...each })));
    }
    return relayed;
  }

  private async checkServiceIsFree(service: string): Promise<void> {
    for (const account of await this.accounts.indexed(streams.service(service))) {
      if (servicesOf(await this.accounts.timelineOf(account)).includes(service))
        throw new Refusal(`the id ${service} already belongs to a service of account ${account}`);
    }
  }

  private async checkFunds(order: Order, [account = '', recipientAccount = account]: readonly string[]): Promise<void> {
    const own = await this.accounts.timelineOf(account);
    const recipient = recipientAccount === account ? undefined : await this.accounts.timelineOf(recipientAccount);
    const timelineWith = (number: PhoneNumber | undefined): Timeline =>
      (order.type === 'transfer' && number === order.to && recipient) || own;
    const entry = dated(order);
    const checks: StandingCheck[] = checkFunds(timelineWith, entry, this.tariffs);
    for (const { number, subscription, check } of checks) {
      const timeline = timelineWith(number);
      const holder = timeline === own ? account : recipientAccount;
      const orders = await this.accounts.allOrdersOf(holder);
      const { log, tariffs } = this;
      const period = periodOf(entry.day);
      const first = periodOf(subscription.first);
      const resumed = await startOfAccount(log, { account: holder, orders, timeline, tariffs }, period);
      const { from, carried } = resumed && resumed.from > first ? resumed : { from: first, carried: [] };
      const { source: usage } = await loadUsage(log, usageNeeded(timeline, from, period));
      check(standingAt(subscription, entry.at, { usage, tariffs }, from, carried));
    }
  }

  /** Refuses a number that would be in service twice, and gives those that an account has for the first time. */
  private async checkNumbers(decided: ReadonlyMap<string, Decision>): Promise<[PhoneNumber, string][]> {
    const claims: [PhoneNumber, string][] = [];
    for (const [account, { timeline, numbers }] of decided) {
      for (const number of numbers) {
        const holders = await this.accounts.indexed(streams.number(number));
        if (!holders.includes(account)) claims.push([number, account]);
        const timelines = [timeline];
        for (const other of holders.filter((holder) => holder !== account))
          timelines.push(decided.get(other)?.timeline ?? (await this.accounts.timelineOf(other)));
        if (isInServiceTwice(number, timelines))
          throw new Refusal(`${number} would be in service twice at the same time`);
      }
    }
    return claims;
  }
}

function contentOf(order: Order): string {
  return JSON.stringify(order, Object.keys(order).sort());
}
