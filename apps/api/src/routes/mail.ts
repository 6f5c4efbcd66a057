import { z } from 'zod';
import type { LetterList } from '#operations/sending/mail/list-letters';
import type { MailRun } from '#operations/sending/mail/mail-run';
import type { Job } from './closes';
import { count, documentNumber, dryRun, id, period } from './fields';
import { AGENTS, file, json, OPERATORS, READERS, type Route } from './route';

export const MAIL_ROUTES = {
  startSendMail: {
    method: 'POST',
    path: '/api/sending/mail',
    summary: 'Mail the letters that are waiting, and gather the rest for the post, as a job',
    roles: OPERATORS,
    body: z.strictObject({
      period: period.optional().describe('Only this period, even if it is from before mail was turned on'),
      post: z.boolean().optional().describe('False leaves the letters for the post to a later run'),
      retryRefused: z.boolean().optional(),
      dryRun,
    }),
    answer: json<Job<'send-mail'>>(202),
  },
  sendAgain: {
    method: 'POST',
    path: '/api/documents/:number/send',
    summary: "Send one document again, to the account's own address",
    roles: AGENTS,
    params: z.object({ number: documentNumber }),
    body: z.strictObject({ byPost: z.boolean().optional(), dryRun }),
    answer: json<MailRun>(),
  },
  listLetters: {
    method: 'GET',
    path: '/api/accounts/:account/letters',
    summary: "What became of each of an account's letters",
    roles: READERS,
    params: z.object({ account: id }),
    answer: json<LetterList>(),
  },
  postPdf: {
    method: 'GET',
    path: '/api/post/:batch',
    summary: "A batch's PDF for the post",
    roles: READERS,
    params: z.object({ batch: count }),
    answer: file('application/pdf'),
  },
} as const satisfies Record<string, Route>;
