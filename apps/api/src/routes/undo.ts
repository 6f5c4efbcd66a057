import { z } from 'zod';
import type { ImportsPage } from '#operations/imports/list-imports';
import type { ImportTakenBack } from '#operations/imports/withdraw-import';
import type { HeldVoided } from '#operations/usage/void-held';
import { dryRun, flag, id, paging, period, text } from './fields';
import { BOOKKEEPERS, file, json, OPERATORS, type Route } from './route';

const undoing = { reason: text, dryRun };

export const UNDO_ROUTES = {
  listImports: {
    method: 'GET',
    path: '/api/imports',
    summary: 'The imports of usage, orders and payments, newest first',
    roles: BOOKKEEPERS,
    query: z.strictObject(paging),
    answer: json<ImportsPage>(),
  },
  importRejects: {
    method: 'GET',
    path: '/api/imports/:id/rejects',
    summary: "An import's first thousand rejected rows, to be mended and imported again",
    roles: OPERATORS,
    params: z.object({ id }),
    query: z.strictObject({ excel: flag }),
    answer: file('text/csv'),
  },
  withdrawImport: {
    method: 'POST',
    path: '/api/imports/:id/withdrawal',
    summary: 'Take back all that an import added, and free its ids',
    roles: OPERATORS,
    params: z.object({ id }),
    body: z.strictObject(undoing),
    answer: json<ImportTakenBack>(),
  },
  voidHeld: {
    method: 'POST',
    path: '/api/usage/held/void',
    summary: 'Void all the records that are held for one reason',
    roles: OPERATORS,
    body: z.strictObject({
      held: text.describe('A reason that /api/usage/held gives'),
      period: period.optional(),
      account: id.optional(),
      ...undoing,
    }),
    answer: json<HeldVoided>(),
  },
} as const satisfies Record<string, Route>;
