import type { Document } from '#billing/document';
import { isPayable } from '#billing/receivables/debts';
import type { Payment } from '#billing/receivables/payment';
import { traceRefunds, unclaimed } from '#billing/receivables/refunds';
import { distinct, groupBy, sumOf } from '#values/collections';
import { type Grosze, type Money, toGrosze, toMoney } from '#values/money';
import type { LedgerRole } from './chart';
import { type Books, type Entry, vatSubaccountOf } from './journal';
import { lapseOf } from './top-ups';
import { isVatInvoice } from './vat-register';

type Balances = Map<string, Grosze>;

/**
 * Where a journal fails to balance, or disagrees with what its documents, payments and statements say of themselves.
 * The books may be those of one period, or those of one account without the bank's rows.
 */
export function findingsIn(journal: readonly Entry[], books: Books, { hasBank = true } = {}): string[] {
  const { documents, bankItems, closedThrough = '' } = books;
  const documentsOf = groupBy(documents, ({ account }) => account);
  const paymentsOf = groupBy(books.payments, ({ account }) => account);
  const traced = distinct([...documentsOf.keys(), ...paymentsOf.keys()]).map((account) =>
    traceRefunds(paymentsOf.get(account) ?? [], documentsOf.get(account) ?? []),
  );
  const payments = traced.flatMap((each) => each.payments);
  const statements = documents.filter((document) => document.kind === 'statement');
  const owed = summed([
    ...documents.filter(isPayable).map(({ account, total }) => [account, toGrosze(total)] as const),
    ...payments.map(({ account, amount }) => [account, -toGrosze(amount)] as const),
  ]);
  const onCards = summed(
    [...groupBy(statements, ({ tariff, subscription }) => `${tariff} ${subscription}`).values()].map((ofCard) => {
      const [first] = ofCard;
      const last = ofCard.at(-1) ?? first;
      return [first.account, toGrosze(first.openingBalance) - toGrosze(last.closingBalance)] as const;
    }),
  );
  const unassigned = sumOf(bankItems, ({ status, amount, unassigned: left = amount }) =>
    status === 'suspense' ? toGrosze(left) : 0,
  );
  const ordered = (kind: Payment['kind']): Grosze => amountOf(books.payments.filter((each) => each.kind === kind));
  const paidOut = amountOf(traced.flatMap(({ payouts }) => payouts));
  const topUps = traced.flatMap((each) => each.topUps);
  const lapsed = topUps.filter((held) => lapseOf(held).date.slice(0, 7) <= closedThrough);
  const setAside = amountOf(statements.flatMap(({ movements }) => movements).filter(({ kind }) => kind === 'held'));
  const stillHeld = setAside - amountOf(topUps.flatMap(({ refunds }) => refunds)) + sumOf(lapsed, unclaimed);
  const vat = summed(
    documents
      .filter(isVatInvoice)
      .flatMap(({ vatTotals }) => vatTotals)
      .map((total) => [vatSubaccountOf(total.rate) ?? '', -toGrosze(total.vat)] as const),
  );

  const postings = groupBy(
    journal.flatMap((entry) => entry.postings),
    ({ role }) => role,
  );
  const disagreements = (role: LedgerRole, expected: Balances, source: string): string[] => {
    const posted = summed((postings.get(role) ?? []).map(({ subaccount = '', amount }) => [subaccount, amount]));
    return distinct([...posted.keys(), ...expected.keys()]).flatMap((key) => {
      const has = posted.get(key) ?? 0;
      const should = expected.get(key) ?? 0;
      const name = key === '' ? role : `${role} account of ${key}`;
      return has === should ? [] : `the ledger's ${name} is ${toMoney(has)}, but ${source} ${toMoney(should)}`;
    });
  };
  return [
    ...journal.flatMap(imbalanceOf),
    ...documents.flatMap(misstatementsOf),
    ...disagreements('receivable', owed, 'documents less payments come to'),
    ...disagreements('prepaid', onCards, "the cards' balances call for"),
    ...(hasBank ? disagreements('suspense', whole(-unassigned), 'unassigned bank transactions call for') : []),
    ...disagreements('refunds', whole(ordered('refund') - paidOut), 'refunds not yet paid out come to'),
    ...disagreements('writeOffs', whole(ordered('write-off')), 'the write-offs come to'),
    ...disagreements('heldTopUps', whole(stillHeld), 'the top-ups of ended cards call for'),
    ...disagreements('uke', whole(-sumOf(lapsed, (held) => lapseOf(held).net)), 'lapsed top-ups call for'),
    ...disagreements('vat', vat, 'the VAT register calls for'),
  ];
}

function whole(amount: Grosze): Balances {
  return new Map([['', amount]]);
}

function amountOf(entries: readonly { readonly amount: Money }[]): Grosze {
  return sumOf(entries, ({ amount }) => toGrosze(amount));
}

function imbalanceOf({ source, postings }: Entry): string[] {
  const sum = sumOf(postings, ({ amount }) => amount);
  return sum === 0 ? [] : [`the ledger's entry for ${source} is out of balance by ${toMoney(sum)}`];
}

function misstatementsOf(document: Document): string[] {
  if (document.kind !== 'invoice') return [];
  const { previous, payments, otherDocuments, toPay } = document.balance;
  const sum = toGrosze(previous) - toGrosze(payments) + toGrosze(otherDocuments) + toGrosze(document.total);
  return sum === toGrosze(toPay)
    ? []
    : [`${document.number} asks for ${toPay}, but its balance comes to ${toMoney(sum)}`];
}

function summed(amounts: readonly (readonly [string, Grosze])[]): Balances {
  const sums: Balances = new Map();
  for (const [key, amount] of amounts) sums.set(key, (sums.get(key) ?? 0) + amount);
  return sums;
}
