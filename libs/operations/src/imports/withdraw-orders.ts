import { dated } from '#accounts/evolve';
import type { Order } from '#accounts/order-schema';
import { type Withdrawal, withoutWithdrawn } from '#accounts/withdrawals';
import { CONFLICT, untilUncontested } from '#event-store/contention';
import type { Log, Tail } from '#event-store/log';
import { acceptedOrdersOf } from '#history/accounts/accepted-orders';
import {
  finishPosting,
  type OrderAccepted,
  type OrdersAccepted,
  ordersAcceptedIn,
  type OrdersPosted,
} from '#history/accounts/order-events';
import { StagedStreams } from '#history/accounts/staged-streams';
import { loadCatalog } from '#history/catalog';
import { checkLeavesFrozen } from '#history/retention/frozen-orders';
import { streams } from '#history/streams';
import { today } from '#history/today';
import { isFromBank } from '#ledger/bank-items';
import { type Period, periodOf } from '#values/calendar';
import { chunksOf, distinct } from '#values/collections';
import { someOf } from '#values/words';
import { checkNothingDepends, type Removal } from './dependent-orders';
import { keepEarliest, type TakenBack, type Withdrawing } from './withdrawing';

const EVENTS_A_READ = 50;
const ACCOUNTS_A_READ = 1000;

/** Whether an order that was accepted at this position is the import's. */
type IsOwn = (accepted: OrderAccepted['data'], position: number) => boolean;

export async function withdrawOrderImport(withdrawing: Withdrawing): Promise<TakenBack> {
  const { id, through } = withdrawing.origin;
  const removals = await withdrawOrders(withdrawing, ({ order, source }, position) => {
    if (!source || isFromBank(order.id)) return false;
    return through === undefined ? source.import === id : source.import === undefined && position <= through;
  });

  const accounts = new Map<string, Period>();
  const periods = new Set<Period>();
  for (const { account, order } of removals) {
    periods.add(periodOf(dated(order).day));
    keepEarliest(accounts, account, periodOf(dated(order).day));
  }
  const idsOf = (some: readonly Removal[]): string[] => distinct(some.map(({ order }) => order.id));
  const own = removals.filter(({ isRevocation }) => !isRevocation);
  const revocations = idsOf(removals.filter(({ isRevocation }) => isRevocation));
  const ownIds = new Set(idsOf(own));
  const revived = own.flatMap(({ order }) => (order.type === 'revoke' && !ownIds.has(order.order) ? order.order : []));
  const unopened = own.filter(({ order }) => order.type === 'open-account').map(({ account }) => account);
  const billed = await withSettlements(withdrawing.log, unopened);
  const notes: [names: string[], text: string][] = [
    [revocations, 'These later revocations of its orders go with them'],
    [distinct(revived), 'These orders that it revoked count again'],
    [
      billed,
      'These accounts were billed, and keep their documents. If one is opened again for another buyer, reissue them',
    ],
  ];
  const warnings = notes.filter(([names]) => names.length > 0).map(([names, text]) => `${text}: ${someOf(names)}.`);
  return { rows: ownIds.size, accounts, periods, warnings };
}

async function withSettlements(log: Log, accounts: readonly string[]): Promise<string[]> {
  const settled = new Set((await log.heads({ prefix: streams.billing('') })).map(({ stream }) => stream));
  return accounts.filter((account) => settled.has(streams.billing(account)));
}

/**
 * Takes back the orders that still stand, or refuses if others depend on them. It undoes the batches that accepted them
 * from the last to the first, each by one append to `orders`. So a crash leaves the import's beginning, never half of a
 * transfer or an order without its account. If anyone else places an order meanwhile, the rest is checked again.
 */
