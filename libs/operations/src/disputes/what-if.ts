import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { decide } from '#accounts/decide';
import { timelineOf } from '#accounts/evolve';
import { spell } from '#accounts/order';
import { type Order, parseOrder } from '#accounts/order-schema';
import { splitPlanName } from '#accounts/subscription';
import { activationIn, isTakeover } from '#accounts/takeover';
import type { Line } from '#billing/document';
import { type Totals, totalsOf } from '#billing/issuing/totals';
import { changesBetween, type OwedChange } from '#billing/owed-changes';
import { assess, type Sources } from '#billing/owed/assess';
import type { Charge } from '#billing/owed/charge';
import { firstPeriodOf, usageNeeded } from '#billing/reopening';
import type { Start } from '#billing/resuming';
import { carriedInto } from '#billing/settle';
import { issuedIn, lastCloseOf } from '#billing/settlement';
import { withoutWithdrawn } from '#accounts/withdrawals';
import { Log } from '#event-store/log';
import { openAccountFile } from '#history/accounts/account-file';
import { loadUsage } from '#history/accounts/account-usage';
import { checkLeavesFrozen } from '#history/retention/frozen-orders';
import { Retirements } from '#history/retention/retirements';
import { currentTariffs } from '#history/tariffs/tariff-catalog';
import type { TariffDefinition } from '#tariff/schema';
import { Tariff } from '#tariff/tariff';
import type { TariffBook } from '#tariff/tariff-book';
import { daysOf, isoDate, type Period } from '#values/calendar';
import { groupBy, ownEntry } from '#values/collections';
import { type Money, negated, sumMoney, toMoney } from '#values/money';
import type { PhoneNumber } from '#values/phone-number';
import { Refusal } from '#values/refusal';
import { Handles } from '../handles';
import { DisputesDesk } from './disputes.module';

/** Any of these may be combined. */
export interface Supposition {
  /** Ids of the period's records to leave out. */
  readonly without?: readonly string[];
  /** Whose records those are, where two of the account's numbers have used the same id. */
  readonly number?: PhoneNumber;
  readonly orders?: readonly Order[];
  /** As if the account's subscriptions had always been on this plan. */
  readonly plan?: string;
  /** Drafts, as if they had been published. */
  readonly tariffs?: readonly TariffDefinition[];
}

export interface WhatIfRequest extends Supposition {
  readonly account: string;
  readonly period: Period;
}

type Sums = Omit<Totals, 'vatTotals'>;

/** What is owed for the period's own services, whichever documents bill them. */
export interface WhatIfResult {
  readonly account: string;
  readonly period: Period;
  readonly actual: Sums;
  readonly supposed: Sums;
  readonly difference: Money;
  /** Those of later closed periods too: they are the knock-on effects. */
  readonly changes: readonly OwedChange[];
  /** The period's records whose charge would change. */
  readonly records: readonly {
    readonly id: string;
    readonly number: string;
    readonly before: string;
    readonly after: string;
  }[];
}

/** Today's log against the same with a supposition. It writes nothing. */
export class WhatIf extends Query<WhatIfResult> {
  constructor(readonly request: WhatIfRequest) {
    super();
  }
}

@Handles(WhatIf, DisputesDesk, 'quick')
export class WhatIfHandler implements IQueryHandler<WhatIf> {
  constructor(private readonly log: Log) {}

  async execute({ request }: WhatIf): Promise<WhatIfResult> {
    const { account, period, without = [] } = request;
    const file = await openAccountFile(this.log, account);
    const tariffs = await currentTariffs(this.log);
    const supposedTariffs = tariffs.with(...(request.tariffs ?? []).map((draft) => new Tariff(draft)));
    const orders = supposedOrders(withoutWithdrawn(file.orders), request, supposedTariffs);
    const timeline = timelineOf(file.orders, tariffs);
    const supposedTimeline = timelineOf(orders, supposedTariffs);

    const retirements = await Retirements.read(this.log);
    retirements.refuseIfFrozen(period);
    checkLeavesFrozen(
      retirements,
      orders.slice(0, orders.length - (request.orders?.length ?? 0)),
      orders,
      supposedTariffs,
      'The supposed order',
    );
    const from = retirements.unfrozen(firstPeriodOf([...file.orders, ...orders]) ?? period);
    const closed = lastCloseOf(file.history)?.request.through;
    const through = closed !== undefined && closed > period ? closed : period;
    const usage = await loadUsage(this.log, [
      ...usageNeeded(timeline, from, through),
      ...usageNeeded(supposedTimeline, from, through),
    ]);
    const run = (sources: Omit<Sources, 'issued'>): Scenario =>
      scenarioOf(
        { ...sources, issued: issuedIn(file.history) },
        { from, carried: carriedInto(from, file.history) },
        through,
        period,
      );
    const actual = run({ timeline, tariffs, usage: usage.source });
    const isMeant = (number: string): boolean => number === (request.number ?? number);
    const ids = [...actual.records.values()].flatMap(({ id, number }) => (isMeant(number) ? id : []));
    const unknown = without.find((id) => !ids.includes(id));
    if (unknown !== undefined) throw new Refusal(`Account ${account} has no record ${unknown} in ${period}.`);
    const supposed = run({
      timeline: supposedTimeline,
      tariffs: supposedTariffs,
      usage: (each, number) =>
        usage.source(each, number).filter(({ id }) => each !== period || !isMeant(number) || !without.includes(id)),
    });

    const records = [...new Map([...actual.records, ...supposed.records])].flatMap(([name, { id, number }]) => {
      const before = actual.records.get(name)?.charge ?? 'absent';
      const after = supposed.records.get(name)?.charge ?? 'absent';
      return before === after ? [] : { id, number, before, after };
    });
    const linesOf = ({ charges }: Scenario): Line[] => charges.map(({ line }) => line);
    const difference = sumMoney([supposed.sums.total, negated(actual.sums.total)]);
    return {
      account,
      period,
      actual: actual.sums,
      supposed: supposed.sums,
      difference,
      changes: changesBetween(linesOf(actual), linesOf(supposed)),
      records,
    };
  }
}

