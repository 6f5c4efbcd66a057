import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { dated } from '#accounts/evolve';
import type { Order } from '#accounts/order-schema';
import { isPrepaid } from '#accounts/subscription';
import type { Draft } from '#billing/document';
import { totalsOf } from '#billing/issuing/totals';
import { changesBetween, type OwedChange } from '#billing/owed-changes';
import { billedAndPaid } from '#billing/receivables/payment';
import { paymentsIn } from '#billing/receivables/refunds';
import { readingsIn } from '#billing/resuming';
import { settle } from '#billing/settle';
import { lastCloseOf } from '#billing/settlement';
import { Log } from '#event-store/log';
import {
  type AccountFile,
  currentFacts,
  factsAt,
  firstRateable,
  latestRevisions,
  openAccountFile,
} from '#history/accounts/account-file';
import { type Catalog, loadCatalog } from '#history/catalog';
import { addPeriods, daysOf, isoDate, type Period, periodOf } from '#values/calendar';
import { compareText, groupBy, sumOf } from '#values/collections';
import { type Grosze, type Money, toGrosze, toMoney } from '#values/money';
import { Refusal } from '#values/refusal';
import type { Basis } from '#values/vat';
import { Handles } from '../handles';
import { OrdersDesk } from './orders.module';
import { type OrderPlaced, PlaceOrder, PlaceOrderHandler } from './place-order';

/** Every amount is a difference: with the order, less without it. */
export interface OrderCost extends OrderPlaced {
  /** The last close that is counted: the one after the order, or the end of service that it sets, takes effect. */
  readonly through: Period;
  readonly changes: readonly (Pick<OwedChange, 'kind' | 'servicePeriod' | 'description' | 'difference'> & {
    readonly basis: Basis;
  })[];
  /** Of invoices, corrections and debit notes, with VAT worked out for each month of service. */
  readonly total: Money;
  /** Of what is due at once, without a document. */
  readonly due: Money;
  /** Of the prepaid cards' balances, at the end of the order's period. */
  readonly onCards: Money;
}

/** What an order would cost an account if nothing else came, penalties included. It writes nothing. */
export class CostOrder extends Query<OrderCost> {
  constructor(readonly request: Omit<PlaceOrder['request'], 'dryRun'> & { readonly account: string }) {
    super();
  }
}

@Handles(CostOrder, OrdersDesk, 'quick')
export class CostOrderHandler implements IQueryHandler<CostOrder> {
  constructor(private readonly log: Log) {}

  async execute({ request: { account, fields, ...placing } }: CostOrder): Promise<OrderCost> {
    if ((fields.account ?? account) !== account) throw new Refusal(`The supposed order is not for account ${account}.`);
    const trial = this.log.overlaid();
    const without = await openAccountFile(trial, account);
    const placed = await new PlaceOrderHandler(trial).execute(
      new PlaceOrder({ ...placing, fields: { ...fields, account } }),
    );
    const withIt = await openAccountFile(trial, account);
    const catalog = await loadCatalog(trial);

    const period = periodOf(dated(placed.order).day);
    const through = lastPeriodCounted(placed.order, without, withIt, catalog);
    const before = await outlookOf(trial, without, catalog, period, through);
    const after = await outlookOf(trial, withIt, catalog, period, through);
    const changesIn = (basis: Basis): OrderCost['changes'] => {
      const linesOf = ({ drafts }: Outlook): Draft['lines'] =>
        drafts.flatMap((draft) => (draft.basis === basis ? draft.lines : []));
      return changesBetween(linesOf(before), linesOf(after)).map(
        ({ kind, servicePeriod, description, difference }) => ({ kind, servicePeriod, description, difference, basis }),
      );
    };
    return {
      ...placed,
      through,
      changes: [...changesIn('net'), ...changesIn('gross')].sort((left, right) =>
        compareText(left.servicePeriod, right.servicePeriod),
      ),
      total: toMoney(after.total - before.total),
      due: toMoney(before.paid - after.paid + after.billed - before.billed),
      onCards: toMoney(after.onCards - before.onCards),
    };
  }
}

function lastPeriodCounted(order: Order, without: AccountFile, withIt: AccountFile, catalog: Catalog): Period {
  const endsIn = (file: AccountFile): number[] =>
    factsAt(file, catalog, latestRevisions(file, catalog))
      .timeline.subscriptions.filter((subscription) => !isPrepaid(subscription) && subscription.last !== Infinity)
      .map(({ last }) => last);
  const before = endsIn(without);
  const after = endsIn(withIt);
  const moved = [...before, ...after].filter((day) => before.includes(day) !== after.includes(day));
  const closed = lastCloseOf(withIt.history)?.request.through;
  const last = Math.max(dated(order).day, ...moved, ...(closed === undefined ? [] : [daysOf(closed).last]));
  return addPeriods(periodOf(last), 1);
}

interface Outlook {
  readonly drafts: readonly Draft[];
  readonly total: Grosze;
  readonly billed: Grosze;
  readonly paid: Grosze;
  readonly onCards: Grosze;
}

async function outlookOf(
  log: Log,
  file: AccountFile,
  catalog: Catalog,
  period: Period,
  through: Period,
): Promise<Outlook> {
  const first = firstRateable(file, catalog);
  const from = first === undefined || first > through ? through : first;
  const request = { from, through, period: through, issueDate: isoDate(daysOf(through).last + 1) };
  const { facts } = await currentFacts(log, file, catalog, request);
  const { outcome, assessment } = settle(facts, file.history, request);
  const documents = file.history.flatMap((entry) => entry.documents);
  const { billed, paid } = billedAndPaid(documents, paymentsIn(facts.timeline, documents));
  return {
    drafts: outcome.drafts,
    total: sumOf(outcome.drafts, (draft) => (draft.kind === 'statement' ? 0 : monthByMonth(draft))),
    billed: toGrosze(billed),
    paid: toGrosze(paid),
    onCards: sumOf(readingsIn(assessment).balances, (card) => (card.period === period ? card.balance : 0)),
  };
}

/** One draft stands for several months' invoices, each of which would round its own VAT. */
function monthByMonth({ lines, basis }: Draft): Grosze {
  const months = [...groupBy(lines, ({ servicePeriod }) => servicePeriod).values()];
  return sumOf(months, (own) => toGrosze(totalsOf(own, basis).total));
}
