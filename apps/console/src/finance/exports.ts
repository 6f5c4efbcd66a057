import { download } from '../api/client';

export interface Scope {
  readonly period?: string;
  readonly seller?: string;
}

export interface Export {
  readonly title: string;
  readonly about: string;
  /** By the name of each format. */
  readonly formats: Readonly<Record<string, (scope: Scope) => Promise<void>>>;
}

const CSV = { format: 'csv' } as const;
const EXCEL = { format: 'csv', excel: 'true' } as const;

const rowsOf = (route: 'exportDocuments' | 'exportUsage'): Export['formats'] => ({
  'JSON Lines': ({ period }) => download(route, { query: { period } }),
  CSV: ({ period }) => download(route, { query: { period, ...CSV } }),
  'CSV for Excel': ({ period }) => download(route, { query: { period, ...EXCEL } }),
});

export const EXPORTS: readonly Export[] = [
  { title: 'Documents', about: 'One row for each document, of every seller.', formats: rowsOf('exportDocuments') },
  { title: 'Usage', about: 'Every record, rated on today’s log.', formats: rowsOf('exportUsage') },
  {
    title: 'Journal',
    about: 'The double-entry journal.',
    formats: {
      hledger: (query) => download('exportJournal', { query }),
      CSV: (scope) => download('exportJournal', { query: { ...scope, ...CSV } }),
      'CSV for Excel': (scope) => download('exportJournal', { query: { ...scope, ...EXCEL } }),
    },
  },
  {
    title: 'VAT register',
    about: 'One seller’s sales. Here the period is the month of issue.',
    formats: {
      JPK_V7M: async (scope) => {
        if (!scope.period) throw new Error('JPK_V7M is for one month. Choose the period above.');
        await download('exportVat', { query: { ...scope, format: 'jpk' } });
      },
      CSV: (query) => download('exportVat', { query }),
      'CSV for Excel': (scope) => download('exportVat', { query: { ...scope, ...EXCEL } }),
    },
  },
  {
    title: 'KSeF',
    about: 'FA(3) files of invoices and corrections, in a zip.',
    formats: {
      Businesses: (query) => download('exportKsef', { query }),
      'Consumers too': (scope) => download('exportKsef', { query: { ...scope, consumers: 'true' } }),
    },
  },
];
