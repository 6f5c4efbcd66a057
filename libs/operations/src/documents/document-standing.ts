import { debtsOf, END_OF_TIME, isPayable } from '#billing/receivables/debts';
import { traceRefunds } from '#billing/receivables/refunds';
import type { Log } from '#event-store/log';
import { type SellerChoice, Sellers } from '#history/books/sellers';
import { today } from '#history/today';
import { usesKsef } from '#ledger/ksef-duty';
import { fromReceivables } from '#projections/books/receivables';
import type { DocumentEntry } from '#projections/directory/entries';
import { fromMailbag, type LetterEntry } from '#projections/mail/mailbag';
import { type KsefOutbox, ksefOutboxOf, ksefRecordsAmong } from '#projections/outbox/ksef-outbox';
import { unlessDamaged } from '#projections/unless-damaged';
import type { IsoDate } from '#values/calendar';
import { distinct } from '#values/collections';
import { type Money, toGrosze, toMoney } from '#values/money';

export type StandingFilter = 'unpaid' | 'overdue' | 'ksef-waiting' | 'ksef-rejected' | 'mail-waiting' | 'mail-refused';

export interface PaymentStanding {
  /** `settled` has nothing open, but was not all paid: corrections or a write-off took the debt away. */
  readonly status: 'open' | 'overdue' | 'paid' | 'settled';
  readonly dueDate: IsoDate;
  readonly open: Money;
}

export interface KsefStanding {
  readonly status: 'waiting' | 'rejected' | 'withdrawn' | 'numbered';
  readonly ksefNumber?: string;
  /** KSeF's own words for a rejection. */
  readonly reason?: string;
}

/** How a document stands today. */
export interface DocumentStanding {
  /** Absent if it asks for no money, or while a damaged event keeps the books from being read. */
  readonly payment?: PaymentStanding;
  /** Absent if it does not go to KSeF. */
  readonly ksef?: KsefStanding;
  readonly mail?: Pick<LetterEntry, 'status' | 'to' | 'reply' | 'at'>;
}

export async function documentStandings(
  log: Log,
  entries: readonly DocumentEntry[],
  choice: SellerChoice,
): Promise<DocumentStanding[]> {
  const numbers = entries.map(({ number }) => number);
  const payments = await unlessDamaged(paymentStandings(log, distinct(entries.map(({ account }) => account))));
  const ksef = await unlessDamaged(ksefStandings(log, numbers, choice));
  const letters = await unlessDamaged(fromMailbag(log, (bag) => bag.named(numbers)));
  return numbers.map((number) => {
    const letter = letters?.find(({ id }) => id === number);
    return {
      payment: payments?.get(number),
      ksef: ksef?.get(number),
      mail: letter && { status: letter.status, to: letter.to, reply: letter.reply, at: letter.at },
    };
  });
}

/** The numbers of all the documents that stand so. */
export async function numbersThatAre(log: Log, filter: StandingFilter, choice: SellerChoice): Promise<string[]> {
  switch (filter) {
    case 'unpaid':
    case 'overdue':
      return fromReceivables(log, (books) => books.openDebtsDueBefore(filter === 'overdue' ? today(log) : END_OF_TIME));
    case 'ksef-waiting':
    case 'ksef-rejected':
      return (await ksefOutboxes(log, choice))
        .flatMap(({ unnumbered }) => unnumbered)
        .flatMap(({ number, rejection }) => ((rejection !== undefined) === (filter === 'ksef-rejected') ? number : []));
    case 'mail-waiting':
    case 'mail-refused': {
      const statuses =
        filter === 'mail-refused' ? (['refused'] as const) : (['waiting', 'unanswered', 'deferred'] as const);
      return fromMailbag(log, (bag) => bag.withStatus(statuses).map(({ id }) => id));
    }
  }
}

function paymentStandings(log: Log, accounts: readonly string[]): Promise<Map<string, PaymentStanding>> {
  const day = today(log);
  return fromReceivables(log, (books) => {
    const standings = new Map<string, PaymentStanding>();
    for (const account of accounts) {
      const issued = books.documentsOf(account);
      const documents = issued.filter(isPayable);
      const { payments } = traceRefunds(books.paymentsOf(account), issued);
      for (const { number, dueDate, total } of documents) {
        if (toGrosze(total) > 0) standings.set(number, { status: 'settled', dueDate, open: '0.00' });
      }
      for (const { number, dueDate, open, settledBy } of debtsOf(documents, payments, END_OF_TIME).debts) {
        const unpaid = dueDate < day ? 'overdue' : 'open';
        const cleared = settledBy.some(({ isWriteOff }) => isWriteOff) ? 'settled' : 'paid';
        standings.set(number, { status: open > 0 ? unpaid : cleared, dueDate, open: toMoney(open) });
      }
    }
    return standings;
  });
}

async function ksefStandings(
  log: Log,
  numbers: readonly string[],
  choice: SellerChoice,
): Promise<Map<string, KsefStanding>> {
  const standings = new Map<string, KsefStanding>();
  for (const { number, ksefNumber } of await ksefRecordsAmong(log, numbers))
    standings.set(number, { status: 'numbered', ksefNumber });
  // These come last, since a trial's number does not count once the seller is in production.
  for (const { unnumbered, withdrawn } of await ksefOutboxes(log, choice)) {
    for (const { number, rejection } of unnumbered)
      standings.set(number, { status: rejection ? 'rejected' : 'waiting', reason: rejection?.reason });
    for (const number of withdrawn) standings.set(number, { status: 'withdrawn' });
  }
  return standings;
}

async function ksefOutboxes(log: Log, { sellers }: SellerChoice): Promise<KsefOutbox[]> {
  const { current } = await Sellers.read(log, sellers);
  return Promise.all(current.filter(usesKsef).map((seller) => ksefOutboxOf(log, seller)));
}
