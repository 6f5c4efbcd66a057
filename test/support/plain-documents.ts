import type { Document, Line } from '#billing/document';
import { INVENTED_SELLER } from '#billing/seller';

export const line = (amount: string, more: Partial<Line> = {}): Line => ({
  kind: 'subscription',
  servicePeriod: '2026-03',
  key: 'plan',
  description: 'Abonament',
  detail: '601 234 567',
  quantity: 1,
  unit: 'mies.',
  unitPrice: amount,
  amount,
  vatRate: 23,
  ...more,
});

const common = (net: string, vat: string, total: string) => ({
  account: 'A1',
  tariff: 'sample',
  tariffName: 'Sample',
  period: '2026-03',
  issueDate: '2026-04-01',
  dueDate: '2026-04-15',
  bankAccount: INVENTED_SELLER.bankAccount,
  seller: INVENTED_SELLER,
  buyer: { name: 'Zmyślona Firma', street: 'ul. Żadna 1', postcode: '00-001', city: 'Łódź', nip: '9999999999' },
  basis: 'net' as const,
  lines: [line(net)],
  vatTotals: [{ rate: 23, net, vat, gross: total }],
  net,
  vat,
  total,
});

/** Documents with the amounts given, for tests of what is made of documents. */
export const invoice = (
  [net, vat, total]: [string, string, string],
  more: Partial<Document<'invoice'>> = {},
): Document<'invoice'> => ({
  ...common(net, vat, total),
  kind: 'invoice',
  number: 'FV/DEMO/2026/03/1',
  allowances: [],
  itemised: false,
  balance: { previous: '0.00', payments: '0.00', otherDocuments: '0.00', toPay: total },
  ...more,
});

export const correction = (
  { number, kind, issueDate, period, vatTotals, total: billed }: Document<'invoice' | 'debit-note'>,
  [net, vat, total]: [string, string, string],
  more: Partial<Document<'correction'>> = {},
): Document<'correction'> => ({
  ...common(net, vat, total),
  kind: 'correction',
  number: 'FK/DEMO/2026/04/1',
  period: '2026-04',
  issueDate: '2026-05-01',
  dueDate: '2026-05-15',
  corrects: number,
  reason: 'Reklamacja',
  original: { kind, issueDate, period, vatTotals, total: billed },
  ...more,
});

export const debitNote = (total: string, more: Partial<Document<'debit-note'>> = {}): Document<'debit-note'> => ({
  ...common(total, '0.00', total),
  kind: 'debit-note',
  number: 'NO/DEMO/2026/03/1',
  lines: [line(total, { kind: 'penalty', vatRate: null })],
  vatTotals: [],
  ...more,
});

export const statement = (
  [net, vat, total]: [string, string, string],
  more: Pick<Document<'statement'>, 'movements' | 'openingBalance' | 'closingBalance'> & Partial<Document<'statement'>>,
): Document<'statement'> => ({
  ...common(net, vat, total),
  kind: 'statement',
  number: 'ZK/DEMO/2026/03/1',
  basis: 'gross',
  lines: [line(total, { kind: 'usage' })],
  card: '601234567',
  subscription: 's1',
  allowances: [],
  itemised: false,
  outgoingUntil: '2026-04-30',
  incomingUntil: '2026-05-30',
  ...more,
});
