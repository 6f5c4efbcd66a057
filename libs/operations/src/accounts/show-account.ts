import { type IQueryHandler, Query } from '@nestjs/cqrs';
import type { Buyer } from '#accounts/buyer';
import { dated } from '#accounts/evolve';
import type { Order } from '#accounts/order-schema';
import { buyerOn, detailsOn, type Timeline } from '#accounts/timeline';
import { isOpen, withdrawnAmong, withoutWithdrawn } from '#accounts/withdrawals';
import type { AllowanceUse, Document, Line } from '#billing/document';
import type { AccountFacts } from '#billing/issuing/heading';
import type { Alert } from '#billing/owed/meters';
import { billedAndPaid } from '#billing/receivables/payment';
import { paymentsIn } from '#billing/receivables/refunds';
import { firstPeriodOf, periodsPaidOtherwise, usageNeeded } from '#billing/reopening';
import { readingsBefore, readingsIn, type Start, startFor } from '#billing/resuming';
import { settle } from '#billing/settle';
import { type HeldRecords, lastCloseOf } from '#billing/settlement';
import { Log, type Recorded } from '#event-store/log';
import { type AccountFile, factsAt, openAccountFile } from '#history/accounts/account-file';
import { type AccountUsage, loadUsage } from '#history/accounts/account-usage';
import { envelopeOf, type EventSummary, summaryOf } from '#history/accounts/event-summary';
import type { OrderSource } from '#history/accounts/order-events';
import { revisionsClosed } from '#history/accounts/starts';
import { loadCatalog } from '#history/catalog';
import type { Retirement } from '#history/retention/retirement';
import { parseUsageStream } from '#history/streams';
import type { UsageEvent } from '#history/usage/usage-events';
import { addPeriods, daysOf, isoDate, type IsoDate, type Period, periodOf } from '#values/calendar';
import { type Money, negated, sumMoney, toMoney } from '#values/money';
import type { PhoneNumber } from '#values/phone-number';
import { NotFound } from '#values/refusal';
import { dayAt, isoTime } from '#values/warsaw-time';
import { Handles } from '../handles';
import { AccountsDesk } from './accounts.module';
import { type Dates, datesOf, type SubscriptionView, subscriptionView } from './subscription-view';

export interface ShowAccountRequest {
  readonly account: string;
  /** An ISO time. Events recorded after it are left out. */
  readonly knownAt?: string;
}

export interface HistoryEntry extends EventSummary {
  readonly order?: Order;
  readonly source?: OrderSource;
  /** The later orders that it left without effect when it was accepted. */
  readonly supersedes?: readonly string[];
  /** Why the order has no effect. */
  readonly moot?: string;
  readonly document?: Pick<Document, 'number' | 'kind' | 'total'>;
  /** The record that was voided or replaced. */
  readonly amended?: {
    readonly id: string;
    readonly number: PhoneNumber;
    readonly period: Period;
    readonly isVoid: boolean;
  };
}

export interface AccountView {
  readonly account: string;
  readonly customerNumber: string;
  readonly buyer: Buyer;
  readonly email?: string;
  readonly knownAt?: string;
  /** The last period with anything in it, or the one after the last close. The state is that of `asOf`. */
  readonly period: Period;
  readonly asOf: IsoDate;
  readonly subscriptions: readonly SubscriptionView[];
  readonly consents: readonly (Dates & { readonly item: string })[];
  /** These three cover every period of the account's life. */
  readonly allowances: readonly AllowanceUse[];
  readonly prepaidBalances: readonly {
    readonly number: PhoneNumber;
    readonly period: Period;
    readonly balance: Money;
  }[];
  readonly alerts: readonly Alert[];
  readonly held: readonly HeldRecords[];
  /** The last retirement of its records. `history` has none of those. */
  readonly retired?: Retirement;
  /** Issued documents less payments. An opening balance counts as billed, or as paid if it is an overpayment. */
  readonly balance: { readonly billed: Money; readonly paid: Money; readonly due: Money };
  /** What a close of `period` would issue if nothing more came. */
  readonly runningBill: readonly (Pick<Document, 'kind' | 'basis' | 'net' | 'vat' | 'total'> & {
    readonly lines: readonly Line[];
  })[];
  readonly documents: readonly Pick<Document, 'number' | 'kind' | 'period' | 'issueDate' | 'total'>[];
  /** In the order of the log. */
  readonly history: readonly HistoryEntry[];
}

