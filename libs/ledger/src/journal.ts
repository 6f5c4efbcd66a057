import type { Document, DocumentKind, MovementKind } from '#billing/document';
import { daysOf, type IsoDate, isoDate, type Period } from '#values/calendar';
import { compareText, groupBy, sumOf } from '#values/collections';
import { type Grosze, toGrosze } from '#values/money';
import { vatBandOf } from '#values/vat';
import { type BankItem, isCustomers, isFromBank } from './bank-items';
import type { LedgerRole } from './chart';
import { movementRevenueOf, type Revenue, revenueOf } from './revenue';
import { heldTopUpsOf, lapseOf } from './top-ups';
import { booksBySeller, isPayable } from '#billing/receivables/debts';
import type { Payment } from '#billing/receivables/payment';
import { type HeldTopUps, traceRefunds } from '#billing/receivables/refunds';
import type { Seller } from '#billing/seller';

/** Everything that the ledger is projected from. */
export interface Books {
  readonly documents: readonly Document[];
  readonly payments: readonly Payment[];
  readonly bankItems: readonly BankItem[];
  readonly closedThrough: Period | undefined;
}

export interface PaymentShare {
  readonly payment: Payment;
  readonly seller?: Seller;
  /** What it came out of, where that is not the account's balance. */
  readonly outOf?: 'heldTopUps' | 'refunds';
}

export interface Posting {
  readonly role: LedgerRole;
  /** The subscriber's account, under receivables and prepaid balances; the service period, under revenue; a lower rate, under VAT. */
  readonly subaccount?: string;
  /** A debit is positive. */
  readonly amount: Grosze;
}

export interface Entry {
  readonly date: IsoDate;
  /** For a document, the close that issued it; for money, the month in which it moved. */
  readonly period: Period;
  /** A document's number, a payment's id or a bank transaction's. */
  readonly source: string;
  readonly description: string;
  readonly account?: string;
  /** Known for a document, and for a payment of an account that has had one. */
  readonly seller?: Pick<Seller, 'id' | 'nip'>;
  /** Known for a row of a bank statement, and the payment made of it. */
  readonly bankAccount?: string;
  readonly postings: readonly Posting[];
}

const TITLES: Readonly<Record<DocumentKind, string>> = {
  invoice: 'Invoice',
  correction: 'Correction',
  'debit-note': 'Debit note',
  statement: 'Prepaid statement',
};

/** The other side of each movement of a prepaid balance. Those left out are revenue. */
const MOVEMENT_ROLES: Readonly<Partial<Record<MovementKind, LedgerRole>>> = {
  starter: 'topUps',
  'moved-in': 'openingBalances',
  'top-up': 'topUps',
  'transfer-in': 'transfers',
  'transfer-out': 'transfers',
  sos: 'sos',
  'sos-repaid': 'sos',
  held: 'heldTopUps',
};

/** What changes a balance without being a payment, and its other side. */
const PAYMENT_KINDS: Readonly<Record<NonNullable<Payment['kind']>, { title: string; role: LedgerRole }>> = {
  'opening-balance': { title: 'Opening balance', role: 'openingBalances' },
  refund: { title: 'Refund', role: 'refunds' },
  'write-off': { title: 'Write-off', role: 'writeOffs' },
};

/**
 * In order of date. No side of an entry is a plug, so an entry balances only if its source adds up.
 * Books that are only a part of the whole cannot share their payments out among sellers, and must be given `shares`
 * and `topUps`.
 */
export function journalOf(
  { documents, payments, bankItems, closedThrough }: Books,
  shares = sharedOut(payments, documents),
  topUps: readonly HeldTopUps[] = heldTopUpsOf(documents, payments),
): Entry[] {
  const bankAccounts = new Map(
    bankItems.flatMap((item) => (item.parts ?? [item]).map(({ order }) => [order, item.bankAccount])),
  );
  return [
    ...documents.flatMap((document) => documentEntries(document, closedThrough)),
    ...bankItems.map(bankEntry),
    ...shares.map((share) => paymentEntry(share, bankAccounts.get(share.payment.id))),
    ...topUps.map(lapseEntry).filter(({ period }) => period <= (closedThrough ?? '')),
  ]
    .filter(({ postings }) => postings.length > 0)
    .sort((a, b) => compareText(a.date, b.date));
}

/** In the payments' order, each in one part for every seller that it is for. */
export function sharedOut(payments: readonly Payment[], documents: readonly Document[]): PaymentShare[] {
  const documentsOf = groupBy(documents, ({ account }) => account);
  const parts = [...groupBy(payments, ({ account }) => account)].flatMap(([account, own]) =>
    sharesOfAccount(own, documentsOf.get(account) ?? []),
  );
  const partsOf = groupBy(parts, ({ payment }) => payment.id);
  return payments.flatMap(({ id }) => partsOf.get(id) ?? []);
}

function sharesOfAccount(all: readonly Payment[], documents: readonly Document[]): PaymentShare[] {
  const { payments, payouts, topUps } = traceRefunds(all, documents);
  const books = booksBySeller(documents.filter(isPayable), payments);
  return [
    ...topUps.flatMap(({ refunds, seller }) =>
      refunds.map((payment): PaymentShare => ({ payment, seller, outOf: 'heldTopUps' })),
    ),
    ...payouts.map((payment): PaymentShare => ({ payment, outOf: 'refunds' })),
    ...books.flatMap((book) => book.payments.map((payment) => ({ payment, seller: book.seller }))),
    ...(books.some((book) => book.payments.length > 0) ? [] : payments.map((payment) => ({ payment }))),
  ];
}

