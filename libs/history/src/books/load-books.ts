import { dated } from '#accounts/evolve';
import { isPaymentOrder } from '#accounts/order';
import type { Order } from '#accounts/order-schema';
import { withoutWithdrawn } from '#accounts/withdrawals';
import type { Document } from '#billing/document';
import { type Payment, paymentOf } from '#billing/receivables/payment';
import type { Log } from '#event-store/log';
import { type BankItem, bankItemsOf } from '#ledger/bank-items';
import type { Books } from '#ledger/journal';
import type { Period } from '#values/calendar';
import { chunksOf } from '#values/collections';
import { allAccounts, type OrderAccepted } from '../accounts/order-events';
import { Closes } from '../closes/close-events';
import { documentsOf } from '../documents/load-documents';
import { streams } from '../streams';
import { readBank } from './bank-events';

const ACCOUNTS_A_READ = 1000;

export interface PaymentOrders {
  /** Those that stand. */
  readonly payments: readonly Payment[];
  readonly revoked: ReadonlySet<string>;
}

export interface Cash {
  readonly payments: readonly Payment[];
  readonly bankItems: readonly BankItem[];
}

/** Those of one account's orders that bear on its payments. */
export function paymentOrdersAmong(orders: readonly Order[]): Order[] {
  return withoutWithdrawn(orders).filter((order) => isPaymentOrder(order) || order.type === 'revoke');
}

export function paymentsAmong(orders: readonly Order[]): PaymentOrders {
  const revoked = new Set(orders.flatMap((order) => (order.type === 'revoke' ? order.order : [])));
  const payments = orders
    .filter(isPaymentOrder)
    .filter(({ id }) => !revoked.has(id))
    .map((order) => paymentOf(dated(order)));
  return { payments, revoked };
}

/** Of all accounts, or `only` of some. */
export async function loadPayments(log: Log, only?: readonly string[]): Promise<PaymentOrders> {
  const orders: Order[] = [];
  for (const accounts of chunksOf(only ?? (await allAccounts(log)), ACCOUNTS_A_READ)) {
    const events = await log.readMany<OrderAccepted>(accounts.map((id) => ({ stream: streams.account(id) })));
    for (const own of events) orders.push(...paymentOrdersAmong(own.map(({ data }) => data.order)));
  }
  return paymentsAmong(orders);
}

/** Orders are read before the bank's stream, so that an import under way cannot show a payment without its row. */
export async function loadCash(log: Log, known?: PaymentOrders): Promise<Cash> {
  const orders = known ?? (await loadPayments(log));
  const { transactions, dismissed } = await readBank(log);
  return { payments: orders.payments, bankItems: bankItemsOf(transactions, orders, dismissed) };
}

export async function allDocuments(log: Log, filter: { period?: Period; account?: string } = {}): Promise<Document[]> {
  const documents: Document[] = [];
  for await (const document of documentsOf(log, filter)) documents.push(document);
  return documents;
}

export async function loadBooks(log: Log): Promise<Books> {
  const { lastClosed } = await Closes.read(log);
  return { closedThrough: lastClosed, documents: await allDocuments(log), ...(await loadCash(log)) };
}