export class ShowAccount extends Query<AccountView> {
  constructor(readonly request: ShowAccountRequest) {
    super();
  }
}

@Handles(ShowAccount, AccountsDesk, 'quick')
export class ShowAccountHandler implements IQueryHandler<ShowAccount> {
  constructor(private readonly log: Log) {}

  async execute({ request: { account, knownAt } }: ShowAccount): Promise<AccountView> {
    const now = knownAt === undefined ? this.log.clock() : new Date(knownAt);
    const isKnown = ({ recordedAt }: { recordedAt: string }): boolean =>
      knownAt === undefined || recordedAt <= now.toISOString();
    const file = knownPart(await openAccountFile(this.log, account), isKnown);
    const catalog = await loadCatalog(this.log);
    if (file.events.length === 0)
      throw new NotFound(`Account ${account} was not known at ${isoTime(Math.floor(now.getTime() / 1000))}.`);
    if (!isOpen(file.orders) && file.history.length === 0)
      throw new NotFound(`There is no account ${account}: the import that opened it was withdrawn.`);
    const countKnown = (events: readonly { recordedAt: string }[]): number => events.findLastIndex(isKnown) + 1;
    // An edition that was adopted later reaches only periods that were open then; a restatement reaches further.
    const restated = catalog.tariffs.editionEvents.findIndex(
      (event) => event.type !== 'EditionAdopted' && !isKnown(event),
    );
    const revisions = {
      account: file.events.length,
      tariffs: countKnown(catalog.tariffs.events),
      editions: restated < 0 ? catalog.tariffs.latest.editions : restated,
      sellers: countKnown(catalog.sellers),
    };
    const { timeline } = factsAt(file, catalog, revisions);

    const today = dayAt(now.getTime() / 1000);
    const { retirements } = catalog;
    const first = firstPeriodOf(file.orders) ?? periodOf(today);
    const from = retirements.unfrozen(first);
    const usage = (await loadUsage(this.log, usageNeeded(timeline, from, addPeriods(periodOf(today), 1)))).limitedTo(
      isKnown,
    );
    const period = lastPeriodOf(file, usage, first, periodOf(today));
    if (usageNeeded(timeline, period, period).length > 0)
      retirements.refuseIfFrozen(period, 'Its running bill cannot be shown as it was then.');
    const asOf = Math.max(daysOf(period).first, Math.min(today, daysOf(period).last));
    const facts = factsAt(file, catalog, revisions, usage);
    const start = startOf(file, usage, facts, period, retirements.frozenBefore);
    const { outcome, assessment } = settle(facts, file.history, {
      from: start?.from ?? from,
      through: period,
      period,
      issueDate: isoDate(daysOf(period).last + 1),
    });

    const readings = [
      ...readingsBefore(start?.from ?? from, first, file.history, facts, retirements.frozenBefore),
      readingsIn(assessment),
    ];

    const documents = file.history.flatMap((entry) => entry.documents);
    const { billed, paid } = billedAndPaid(documents, paymentsIn(timeline, documents));
    return {
      account,
      customerNumber: facts.customerNumber,
      buyer: buyerOn(timeline, Math.max(today, asOf)),
      email: detailsOn(timeline, Math.max(today, asOf)).email,
      knownAt,
      period,
      asOf: isoDate(asOf),
      subscriptions: timeline.subscriptions.map((subscription) => subscriptionView(subscription, asOf)),
      consents: timeline.consents
        .filter(({ first, last }) => first <= last)
        .map((consent) => ({ item: consent.item, ...datesOf(consent) })),
      allowances: readings.flatMap(({ allowances }) => allowances),
      prepaidBalances: readings
        .flatMap(({ balances }) => balances)
        .map((each) => ({ ...each, balance: toMoney(each.balance) })),
      alerts: readings.flatMap(({ alerts }) => alerts),
      held: outcome.held.filter((each) => !retirements.isFrozen(each.period)),
      retired: retirements.of(first) && retirements.of(addPeriods(from, -1)),
      balance: { billed, paid, due: sumMoney([billed, negated(paid)]) },
      runningBill: outcome.drafts.map(({ kind, basis, lines, net, vat, total }) => ({
        kind,
        basis,
        lines,
        net,
        vat,
        total,
      })),
      documents: documents.map(({ number, kind, period: each, issueDate, total }) => ({
        number,
        kind,
        period: each,
        issueDate,
        total,
      })),
      history: historyOf(file, usage, timeline),
    };
  }
}

