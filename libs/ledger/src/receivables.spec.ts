import fc from 'fast-check';
import { isoDate, toDay } from '#values/calendar';
import { sumOf } from '#values/collections';
import { toGrosze, toMoney } from '#values/money';
import { correction, invoice } from '../../../test/support/plain-documents';
import { accountStatement } from './account-statement';
import { ageing } from './ageing';
import { interestOn } from '#billing/receivables/interest';
import { debtsOf } from '#billing/receivables/debts';

const march = invoice(['100.00', '23.00', '123.00']);
const april = invoice(['50.00', '11.50', '61.50'], {
  number: 'FV/DEMO/2026/04/1',
  issueDate: '2026-05-01',
  dueDate: '2026-05-15',
});
const paid = (date: string, amount: string, reference?: string) => ({
  id: `p${date}${amount}`,
  account: 'A1',
  date,
  amount,
  reference,
});
const open = (payments, documents = [march, april], asOf = '2026-12-31') =>
  debtsOf(documents, payments, asOf).debts.map((debt) => toMoney(debt.open));

describe('settlement', () => {
  it('settles the oldest', () => expect(open([paid('2026-05-10', '130.00')])).toEqual(['0.00', '54.50']));

  it('settles the named document first, however its number is spelt', () => {
    expect(open([paid('2026-05-10', '70.00', 'za fv demo-2026-04-001')])).toEqual(['114.50', '0.00']);
  });

  it('keeps an overpayment for the next document', () => {
    expect(debtsOf([march, april], [paid('2026-04-10', '150.00')], '2026-04-30').overpaid).toBe(2700);
    expect(open([paid('2026-04-10', '150.00')])).toEqual(['0.00', '34.50']);
  });

  it('reopens what a reversed payment had settled, from the day of the reversal', () => {
    const payments = [
      paid('2026-05-02', '61.50', april.number),
      paid('2026-05-03', '20.00'),
      paid('2026-05-05', '-61.50'),
    ];
    expect(open(payments, undefined, '2026-05-04')).toEqual(['103.00', '0.00']);
    expect(open(payments)).toEqual(['103.00', '61.50']);
  });

  it('sets a correction against its own document', () => {
    const lowered = correction(april, ['-10.00', '-2.30', '-12.30']);
    expect(open([], [march, april, lowered])).toEqual(['123.00', '49.20']);
  });

  it('loses no grosz, in any order of arrival', () => {
    const day = fc.integer({ min: 0, max: 90 }).map((days) => isoDate(toDay('2026-04-01') + days));
    const amount = fc.integer({ min: -9000, max: 20000 }).filter(Boolean).map(toMoney);
    fc.assert(
      fc.property(fc.array(fc.tuple(day, amount, fc.constantFrom(april.number, undefined))), (rows) => {
        const payments = rows.map((row, index) => ({ ...paid(...row), id: `p${index}` }));
        const settlement = debtsOf([march, april], payments, '2026-12-31');
        const owed = 18450 - sumOf(payments, (payment) => toGrosze(payment.amount));
        expect([sumOf(settlement.debts, (debt) => debt.open), settlement.overpaid]).toEqual([
          Math.max(owed, 0),
          Math.max(-owed, 0),
        ]);
        expect(debtsOf([april, march], payments.toReversed(), '2026-12-31')).toEqual(settlement);
      }),
      { seed: 1 },
    );
  });
});

it('lists an account with a running balance', () => {
  const { rows, debts } = accountStatement([march, april], [paid('2026-04-20', '100.00')], '2026-05-10');
  expect(rows.map(({ balance }) => balance)).toEqual(['123.00', '23.00', '84.50']);
  expect(debts.map(({ daysOverdue }) => daysOverdue)).toEqual([25, 0]);
});

it.each([
  ['2026-04-15', { notDue: '123.00', balance: '123.00' }],
  ['2026-05-15', { notDue: '61.50', days1to30: '123.00' }],
  ['2026-05-16', { days1to30: '61.50', days31to60: '123.00' }],
  ['2026-07-15', { days61to90: '61.50', over90: '123.00' }],
  ['2026-08-01', { over90: '0.00', overpaid: '-15.50', balance: '-15.50' }],
])('ages as of %s', (asOf, total) => {
  expect(ageing([march, april], [paid('2026-08-01', '200.00')], asOf).total).toMatchObject(total);
});

describe('interest', () => {
  const large = invoice(['10000.00', '2300.00', '12300.00']);
  const rates = [{ from: '2026-03-05', percent: '9.25' }];
  const interest = (payments, period: string, table = rates) =>
    interestOn(debtsOf([large], payments, '2026-12-31').debts[0]!, period, table).amount;

  it('is nothing for a payment on the due date, and one day for the day after', () => {
    expect(interest([paid('2026-04-15', '12300.00')], '2026-04')).toBe(0);
    expect(interest([paid('2026-04-16', '12300.00')], '2026-04')).toBe(312); // 12300 × 9.25% / 365 = 3.117
  });

  it('follows part payments and changes of rate', () => {
    // (12300 × 9.25% × 10 + 2300 × 9.25% × 10 + 2300 × 8% × 11) / 365 = 42.545
    const table = [...rates, { from: '2026-05-21', percent: '8' }];
    expect(interest([paid('2026-05-10', '10000.00')], '2026-05', table)).toBe(4255);
  });

  it("starts no earlier than the table's first date", () => {
    expect(interest([], '2026-04', [{ from: '2026-04-30', percent: '9.25' }])).toBe(312);
  });
});
