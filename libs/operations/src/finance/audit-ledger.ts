import type { Order } from '#accounts/order-schema';
import type { Document } from '#billing/document';
import type { Log } from '#event-store/log';
import { journalOf } from '#ledger/journal';
import { findingsIn } from '#ledger/proof';
import type { Period } from '#values/calendar';
import { Closes } from '../closing/close-events';
import { allDocuments, loadCash, paymentsAmong } from './load-books';

/** What an audit has read already: the period's documents, each account's in order of issue, and all orders. */
export interface AlreadyRead {
  readonly documents: readonly Document[];
  readonly orders: readonly Order[];
}

/** Findings: none if the ledger balances and agrees with documents, payments, prepaid balances and the VAT register. */
export async function auditLedger(log: Log, period?: Period, read?: AlreadyRead): Promise<string[]> {
  const { payments, bankItems } = await loadCash(log, read && paymentsAmong(read.orders));
  const isInPeriod = ({ date }: { date: string }): boolean => date.startsWith(period ?? '');
  const books = {
    documents: read?.documents ?? (await allDocuments(log, { period })),
    payments: payments.filter(isInPeriod),
    bankItems: bankItems.filter(isInPeriod),
    closedThrough: (await Closes.read(log)).lastClosed,
  };
  return findingsIn(journalOf(books), books);
}