function lapseEntry(held: HeldTopUps): Entry {
  const { date, vat, net } = lapseOf(held);
  return {
    date,
    period: date.slice(0, 7),
    source: held.statement,
    description: 'Top-ups not claimed, due to UKE',
    account: held.account,
    seller: held.seller,
    postings: nonZero([
      { role: 'heldTopUps', amount: net + vat },
      { role: 'uke', amount: -net },
      { role: 'prepaidVat', amount: -vat },
    ]),
  };
}

/** Fees billed in advance wait as deferred revenue until their own period has been closed. */
function documentEntries(document: Document, closedThrough: Period | undefined): Entry[] {
  const { number: source, account, seller, issueDate, period } = document;
  const isAdvance = ({ servicePeriod }: Revenue): boolean => servicePeriod > period;
  const revenues = revenueOf(document);
  const prepaid = document.kind === 'statement';
  const issue: Entry = {
    source,
    account,
    seller,
    date: issueDate,
    period,
    description: `${TITLES[document.kind]}, ${document.buyer.name}`,
    postings: nonZero([
      { role: prepaid ? 'prepaid' : 'receivable', subaccount: account, amount: toGrosze(document.total) },
      ...revenues.map((revenue) => (isAdvance(revenue) ? deferred(revenue, -revenue.net) : earned(revenue))),
      ...vatPostings(document, prepaid ? 'prepaidVat' : 'vat'),
      ...(prepaid ? movementPostings(document) : []),
    ]),
  };
  const due = revenues.filter((revenue) => isAdvance(revenue) && revenue.servicePeriod <= (closedThrough ?? ''));
  const releases = [...groupBy(due, ({ servicePeriod }) => servicePeriod)].map(([servicePeriod, advances]): Entry => {
    const lastDay = isoDate(daysOf(servicePeriod).last);
    return {
      source,
      account,
      seller,
      date: lastDay > issueDate ? lastDay : issueDate,
      period: servicePeriod,
      description: `Advance fees earned in ${servicePeriod}`,
      postings: nonZero(advances.flatMap((revenue) => [deferred(revenue, revenue.net), earned(revenue)])),
    };
  });
  return [issue, ...releases];
}

/** The standard rate has the account itself, and each lower rate a subaccount. */
export function vatSubaccountOf(rate: number): string | undefined {
  return vatBandOf(rate) === 'standard' ? undefined : String(rate);
}

function vatPostings({ vat, vatTotals }: Document, role: LedgerRole): Posting[] {
  const lower = vatTotals
    .map((total) => ({ role, subaccount: vatSubaccountOf(total.rate), amount: -toGrosze(total.vat) }))
    .filter(({ subaccount }) => subaccount !== undefined);
  return [{ role, amount: -toGrosze(vat) - sumOf(lower, ({ amount }) => amount) }, ...lower];
}

function nonZero(postings: readonly Posting[]): Posting[] {
  return postings.filter(({ amount }) => amount !== 0);
}

function earned({ kind, servicePeriod, net }: Revenue): Posting {
  return { role: kind, subaccount: servicePeriod, amount: -net };
}

function deferred({ servicePeriod }: Revenue, amount: Grosze): Posting {
  return { role: 'deferred', subaccount: servicePeriod, amount };
}

function movementPostings(statement: Document<'statement'>): Posting[] {
  const postings = statement.movements.flatMap(({ kind, amount }): Posting[] => {
    const role = MOVEMENT_ROLES[kind];
    const balance: Posting = { role: 'prepaid', subaccount: statement.account, amount: -toGrosze(amount) };
    return role ? [balance, { role, amount: toGrosze(amount) }] : [balance];
  });
  return [...postings, ...movementRevenueOf(statement).map(earned)];
}

/** Customers' money goes into suspense, and only a payment order takes it out again. */
function bankEntry(item: BankItem): Entry {
  const amount = toGrosze(item.amount);
  return {
    date: item.date,
    period: item.date.slice(0, 7),
    source: item.id,
    description: ['Bank statement', item.payer, item.title].filter(Boolean).join(', '),
    bankAccount: item.bankAccount,
    postings: [
      { role: 'bank', amount },
      { role: isCustomers(item) ? 'suspense' : 'otherBankItems', amount: -amount },
    ],
  };
}

function paymentEntry({ payment, seller, outOf }: PaymentShare, bankAccount: string | undefined): Entry {
  const { kind, id, account, date, amount, reference } = payment;
  const paid = toGrosze(amount);
  const ofMoney = {
    title: outOf ? 'Refund paid out' : paid < 0 ? 'Payment reversed' : 'Payment',
    role: isFromBank(id) ? 'suspense' : 'bank',
  } as const;
  const { title, role } = kind === undefined ? ofMoney : PAYMENT_KINDS[kind];
  return {
    date,
    period: date.slice(0, 7),
    source: id,
    description: [title, reference].filter(Boolean).join(', '),
    account,
    seller,
    bankAccount,
    postings: [
      { role, amount: paid },
      outOf ? { role: outOf, amount: -paid } : { role: 'receivable', subaccount: account, amount: -paid },
    ],
  };
}
