import { z } from 'zod';
import type { Ageing } from '#ledger/ageing';
import type { BankItem } from '#ledger/bank-items';
import type { MonthlyRevenue } from '#ledger/revenue';
import type { ListedPayment } from '#operations/payments/list-payments';
import type { Page } from '#projections/page';
import { date, documentNumber, dryRun, flag, id, paging, period, text } from './fields';
import { BOOKKEEPERS, file, json, OPERATORS, READERS, type Route } from './route';

const onPayment = { method: 'POST', roles: OPERATORS, params: z.object({ id }) } as const;
const report = { method: 'GET', roles: BOOKKEEPERS } as const;

const excel = flag.describe('With format=csv, for Polish Excel');
const rows = { period: period.optional(), account: id.optional(), format: z.enum(['jsonl', 'csv']).default('jsonl') };
const books = { period: period.optional(), seller: id.optional() };

export const FINANCE_ROUTES = {
  listPayments: {
    method: 'GET',
    path: '/api/payments',
    summary: 'Bank transactions by date; the unmatched ones have the status suspense, and ranked suggestions',
    roles: READERS,
    query: z.strictObject({
      status: z.enum(['suspense', 'assigned', 'other']).optional(),
      period: period.optional(),
      account: id.optional(),
      ...paging,
    }),
    answer: json<Page<ListedPayment>>(),
  },
  assignPayment: {
    ...onPayment,
    path: '/api/payments/:id/assign',
    summary: 'Put a transaction on an account',
    body: z.strictObject({ account: id, dryRun }),
    answer: json<BankItem>(),
  },
  splitPayment: {
    ...onPayment,
    path: '/api/payments/:id/split',
    summary: 'Share a transaction out among accounts, to the grosz',
    body: z.strictObject({
      parts: z.array(z.strictObject({ account: id, amount: id.describe('Above zero, such as 61.50') })),
      dryRun,
    }),
    answer: json<BankItem>(),
  },
  dismissPayment: {
    ...onPayment,
    path: '/api/payments/:id/dismiss',
    summary: "Take out of suspense what is no customer's money",
    body: z.strictObject({ reason: text, dryRun }),
    answer: json<BankItem>(),
  },
  reportRevenue: {
    ...report,
    path: '/api/reports/revenue',
    summary: 'Net revenue by kind, for each month of service',
    query: z.strictObject({ seller: id.optional() }),
    answer: json<{ months: MonthlyRevenue[] }>(),
  },
  reportAgeing: {
    ...report,
    path: '/api/reports/ageing',
    summary: 'Who owed what on a day, and for how long',
    query: z.strictObject({ asOf: date.optional(), seller: id.optional() }),
    answer: json<Ageing>(),
  },
  exportDocuments: {
    ...report,
    path: '/api/exports/documents',
    summary: 'One row for each document',
    query: z.strictObject({ ...rows, excel }),
    answer: file('application/jsonl', 'text/csv'),
  },
  exportUsage: {
    ...report,
    path: '/api/exports/usage',
    summary: "One row for each record, rated on today's log",
    query: z.strictObject({ ...rows, excel, status: z.enum(['rated', 'held', 'voided']).optional() }),
    answer: file('application/jsonl', 'text/csv'),
  },
  exportJournal: {
    ...report,
    path: '/api/exports/journal',
    summary: 'The double-entry journal',
    query: z.strictObject({ ...books, format: z.enum(['hledger', 'csv']).default('hledger'), excel }),
    answer: file('text/plain', 'text/csv'),
  },
  exportVat: {
    ...report,
    path: '/api/exports/vat',
    summary: 'The VAT sales register of a month of issue',
    query: z.strictObject({ ...books, format: z.enum(['csv', 'jpk']).default('csv'), excel, withPrepaid: flag }),
    answer: file('text/csv', 'application/xml'),
  },
  exportKsef: {
    ...report,
    path: '/api/exports/ksef',
    summary: 'FA(3) files, with a report.json that lists them and any that failed',
    query: z.strictObject({
      ...books,
      number: documentNumber.optional(),
      consumers: flag,
      unsent: flag,
      receipts: flag,
    }),
    answer: file('application/zip'),
  },
} as const satisfies Record<string, Route>;
