import { z } from 'zod';
import type { SendingStatus } from '#operations/sending/show-sending';
import type { Job } from './closes';
import { dryRun, period } from './fields';
import { json, OPERATORS, READERS, type Route } from './route';

export const SENDING_ROUTES = {
  showSending: {
    method: 'GET',
    path: '/api/sending',
    summary: 'What is waiting to be sent, by when, and what is late',
    roles: READERS,
    query: z.strictObject({ period: period.optional() }),
    answer: json<SendingStatus>(),
  },
  startSendKsef: {
    method: 'POST',
    path: '/api/sending/ksef',
    summary: 'Send invoices and corrections to KSeF, as a job',
    roles: OPERATORS,
    body: z.strictObject({
      period: period.optional(),
      dryRun,
      rejected: z.boolean().optional().describe('Also send again, unchanged, what KSeF has rejected'),
    }),
    answer: json<Job<'send-ksef'>>(202),
  },
} as const satisfies Record<string, Route>;
