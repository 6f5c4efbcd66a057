import { hash } from 'node:crypto';
import type { Document } from '#billing/document';
import { isPayable } from '#billing/receivables/debts';
import type { Payment } from '#billing/receivables/payment';
import { type HeldTopUps, holdsTopUps, traceRefunds } from '#billing/receivables/refunds';
import { identityOfSeller, isSellerNamed, type Seller } from '#billing/seller';
import type { Log } from '#event-store/log';
import type { Database, Statement } from '#event-store/sqlite/database';
import { streams } from '#history/streams';
import { type Debtor, debtorOf } from '#ledger/ageing';
import { type PaymentShare, sharedOut } from '#ledger/journal';
import type { IsoDate, Period } from '#values/calendar';
import { compareText, distinct, groupBy } from '#values/collections';
import { project } from '../project';
import { idsChanged, LIST, type Projection, selectJson } from '../projection';
import { newDocuments } from './new-documents';
import { foldPayments, PAYMENT_TABLES } from './payment-tables';

/** The bulk of a document, on which no debt depends. */
const LEFT_OUT = { lines: [], vatTotals: [], allowances: undefined, balance: undefined };

/**
 * Each account's payable documents, statements that hold top-ups, and payments, and the debts that they leave open from `since`, the last of their
 * dates. `seller` is the key of its first document's seller, unless it has had several, or top-ups are held.
 */
export const RECEIVABLES: Projection = {
  name: 'receivables',
  version: 3,
  follows: [streams.account(''), streams.allSeries],
  schema: `${PAYMENT_TABLES}
    CREATE INDEX payments_by_month ON payments (month, account, place, payment);
    CREATE TABLE sellers (key TEXT PRIMARY KEY, seller TEXT) WITHOUT ROWID;
    CREATE TABLE documents (
      account TEXT, series TEXT, serial INTEGER, seller TEXT, document TEXT,
      PRIMARY KEY (account, series, serial)) WITHOUT ROWID;
    CREATE TABLE holders (account TEXT PRIMARY KEY) WITHOUT ROWID;
    CREATE TABLE accounts (account TEXT PRIMARY KEY, since TEXT, seller TEXT, debtor TEXT) WITHOUT ROWID;`,

  async apply(tables, changes, log) {
    await foldPayments(tables, changes, log);
    const touched = new Set(idsChanged(changes, streams.account('')));
    const addSeller = tables.prepare('INSERT OR IGNORE INTO sellers VALUES (?, ?)');
    const addDocument = tables.prepare('INSERT INTO documents VALUES (?, ?, ?, ?, ?)');
    const addHolder = tables.prepare('INSERT OR IGNORE INTO holders VALUES (?)');
    for await (const { issue, document } of newDocuments(log, changes)) {
      if (holdsTopUps(document)) addHolder.run(document.account);
      else if (!isPayable(document)) continue;
      const { seller, ...rest } = document;
      const key = keyOf(seller);
      addSeller.run(key, JSON.stringify(seller));
      addDocument.run(document.account, issue.stream, issue.revision, key, JSON.stringify({ ...rest, ...LEFT_OUT }));
      touched.add(document.account);
    }

    const receivables = new Receivables(tables);
    const put = tables.prepare('INSERT OR REPLACE INTO accounts VALUES (?, ?, ?, ?)');
    for (const account of touched) {
      const documents = receivables.documentsOf(account);
      const payments = receivables.paymentsOf(account);
      const since =
        [...documents.map(({ issueDate }) => issueDate), ...payments.map(({ date }) => date)].sort().at(-1) ?? '';
      const isSole =
        documents.every(isPayable) && distinct(documents.map(({ seller }) => identityOfSeller(seller))).length === 1;
      const debtor = debtorOf(account, documents, payments, since);
      put.run(account, since, isSole && documents[0] ? keyOf(documents[0].seller) : null, JSON.stringify(debtor));
    }
  },
};

function keyOf(seller: Seller): string {
  return hash('sha256', JSON.stringify(seller)).slice(0, 16);
}