export async function withdrawOrders(withdrawing: Withdrawing, isOwn: IsOwn): Promise<Removal[]> {
  const { log, origin, actor, progress } = withdrawing;
  const done: Removal[] = [];
  await untilUncontested('withdraw the orders', async () => {
    const book = await finishPosting(log);
    const { steps, standing } = await plan(log, await ownBatches(log, book.tail, origin.after, isOwn));
    await checkNothingDepends(log, origin.id, steps.flat(), standing);
    await checkNothingIsFrozen(log, origin.id, steps.flat(), standing);

    let { tail } = book;
    for (const [index, step] of steps.entries()) {
      const staged = new StagedStreams(log);
      await staged.load(step.map(({ account }) => streams.account(account)));
      for (const { account, order } of step)
        await staged.add(streams.account(account), withdrawalOf(order, withdrawing));
      const accepted: OrdersAccepted = {
        type: 'OrdersAccepted',
        effectiveAt: log.clock().toISOString(),
        data: { writes: staged.writes(), firstActivation: book.firstActivation },
      };
      await withdrawing.begin();
      const stored = await log.append({ stream: streams.orders, after: tail, facts: [accepted] }, actor);
      if (!stored) return CONFLICT;
      done.push(...step);
      ({ tail } = await finishPosting(log));
      if (tail?.revision !== stored.revision + 1) return CONFLICT;
      progress?.('Withdrawing', index + 1, steps.length);
    }
    return undefined;
  });
  return done;
}

async function checkNothingIsFrozen(
  log: Log,
  id: string,
  removals: readonly Removal[],
  standing: ReadonlyMap<string, readonly Order[]>,
): Promise<void> {
  const { retirements, tariffs } = await loadCatalog(log);
  if (retirements.frozenBefore === undefined) return;
  const removed = new Set(removals.map(({ order }) => order));
  for (const [account, orders] of standing) {
    const left = orders.filter((order) => !removed.has(order));
    checkLeavesFrozen(retirements, orders, left, tariffs.bookAt(), `Withdrawing import ${id} from account ${account}`);
  }
}

function withdrawalOf({ id, date }: Order, { log, origin, reason }: Withdrawing): OrderAccepted {
  const order: Withdrawal = {
    type: 'revoke',
    id: `withdrawal-${origin.id}`,
    date: today(log),
    order: id,
    reason,
    import: origin.id,
  };
  return { type: 'OrderAccepted', effectiveAt: date, data: { order } };
}

interface Place {
  readonly account: string;
  readonly revision: number;
}

/** Where the import's orders are in their accounts' streams, by the batch that accepted them, newest first. */
async function ownBatches(log: Log, tail: Tail, after: number, isOwn: IsOwn): Promise<Place[][]> {
  const batches: Place[][] = [];
  for (let through = tail?.revision ?? 0; through > 0; through -= EVENTS_A_READ) {
    const slice = { stream: streams.orders, from: Math.max(1, through - EVENTS_A_READ + 1), through };
    for (const event of (await log.read<OrdersAccepted | OrdersPosted>(slice)).reverse()) {
      if (event.position <= after) return batches;
      if (event.type !== 'OrdersAccepted') continue;
      const own = ordersAcceptedIn(event.data).filter((accepted) => isOwn(accepted, event.position));
      batches.push(own.map(({ account, revision }) => ({ account, revision })));
    }
  }
  return batches;
}

/** A revocation goes with its order: left behind, it would revoke the next to take that id. */
async function plan(
  log: Log,
  batches: readonly Place[][],
): Promise<{ steps: Removal[][]; standing: Map<string, readonly Order[]> }> {
  const all = new Map<string, Order[]>();
  for (const accounts of chunksOf(distinct(batches.flat().map(({ account }) => account)), ACCOUNTS_A_READ)) {
    for (const [account, orders] of await acceptedOrdersOf(log, accounts)) all.set(account, orders);
  }
  const standing = new Map([...all].map(([account, orders]) => [account, withoutWithdrawn(orders)]));
  const orderAt = ({ account, revision }: Place): Order | undefined => all.get(account)?.[revision - 1];
  const own = new Set(batches.flat().map(orderAt));

  const removalsAt = (place: Place): Removal[] => {
    const { account } = place;
    const order = orderAt(place);
    const orders = standing.get(account);
    if (!order || !orders?.includes(order)) return [];
    const revocations = orders.filter(
      (other) => other.type === 'revoke' && other.order === order.id && !own.has(other),
    );
    return [
      ...revocations.map((revocation) => ({ account, order: revocation, isRevocation: true })),
      { account, order },
    ];
  };
  const steps = batches.map((places) => places.toReversed().flatMap(removalsAt)).filter(({ length }) => length > 0);
  return { steps, standing };
}
