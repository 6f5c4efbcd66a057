import { z } from 'zod';
import type { EventPage } from '#operations/sending/events/list-events';
import type { Job } from './closes';
import { dryRun, id, paging } from './fields';
import { json, OPERATORS, READERS, type Route } from './route';

export const EVENT_ROUTES = {
  listEvents: {
    method: 'GET',
    path: '/api/events',
    summary: 'Events for other systems, oldest first',
    roles: READERS,
    query: z.strictObject({ type: id.optional().describe('Such as document.issued'), ...paging }),
    answer: json<EventPage>(),
  },
  startSendWebhooks: {
    method: 'POST',
    path: '/api/sending/webhooks',
    summary: 'Give each webhook the events that it has not taken, as a job',
    roles: OPERATORS,
    body: z.strictObject({
      endpoint: id.optional(),
      after: id.optional().describe("First move its cursor: to an event's id, start or latest"),
      dryRun,
    }),
    answer: json<Job<'send-webhooks'>>(202),
  },
} as const satisfies Record<string, Route>;
