import { type IsoDate, toDay } from '#values/calendar';
import { compareText, distinct, groupBy, sumOf } from '#values/collections';
import { type Money, sumMoney, toMoney } from '#values/money';
import { type Payable, type Payment, debtsOf, type Debts } from '#billing/receivables/debts';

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

export interface Ageing {
  readonly asOf: IsoDate;
  /** Those whose balance is not zero. */
  readonly accounts: readonly (AgedAmounts & { readonly account: string; readonly name: string })[];
  readonly total: AgedAmounts;
}

export function ageing(documents: readonly Payable[], payments: readonly Payment[], asOf: IsoDate): Ageing {
  const documentsOf = groupBy(documents, ({ account }) => account);
  const paymentsOf = groupBy(payments, ({ account }) => account);
  const accounts = distinct([...documentsOf.keys(), ...paymentsOf.keys()])
    .sort(compareText)
    .map((account) => {
      const own = documentsOf.get(account) ?? [];
      const settlement = debtsOf(own, paymentsOf.get(account) ?? [], asOf);
      return { account, name: own.at(-1)?.buyer.name ?? '', ...aged(settlement, asOf) };
    })
    .filter(({ balance }) => balance !== '0.00');
  const totals = AGEING_COLUMNS.map((column) => [column, sumMoney(accounts.map((row) => row[column]))]);
  return { asOf, accounts, total: Object.fromEntries(totals) as AgedAmounts };
}

function aged({ debts, overpaid }: Debts, asOf: IsoDate): AgedAmounts {
  const lateBy = (least: number, most: number): Money =>
    toMoney(
      sumOf(debts, ({ dueDate, open }) => {
        const days = toDay(asOf) - toDay(dueDate);
        return least <= days && days <= most ? open : 0;
      }),
    );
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