/** Unless it says otherwise, it is of the period's first day. */
export function supposedOrder(fields: Record<string, unknown>, period: Period): Order {
  const parsed = parseOrder({ id: 'what-if', date: isoDate(daysOf(period).first), ...fields });
  if ('reason' in parsed) throw new Refusal(`The supposed order is not valid: ${parsed.reason}.`);
  return parsed.order;
}

function supposedOrders(
  accepted: readonly Order[],
  { account, plan, orders = [] }: WhatIfRequest,
  tariffs: TariffBook,
): Order[] {
  const supposed = plan === undefined ? [...accepted] : onPlan(accepted, plan, tariffs);
  for (const order of orders) {
    if (order.account !== undefined && order.account !== account)
      throw new Refusal(`The supposed order is not for account ${account}.`);
    try {
      decide(supposed, order, tariffs);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`The supposed order would be rejected: ${error.message}.`) : error;
    }
    supposed.push(order);
  }
  return supposed;
}

/** Under another tariff only the service itself is kept: its items and terms mean nothing there. */
function onPlan(orders: readonly Order[], name: string, tariffs: TariffBook): Order[] {
  const { tariff, plan } = splitPlanName(name);
  const target = tariffs.published.findLast(({ id }) => id === tariff)?.definition;
  const line = ownEntry(target?.plans, plan)?.line;
  if (!line) throw new Refusal(`There is no plan ${name}.`);
  const isSameTariff = orders
    .flatMap((order) => activationIn(order) ?? [])
    .every((order) => splitPlanName(order.plan).tariff === tariff);
  if (!isSameTariff && target?.prepaid)
    throw new Refusal(`${name} is prepaid, so what it costs depends on top-ups that were never made.`);

  const kept: readonly Order['type'][] = ['open-account', 'activate', 'add-number', 'assign', 'terminate', 'revoke'];
  return orders
    .filter(({ type }) => (isSameTariff ? type !== 'change-plan' : kept.includes(type)))
    .map((order) => {
      if (isTakeover(order)) return { ...order, contract: onPlan(order.contract, name, tariffs) };
      if (order.type !== 'activate') return order;
      if ((line === 'none') !== (order.number === undefined))
        throw new Refusal(`${spell(order)} cannot be on ${name}: only one of them has a phone number.`);
      return { ...order, plan: name, term: isSameTariff ? order.term : undefined, price: undefined };
    });
}

interface Scenario {
  readonly charges: readonly Charge[];
  readonly sums: Sums;
  readonly records: ReadonlyMap<string, { id: string; number: string; charge: string }>;
}

function scenarioOf(sources: Sources, { from, carried }: Start, through: Period, period: Period): Scenario {
  const records = new Map<string, { id: string; number: string; charge: string }>();
  const observer: Sources['observer'] = (rating, _, each) => {
    const { id, number } = rating.record;
    if (each === period)
      records.set(`${number} ${id}`, {
        id,
        number,
        charge: rating.status === 'held' ? 'held' : toMoney(rating.charge),
      });
  };
  const charges = assess({ ...sources, observer }, from, through, carried).charges.filter(
    ({ line }) => line.servicePeriod >= period,
  );
  const own = groupBy(
    charges.filter(({ line }) => line.servicePeriod === period),
    ({ tariff }) => tariff,
  );
  const totals = [...own].map(([tariff, ofTariff]) =>
    totalsOf(
      ofTariff.map(({ line }) => line),
      sources.tariffs.on(tariff, Infinity).basis,
    ),
  );
  const sum = (field: keyof Sums): Money => sumMoney(totals.map((each) => each[field]));
  return { charges, records, sums: { net: sum('net'), vat: sum('vat'), total: sum('total') } };
}
