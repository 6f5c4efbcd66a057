import { z } from 'zod';
import type { AuditReport } from '#operations/audit/audit-store';
import type { PeriodClosed } from '#operations/closing/close-periods';
import type { ClosePreview } from '#operations/closing/close-preview';
import type { CloseList } from '#operations/closing/list-closes';
import type { Restatement } from '#operations/closing/restate-periods';
import type { TariffTrial } from '#operations/closing/try-tariffs';
import type { UsageRetired } from '#operations/retention/retire-usage';
import type { WebhooksSent } from '#operations/sending/events/send-webhooks';
import type { MailSent } from '#operations/sending/mail/send-mail';
import type { KsefSending } from '#operations/sending/send-ksef';
import type { HeldPage } from '#operations/usage/held-records';
import type { Period } from '#values/calendar';
import { date, dryRun, id, paging, period, row, text } from './fields';
import { BOOKKEEPERS, file, json, OPERATORS, type Problem, READERS, type Route } from './route';

export interface JobResults {
  readonly 'send-mail': MailSent;
  readonly 'send-webhooks': WebhooksSent;
  readonly close: { readonly periods: readonly Omit<PeriodClosed, 'drafts'>[] };
  readonly 'dry-run': ClosePreview;
  readonly 'what-if': TariffTrial;
  readonly audit: AuditReport;
  readonly 'retire-usage': UsageRetired;
  readonly 'send-ksef': KsefSending;
  /** The zip itself is at /api/jobs/:id/file. `leftOut` says which exports could not be made, and why. */
  readonly archive: { readonly fileName: string; readonly documents: number; readonly leftOut: readonly string[] };
}
export type JobKind = keyof JobResults;

export interface JobSummary<Kind extends JobKind = JobKind> {
  readonly id: string;
  readonly kind: Kind;
  readonly period?: Period;
  readonly status: 'queued' | 'running' | 'done' | 'failed';
  readonly startedBy: string;
  readonly startedAt: string;
  readonly finishedAt?: string;
  readonly progress?: { readonly stage: string; readonly done: number; readonly total?: number };
  readonly problem?: Problem;
}

export type Job<Kind extends JobKind = JobKind> = {
  [Each in Kind]: JobSummary<Each> & { readonly result?: JobResults[Each] };
}[Kind];

const onPeriod = { method: 'POST', params: z.object({ period }) } as const;
const ofJob = { method: 'GET', roles: BOOKKEEPERS, params: z.object({ id }) } as const;

export const CLOSE_ROUTES = {
  listCloses: {
    method: 'GET',
    path: '/api/closes',
    summary: 'Every close with its summary and seal, and the next period to close',
    roles: READERS,
    answer: json<CloseList>(),
  },
  listHeld: {
    method: 'GET',
    path: '/api/usage/held',
    summary: 'Held records, counted by reason and listed',
    roles: READERS,
    query: z.strictObject({ period: period.optional(), account: id.optional(), reason: text.optional(), ...paging }),
    answer: json<HeldPage>(),
  },
  startClose: {
    ...onPeriod,
    path: '/api/closes/:period',
    summary: 'Close a period, as a job',
    roles: OPERATORS,
    body: z.strictObject({
      from: period.optional().describe('To close a range that ends with the period'),
      issueDate: date.optional(),
      strict: z.boolean().optional().describe('With any warning, issue nothing and give the status refused'),
      pdf: z.boolean().default(true).describe("Print into the server's folder"),
      itemised: z.boolean().optional(),
    }),
    answer: json<Job<'close'>>(202),
  },
  startDryRun: {
    ...onPeriod,
    path: '/api/closes/:period/dry-run',
    summary: 'Set what a close would issue beside the month before, as a job',
    roles: OPERATORS,
    answer: json<Job<'dry-run'>>(202),
  },
  startWhatIf: {
    ...onPeriod,
    path: '/api/closes/:period/what-if',
    summary: 'Bill the whole base under a draft tariff, as a job; writes nothing',
    roles: BOOKKEEPERS,
    body: z.strictObject({
      tariff: row
        .meta({ component: 'NewTariff' })
        .describe('As in a tariff file, with no "use", and amounts as strings'),
    }),
    answer: json<Job<'what-if'>>(202),
  },
  restate: {
    ...onPeriod,
    path: '/api/closes/:period/restate',
    summary: "Have closed periods from this one on billed under today's edition",
    roles: OPERATORS,
    body: z.strictObject({
      reason: text,
      undo: z.boolean().optional().describe('Take back the restatement from this period'),
      dryRun,
    }),
    answer: json<Restatement>(),
  },
  startArchive: {
    ...onPeriod,
    path: '/api/closes/:period/archive',
    summary: "Zip a period's PDFs and exports, as a job",
    roles: BOOKKEEPERS,
    answer: json<Job<'archive'>>(202),
  },
  startAudit: {
    method: 'POST',
    path: '/api/audits',
    summary: 'Audit the store, as a job',
    roles: BOOKKEEPERS,
    body: z.strictObject({ period: period.optional(), seals: z.array(id).max(1000).optional() }),
    answer: json<Job<'audit'>>(202),
  },
  startRetireUsage: {
    method: 'POST',
    path: '/api/usage/retirements',
    summary: 'Destroy the records of old periods for good, and freeze those periods, as a job',
    roles: OPERATORS,
    body: z.strictObject({
      before: period.describe('The first period to keep'),
      reason: text.optional(),
      dryRun,
    }),
    answer: json<Job<'retire-usage'>>(202),
  },
  listJobs: {
    method: 'GET',
    path: '/api/jobs',
    summary: "This server's recent jobs, newest first",
    roles: BOOKKEEPERS,
    answer: json<{ jobs: JobSummary[] }>(),
  },
  showJob: { ...ofJob, path: '/api/jobs/:id', summary: "A job's progress, and then its result", answer: json<Job>() },
  jobFile: {
    ...ofJob,
    path: '/api/jobs/:id/file',
    summary: 'The zip that a job made',
    answer: file('application/zip'),
  },
} as const satisfies Record<string, Route>;