function knownPart(file: AccountFile, isKnown: (event: { recordedAt: string }) => boolean): AccountFile {
  const events = file.events.slice(0, file.events.findLastIndex(isKnown) + 1);
  const history = file.history.slice(0, file.history.findLastIndex(({ event }) => isKnown(event)) + 1);
  return { ...file, events, orders: file.orders.slice(0, events.length), history };
}

/** Closed periods stand as they were carried, unless a close was cut short before it numbered their documents. */
function startOf(
  { orders, history }: AccountFile,
  usage: AccountUsage,
  { timeline, tariffs }: AccountFacts,
  period: Period,
  frozenBefore: Period | undefined,
): Start | undefined {
  if (history.some(({ isNumbered }) => !isNumbered)) return undefined;
  const closed = revisionsClosed(history);
  const late = usage.streams.filter((stream) => stream.events.length > closed(stream.period, stream.number));
  const reopened = [...late.map((stream) => stream.period), ...periodsPaidOtherwise(history, timeline, tariffs)];
  return startFor(period, history, { orders, tariffs, lateUsage: reopened, frozenBefore });
}

/** An order dated far ahead is known, but does not stretch the running bill that far. */
function lastPeriodOf({ orders, history }: AccountFile, usage: AccountUsage, first: Period, current: Period): Period {
  const closed = lastCloseOf(history)?.request.through;
  return [
    ...(closed === undefined ? [] : [addPeriods(closed, 1)]),
    ...usage.streams.flatMap(({ period, events }) => (events.length > 0 ? period : [])),
    ...withoutWithdrawn(orders)
      .map((order) => periodOf(dated(order).day))
      .filter((period) => period <= current),
  ].reduce((latest, period) => (period > latest ? period : latest), first);
}

function historyOf(file: AccountFile, usage: AccountUsage, { moot }: Timeline): AccountView['history'] {
  const withdrawn = withdrawnAmong(file.orders);
  const whyMoot = (order: Order): string | undefined => {
    const withdrawal = withdrawn.get(order);
    return withdrawal ? `withdrawn with import ${withdrawal.import}` : moot.get(order.id);
  };
  return [
    ...file.events.map((event) => ({
      position: event.position,
      ...summaryOf(event),
      order: event.data.order,
      source: event.data.source,
      supersedes: event.data.supersedes,
      moot: whyMoot(event.data.order),
    })),
    ...usage.streams.flatMap(({ events }) =>
      events.map((event) => ({ position: event.position, ...summaryOf(event), amended: amendedBy(event) })),
    ),
    ...file.history.flatMap(({ event, documents }) =>
      documents.map(({ number, kind, total }) => ({
        position: event.position,
        ...envelopeOf(event),
        summary: `${kind} ${number} issued, for ${total}`,
        document: { number, kind, total },
      })),
    ),
  ]
    .sort((left, right) => left.position - right.position)
    .map(({ position, ...summary }) => summary);
}

function amendedBy(event: Recorded<UsageEvent>): HistoryEntry['amended'] {
  if (event.type !== 'RecordVoided') return undefined;
  const { number, period } = parseUsageStream(event.stream);
  return { id: event.data.id, number, period, isVoid: !event.data.replacement };
}