export class Receivables {
  private readonly sellers: ReadonlyMap<string | null, Seller>;
  private readonly documents: Statement<[string], [seller: string, document: string]>;
  private readonly payments: Statement<[string], string>;

  constructor(private readonly tables: Database) {
    const sellers = tables.prepare<[], [string, string]>('SELECT key, seller FROM sellers', 'array').all();
    this.sellers = new Map(sellers.map(([key, seller]) => [key, JSON.parse(seller) as Seller]));
    this.documents = tables.prepare(
      'SELECT seller, document FROM documents WHERE account = ? ORDER BY series, serial',
      'array',
    );
    this.payments = tables.prepare('SELECT payment FROM payments WHERE account = ? ORDER BY place', 'value');
  }

  /** Without their lines and annexes. */
  documentsOf(account: string): Document[] {
    return this.documents
      .all(account)
      .map(([key, document]) => Object.assign(JSON.parse(document), { seller: this.sellers.get(key) }) as Document);
  }

  paymentsOf(account: string): Payment[] {
    return this.payments.all(account).map((payment) => JSON.parse(payment) as Payment);
  }

  /** Only an account with something dated after `asOf`, or with several sellers to choose from, is worked out again. */
  *debtors(asOf: IsoDate, sellerName?: string): Generator<Debtor> {
    const accounts = this.tables.prepare<[], [string, IsoDate, string | null, string]>(
      'SELECT account, since, seller, debtor FROM accounts',
      'array',
    );
    for (const [account, since, key, debtor] of accounts.iterate()) {
      const sole = this.sellers.get(key);
      if (sellerName !== undefined && sole && !isSellerNamed(sole, sellerName)) continue;
      if (since <= asOf && (sellerName === undefined || sole)) yield JSON.parse(debtor) as Debtor;
      else yield debtorOf(account, this.documentsOf(account), this.paymentsOf(account), asOf, sellerName);
    }
  }

  /** By account. */
  heldTopUps(): HeldTopUps[] {
    return this.tables
      .prepare<[], string>('SELECT account FROM holders', 'value')
      .all()
      .sort(compareText)
      .flatMap((account) => traceRefunds(this.paymentsOf(account), this.documentsOf(account)).topUps);
  }

  /** Every account, after all its documents and payments, whatever their dates. */
  latestDebtors(): Debtor[] {
    return selectJson<Debtor>(this.tables, 'SELECT debtor FROM accounts');
  }

  latestDebtorsAmong(accounts: readonly string[]): Debtor[] {
    return selectJson<Debtor>(
      this.tables,
      `SELECT debtor FROM accounts WHERE account IN ${LIST}`,
      JSON.stringify(accounts),
    );
  }

  /** Their numbers. */
  openDebtsDueBefore(day: IsoDate): string[] {
    const sql = "SELECT value ->> 'number' FROM accounts, json_each(debtor, '$.debts') WHERE value ->> 'dueDate' < ?";
    return this.tables.prepare<[IsoDate], string>(sql, 'value').all(day);
  }

  /** A month's payments by account, each in one part for every seller that it is for. */
  sharesIn(month: Period): PaymentShare[] {
    const payments = selectJson<Payment>(
      this.tables,
      'SELECT payment FROM payments WHERE month = ? ORDER BY account, place',
      month,
    );
    const sellerOf = this.tables.prepare<[string], string | null>(
      'SELECT seller FROM accounts WHERE account = ?',
      'value',
    );
    return [...groupBy(payments, ({ account }) => account)].flatMap(([account, own]) => {
      const seller = this.sellers.get(sellerOf.get(account) ?? null);
      if (seller && !own.some(({ amount }) => amount.startsWith('-')))
        return own.map((payment) => ({ payment, seller }));
      return sharedOut(this.paymentsOf(account), this.documentsOf(account)).filter(({ payment }) =>
        payment.date.startsWith(month),
      );
    });
  }
}

export function fromReceivables<Answer>(log: Log, answer: (receivables: Receivables) => Answer): Promise<Answer> {
  return project(log, RECEIVABLES, (tables) => answer(new Receivables(tables)));
}
