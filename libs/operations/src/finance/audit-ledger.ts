import type { Document } from '#billing/document';
import type { Log } from '#event-store/log';
import { journalOf } from '#ledger/journal';
import { findingsIn } from '#ledger/proof';
import type { Period } from '#values/calendar';
import { Closes } from '../closing/close-events';
import { allDocuments, loadCash, type PaymentOrders } from './load-books';

/** What an audit has read already. Each card's statements must be in order of issue. */
export interface AlreadyRead {
  readonly documents?: readonly Document[];
  readonly orders?: PaymentOrders;
}

/** Findings: none if the ledger balances and agrees with documents, payments, prepaid balances and the VAT register. */
export async function auditLedger(log: Log, period?: Period, read: AlreadyRead = {}): Promise<string[]> {
  const { payments, bankItems } = await loadCash(log, read.orders);
  const isInPeriod = ({ date }: { date: string }): boolean => date.startsWith(period ?? '');
  const books = {
    documents: read.documents ?? (await allDocuments(log, { period })),
    payments: payments.filter(isInPeriod),
    bankItems: bankItems.filter(isInPeriod),
    closedThrough: (await Closes.read(log)).lastClosed,
  };
  return findingsIn(journalOf(books), books);
}
