import type { Order } from '#accounts/order-schema';
import type { Fact, Log, Recorded, Tail, Write } from '#event-store/log';
import type { Period } from '#values/calendar';
import { distinct } from '#values/collections';
import type { PhoneNumber } from '#values/phone-number';
import { streams } from '../streams';

export interface OrderSource {
  readonly file: string;
  readonly line: number;
  /** Version 1.0 did not name it. */
  readonly import?: string;
}

/**
 * In an account's stream. The one that opens the account gives it its customer number. `supersedes` are the later
 * orders that it left without effect.
 */
export type OrderAccepted = Fact<
  'OrderAccepted',
  { order: Order; source?: OrderSource; customerNumber?: string; supersedes?: readonly string[] }
>;

/** In the stream of an order's id, a phone number, a service or a customer number: the accounts that it leads to. */
export type Indexed = Fact<'Indexed', { accounts: readonly string[] }>;

/**
 * Orders touch several streams, and an append is atomic on one. So they are first written here, as the appends that
 * they call for: this one append accepts them, and whoever comes next finishes posting them.
 */
export type OrdersAccepted = Fact<'OrdersAccepted', { writes: readonly Write[]; firstActivation?: Period }>;
export type OrdersPosted = Fact<'OrdersPosted', { firstActivation?: Period }>;

/** The orders of a batch, with their places in their accounts' streams. */
export function ordersAcceptedIn({
  writes,
}: OrdersAccepted['data']): (OrderAccepted['data'] & { account: string; revision: number })[] {
  const prefix = streams.account('');
  return writes
    .filter(({ stream }) => stream.startsWith(prefix))
    .flatMap(({ stream, after, facts }) =>
      facts.map((fact, index) => ({
        ...(fact as OrderAccepted).data,
        account: stream.slice(prefix.length),
        revision: (after?.revision ?? 0) + index + 1,
      })),
    );
}

export interface OrderBookState {
  readonly tail: Tail;
  /** The earliest period in which any subscription was ever activated. */
  readonly firstActivation: Period | undefined;
}

/** Posts the last accepted orders if that was left undone. After this, the accounts' streams are complete. */
export function finishPosting(log: Log): Promise<OrderBookState> {
  return log.asOneRun(postAll);
}

async function postAll(log: Log): Promise<OrderBookState> {
  for (;;) {
    const [last] = await log.read<OrdersAccepted | OrdersPosted>({ stream: streams.orders, last: 1 });
    if (last?.type !== 'OrdersAccepted') return { tail: last, firstActivation: last?.data.firstActivation };
    await postOrders(log, last, last, last.actor);
  }
}

/** Makes the appends that the batch at `place` calls for, and says so in the orders' stream. */
export async function postOrders(log: Log, batch: OrdersAccepted, place: Tail, actor: string): Promise<void> {
  const { writes, firstActivation } = batch.data;
  await log.appendOnce(writes, actor);
  const posted: OrdersPosted = { type: 'OrdersPosted', effectiveAt: batch.effectiveAt, data: { firstActivation } };
  await log.append({ stream: streams.orders, after: place, facts: [posted] }, actor);
}

export function accountsIndexed(events: readonly Pick<Recorded<Indexed>, 'data'>[]): string[] {
  return events.length === 0 ? [] : distinct(events.flatMap(({ data }) => data.accounts));
}

/** For each number, every account that has ever had it. */
export async function holdersOf(log: Log, numbers: readonly PhoneNumber[]): Promise<Map<PhoneNumber, string[]>> {
  const events = await log.readMany<Indexed>(numbers.map((number) => ({ stream: streams.number(number) })));
  return new Map(numbers.map((number, index) => [number, accountsIndexed(events[index] ?? [])]));
}

/** In order of id. */
export async function allAccounts(log: Log): Promise<string[]> {
  const prefix = streams.account('');
  return (await log.heads({ prefix })).map(({ stream }) => stream.slice(prefix.length));
}
