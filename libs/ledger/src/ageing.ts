import { type IsoDate, toDay } from '#values/calendar';
import { compareText, distinct, groupBy, sumOf } from '#values/collections';
import { type Money, sumMoney, toMoney } from '#values/money';
import type { Document } from '#billing/document';
import { booksBySeller, type Debt, type Debts, debtsOf, isPayable, type Payable } from '#billing/receivables/debts';
import type { Payment } from '#billing/receivables/payment';
import { traceRefunds } from '#billing/receivables/refunds';
import { isSellerNamed } from '#billing/seller';
import { type Relief, reliefOn, type TaxedDebt, taxedPartOf } from './bad-debts';
import type { Stage } from './reminders/steps';

export const AGEING_COLUMNS = [
  'notDue',
  'days1to30',
  'days31to60',
  'days61to90',
  'over90',
  'overpaid',
  'balance',
] as const;

/** Open amounts by days past their due date. `overpaid` is below zero; `balance` is the sum of the rest. */
export type AgedAmounts = Readonly<Record<(typeof AGEING_COLUMNS)[number], Money>>;

export interface AgedAccount extends AgedAmounts {
  readonly account: string;
  readonly name: string;
  /** How far reminders have gone, if they have begun. */
  readonly step?: Stage;
  readonly badDebtRelief?: Relief;
}

export interface Ageing {
  readonly asOf: IsoDate;
  /** Those that owe something or have overpaid. */
  readonly accounts: readonly AgedAccount[];
  readonly total: AgedAmounts;
}

/** What an account has left open at the end of a day. */
export interface Debtor extends Pick<Debts, 'overpaid'> {
  readonly account: string;
  readonly name: string;
  readonly debts: readonly (Pick<Debt, 'number' | 'dueDate' | 'open'> & { readonly taxed?: TaxedDebt })[];
}

/** With `seller`, an id or a NIP, only what is owed to that one. */
export function ageing(
  documents: readonly Document[],
  payments: readonly Payment[],
  asOf: IsoDate,
  seller?: string,
): Ageing {
  const documentsOf = groupBy(documents, ({ account }) => account);
  const paymentsOf = groupBy(payments, ({ account }) => account);
  const debtors = distinct([...documentsOf.keys(), ...paymentsOf.keys()]).map((account) =>
    debtorOf(account, documentsOf.get(account) ?? [], paymentsOf.get(account) ?? [], asOf, seller),
  );
  return ageingOf(debtors, asOf);
}

export function debtorOf(
  account: string,
  issued: readonly Document[],
  payments: readonly Payment[],
  asOf: IsoDate,
  seller?: string,
): Debtor {
  const documents = issued.filter(isPayable);
  const { debts, overpaid } = debtsTo(seller, documents, traceRefunds(payments, issued).payments, asOf);
  const open = debts
    .filter((debt) => debt.open !== 0)
    .map((debt) => ({
      number: debt.number,
      dueDate: debt.dueDate,
      open: debt.open,
      taxed: taxedPartOf(debt, documents),
    }));
  return { account, name: documents.at(-1)?.buyer.name ?? '', debts: open, overpaid };
}

export function ageingOf(
  debtors: Iterable<Debtor>,
  asOf: IsoDate,
  steps: ReadonlyMap<string, Stage> = new Map(),
): Ageing {
  const accounts = Array.from(debtors, (debtor) => ({
    account: debtor.account,
    name: debtor.name,
    ...aged(debtor, asOf),
    step: steps.get(debtor.account),
    badDebtRelief: reliefOn(debtor.debts, asOf),
  }))
    .filter(({ balance, overpaid }) => balance !== '0.00' || overpaid !== '0.00')
    .sort((left, right) => compareText(left.account, right.account));
  const totals = AGEING_COLUMNS.map((column) => [column, sumMoney(accounts.map((row) => row[column]))]);
  return { asOf, accounts, total: Object.fromEntries(totals) as AgedAmounts };
}

/** An account is named by its last document, so one that has none yet takes its name from `names`. */
export function withNames(report: Ageing, names: ReadonlyMap<string, string>): Ageing {
  const accounts = report.accounts.map((row) => {
    const name = row.name === '' ? names.get(row.account) : undefined;
    return name === undefined ? row : { ...row, name };
  });
  return { ...report, accounts };
}

function debtsTo(
  seller: string | undefined,
  documents: readonly Payable[],
  payments: readonly Payment[],
  asOf: IsoDate,
): Debts {
  if (seller === undefined) return debtsOf(documents, payments, asOf);
  const each = booksBySeller(documents, payments)
    .filter((book) => isSellerNamed(book.seller, seller))
    .map((book) => debtsOf(book.documents, book.payments, asOf));
  return { debts: each.flatMap(({ debts }) => debts), overpaid: sumOf(each, ({ overpaid }) => overpaid) };
}

function aged({ debts, overpaid }: Debtor, asOf: IsoDate): AgedAmounts {
  const today = toDay(asOf);
  const late = debts.map(({ dueDate, open }) => ({ days: today - toDay(dueDate), open }));
  const lateBy = (least: number, most: number): Money =>
    toMoney(sumOf(late, ({ days, open }) => (least <= days && days <= most ? open : 0)));
  return {
    notDue: lateBy(-Infinity, 0),
    days1to30: lateBy(1, 30),
    days31to60: lateBy(31, 60),
    days61to90: lateBy(61, 90),
    over90: lateBy(91, Infinity),
    overpaid: toMoney(-overpaid),
    balance: toMoney(sumOf(debts, ({ open }) => open) - overpaid),
  };
}
