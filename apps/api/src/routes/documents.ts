import { z } from 'zod';
import type { Document } from '#billing/document';
import type { Amendment } from '#operations/disputes/amend-record';
import type { Correcting } from '#operations/disputes/correct-document';
import type { Explanation } from '#operations/disputes/explain-document';
import type { Reissuing } from '#operations/disputes/reissue-documents';
import type { Replay } from '#operations/disputes/replay-document';
import type { Verification } from '#operations/documents/verify-pdf';
import type { ListedDocument } from '#operations/documents/list-documents';
import type { Page } from '#projections/page';
import { cells, count, date, documentNumber, dryRun, flag, id, paging, period, phone, text } from './fields';
import { AGENTS, file, json, OPERATORS, READERS, type Route } from './route';

const ofDocument = { method: 'GET', roles: READERS, params: z.object({ number: documentNumber }) } as const;
const amendment = {
  number: phone,
  id,
  period: period.optional().describe('Needed only if the number has used the id in several months'),
  reason: text,
  dryRun,
};

export const DOCUMENT_ROUTES = {
  listDocuments: {
    method: 'GET',
    path: '/api/documents',
    summary: 'List documents, newest first',
    roles: READERS,
    query: z.strictObject({
      period: period.optional(),
      account: id.optional(),
      kind: z.enum(['invoice', 'correction', 'debit-note', 'statement']).optional(),
      number: id.optional().describe('A whole number, or its end, as 2026/03/1'),
      only: z.enum(['unpaid', 'overdue', 'ksef-waiting', 'ksef-rejected', 'mail-waiting', 'mail-refused']).optional(),
      standing: flag.describe('With whether each is paid, in KSeF and mailed'),
      ...paging,
    }),
    answer: json<Page<ListedDocument>>(),
  },
  showDocument: { ...ofDocument, path: '/api/documents/:number', summary: 'One document', answer: json<Document>() },
  documentPdf: {
    ...ofDocument,
    path: '/api/documents/:number/pdf',
    summary: "A document's PDF",
    query: z.strictObject({ itemised: flag }),
    answer: file('application/pdf'),
  },
  verifyPdfs: {
    method: 'POST',
    path: '/api/verifications',
    summary: 'Whether each PDF is one that Grosz printed, and of which document',
    roles: READERS,
    upload: true,
    answer: json<{ files: Verification[] }>(),
  },
  explain: {
    ...ofDocument,
    path: '/api/documents/:number/explanation',
    summary: 'Every line, down to records, rules and arithmetic',
    query: z.strictObject({ line: count.optional(), record: id.optional() }),
    answer: json<Explanation>(),
  },
  replay: {
    ...ofDocument,
    path: '/api/documents/:number/replay',
    summary: "Rebuild a document and compare; also what today's log gives",
    answer: json<Replay>(),
  },
  disputeReport: {
    ...ofDocument,
    path: '/api/documents/:number/dispute-report',
    summary: 'What was billed, what was checked and the outcome, for the subscriber',
    query: z.strictObject({ complaint: text.optional(), date: date.optional() }),
    answer: file('application/pdf'),
  },
  correct: {
    ...ofDocument,
    method: 'POST',
    path: '/api/documents/:number/corrections',
    summary: "Issue, or with dryRun preview, the correction that today's log calls for",
    roles: AGENTS,
    body: z.strictObject({ reason: text, issueDate: date.optional(), dryRun }),
    answer: json<Correcting>(),
  },
  reissue: {
    method: 'POST',
    path: '/api/reissues',
    summary: "Correct documents to zero and issue them anew, with today's buyer, seller and date",
    roles: OPERATORS,
    body: z.strictObject({
      numbers: z.array(documentNumber).max(1000).optional(),
      period: period.optional().describe('In place of numbers: every invoice and debit note of this close'),
      reason: text,
      issueDate: date.optional(),
      dryRun,
    }),
    answer: json<Reissuing>(),
  },
  voidRecord: {
    method: 'POST',
    path: '/api/usage/void',
    summary: 'Void a usage record',
    roles: AGENTS,
    body: z.strictObject(amendment),
    answer: json<Amendment>(),
  },
  replaceRecord: {
    method: 'POST',
    path: '/api/usage/replace',
    summary: 'Give a usage record other values',
    roles: AGENTS,
    body: z.strictObject({ ...amendment, changes: cells.describe("By a usage file's columns") }),
    answer: json<Amendment>(),
  },
} as const satisfies Record<string, Route>;
