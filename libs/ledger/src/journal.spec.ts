import { correction, debitNote, invoice, line, statement } from '../../../test/support/plain-documents';
import { bankItemsOf } from './bank-items';
import { type Books, journalOf } from './journal';
import { revenueByMonth } from './revenue';

function balances(books: Partial<Books>) {
  const sums: Record<string, number> = {};
  const entries = journalOf({ documents: [], payments: [], bankItems: [], closedThrough: '2026-03', ...books });
  for (const { postings } of entries) {
    expect(postings.reduce((sum, { amount }) => sum + amount, 0)).toBe(0);
    for (const { role, subaccount, amount } of postings) {
      const name = subaccount ? `${role}:${subaccount}` : role;
      sums[name] = (sums[name] ?? 0) + amount;
      if (sums[name] === 0) delete sums[name];
    }
  }
  return sums;
}

const advance = invoice(['100.00', '23.00', '123.00'], {
  lines: [
    line('80.00', { servicePeriod: '2026-04' }),
    line('25.00', { kind: 'usage' }),
    line('-5.00', { kind: 'credit' }),
  ],
});

it('defers an advance fee until its period is closed', () => {
  const march = { 'receivable:A1': 12300, vat: -2300, 'usage:2026-03': -2500, 'credit:2026-03': 500 };
  expect(balances({ documents: [advance] })).toEqual({ ...march, 'deferred:2026-04': -8000 });
  expect(balances({ documents: [advance], closedThrough: '2026-04' })).toEqual({
    ...march,
    'subscription:2026-04': -8000,
  });
});

it("takes a correction off its own service period's revenue", () => {
  const lowered = correction(advance, ['-30.00', '-6.90', '-36.90'], {
    lines: [line('-30.00', { servicePeriod: '2026-04' })],
  });
  const documents = [advance, lowered, debitNote('50.00')];
  expect(balances({ documents, closedThrough: '2026-04' })).toMatchObject({
    'receivable:A1': 13610,
    'subscription:2026-04': -5000,
    'penalty:2026-03': -5000,
    vat: -1610,
  });
  expect(revenueByMonth(documents, '2026-03')).toMatchObject([
    { period: '2026-03', usage: '25.00', credit: '-5.00', penalty: '50.00', total: '70.00', deferred: false },
    { period: '2026-04', subscription: '50.00', total: '50.00', deferred: true },
  ]);
});

it("shares a gross invoice's VAT among its lines to the grosz", () => {
  // Line by line the VAT would be 0.02; the invoice has 0.31 × 23 / 123 = 0.058.
  const lines = [line('0.11'), ...Array.from({ length: 10 }, () => line('0.02', { kind: 'usage' }))];
  expect(balances({ documents: [invoice(['0.25', '0.06', '0.31'], { basis: 'gross', lines })] })).toEqual({
    'receivable:A1': 31,
    vat: -6,
    'subscription:2026-03': -5,
    'usage:2026-03': -20,
  });
});

it('follows a prepaid balance from its starter to its forfeiture', () => {
  const amounts = { starter: '9.00', sos: '1.00', 'top-up': '25.00', 'transfer-out': '-5.00', forfeiture: '-17.70' };
  const movements = Object.entries(amounts).map(([kind, amount]) => ({ kind, amount, date: '2026-03-10' }));
  const card = statement(['10.00', '2.30', '12.30'], { movements, openingBalance: '0.00', closingBalance: '0.00' });
  expect(balances({ documents: [card] })).toEqual({
    topUps: 3400,
    sos: 100,
    transfers: -500,
    'usage:2026-03': -1000,
    prepaidVat: -230,
    'forfeiture:2026-03': -1770,
  });
});

it('keeps in suspense what no order has taken out', () => {
  const transactions = ['10.00', '20.00', '-3.00'].map((amount, index) => ({
    id: String(index).repeat(16),
    date: '2026-04-02',
    amount,
    reversal: false,
    title: '',
  }));
  const payments = [
    { id: `bank:${transactions[0]!.id}`, account: 'A1', date: '2026-04-02', amount: '10.00' },
    { id: 'cash', account: 'A1', date: '2026-04-03', amount: '1.00' },
  ];
  const bankItems = bankItemsOf(transactions, { payments, revoked: new Set() }, new Set());
  expect(balances({ payments, bankItems })).toEqual({
    bank: 2800,
    suspense: -2000,
    otherBankItems: 300,
    'receivable:A1': -1100,
  });
});
