import { z } from 'zod';
import type { TopUpsReport } from '#ledger/top-ups';
import type { NoticeList } from '#operations/reminders/list-notices';
import type { Reminded } from '#operations/reminders/remind';
import type { NoticeTakenBack } from '#operations/reminders/withdraw-notice';
import { date, dryRun, flag, id, text } from './fields';
import { BOOKKEEPERS, file, json, OPERATORS, READERS, type Route } from './route';

const params = z.object({ number: id.describe('WZ/000000000001/1, percent-encoded, or WZ-000000000001-1') });
const report = { asOf: date.optional(), seller: id.optional() };

export const DEBT_ROUTES = {
  remind: {
    method: 'POST',
    path: '/api/reminders',
    summary: 'Issue, or with dryRun preview, the notices and measures that are due',
    roles: OPERATORS,
    body: z.strictObject({ asOf: date.optional(), dryRun }),
    answer: json<Reminded>(),
  },
  listNotices: {
    method: 'GET',
    path: '/api/notices',
    summary: 'The notices issued, and what the network was asked to do',
    roles: READERS,
    query: z.strictObject({ account: id.optional(), date: date.optional() }),
    answer: json<NoticeList>(),
  },
  noticePdf: {
    method: 'GET',
    path: '/api/notices/:number/pdf',
    summary: "A notice's PDF",
    roles: READERS,
    params,
    answer: file('application/pdf'),
  },
  withdrawNotice: {
    method: 'POST',
    path: '/api/notices/:number/withdrawal',
    summary: 'Take back a wrong notice, and restore what was cut off after it',
    roles: OPERATORS,
    params,
    body: z.strictObject({ reason: text, dryRun }),
    answer: json<NoticeTakenBack>(),
  },
  reportTopUps: {
    method: 'GET',
    path: '/api/reports/top-ups',
    summary: 'Top-ups left on ended cards, and what of them falls due to UKE',
    roles: BOOKKEEPERS,
    query: z.strictObject(report),
    answer: json<TopUpsReport>(),
  },
  exportAgeing: {
    method: 'GET',
    path: '/api/exports/ageing',
    summary: "Ageing, with each debtor's step and bad-debt relief",
    roles: BOOKKEEPERS,
    query: z.strictObject({ ...report, excel: flag }),
    answer: file('text/csv'),
  },
} as const satisfies Record<string, Route>;
