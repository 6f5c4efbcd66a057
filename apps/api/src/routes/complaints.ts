import { z } from 'zod';
import type { ComplaintAnswer } from '#operations/disputes/complaints/answer-complaint';
import type { ComplaintStep } from '#operations/disputes/complaints/complaint-step';
import type { ComplaintsPage } from '#operations/disputes/complaints/list-complaints';
import { date, documentNumber, dryRun, id, paging, text } from './fields';
import { AGENTS, file, json, READERS, type Route } from './route';

const onComplaint = { method: 'POST', roles: AGENTS, params: z.object({ id }) } as const;
const undoing = {
  ...onComplaint,
  body: z.strictObject({ reason: text, dryRun }),
  answer: json<ComplaintStep>(),
} as const;

export const COMPLAINT_ROUTES = {
  listComplaints: {
    method: 'GET',
    path: '/api/complaints',
    summary: 'Complaints: the open ones first, and the nearest deadline first',
    roles: READERS,
    query: z.strictObject({
      account: id.optional(),
      status: z.enum(['open', 'answered', 'cancelled']).optional(),
      ...paging,
    }),
    answer: json<ComplaintsPage>(),
  },
  openComplaint: {
    method: 'POST',
    path: '/api/complaints',
    summary: 'Enter a complaint about a document',
    roles: AGENTS,
    body: z.strictObject({
      number: documentNumber,
      text,
      date: date.optional().describe('When it was filed; by default today'),
      amount: id.optional().describe('In dispute, gross, such as "12.30"; by default all of the document'),
      dryRun,
    }),
    answer: json<ComplaintStep>(),
  },
  answerComplaint: {
    ...onComplaint,
    path: '/api/complaints/:id/answer',
    summary: 'Record the answer, and leave it in the outbox',
    body: z.strictObject({
      decision: z.enum(['upheld', 'partly-upheld', 'refused']).optional(),
      reasons: text.optional(),
      signatory: id.optional(),
      post: id.optional(),
      date: date.optional(),
      dryRun,
    }),
    answer: json<ComplaintAnswer>(),
  },
  complaintLetter: {
    method: 'GET',
    path: '/api/complaint-letters/:id',
    summary: "An acknowledgement, by its complaint's id, or an answer, by that with -O1",
    roles: READERS,
    params: z.object({ id }),
    answer: file('application/pdf'),
  },
  reopenComplaint: {
    ...undoing,
    path: '/api/complaints/:id/reopening',
    summary: 'Take back an answer given by mistake',
  },
  cancelComplaint: {
    ...undoing,
    path: '/api/complaints/:id/cancellation',
    summary: 'Take back a complaint entered by mistake',
  },
} as const satisfies Record<string, Route>;
