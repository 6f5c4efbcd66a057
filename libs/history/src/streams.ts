import type { Series } from '#billing/document-number';
import { USERS_STREAM } from '#platform/credentials/roster';
import type { Period } from '#values/calendar';
import type { PhoneNumber } from '#values/phone-number';

/** The name of every stream in the log. Called with '', a function gives the prefix of its kind. */
export const streams = {
  /** Every accepted order, first; the five kinds below are filled in from it. */
  orders: 'orders',
  order: (id: string): string => `order-${id}`,
  account: (id: string): string => `account-${id}`,
  number: (number: PhoneNumber): string => `number-${number}`,
  service: (id: string): string => `service-${id}`,
  customer: (customerNumber: string): string => `customer-${customerNumber}`,

  usage: (period: Period, number: PhoneNumber): string => `usage-${period}-${number}`,
  usageIn: (period: Period): string => `usage-${period}-`,
  allUsage: 'usage-',

  imports: 'imports',
  import: (id: string): string => `import-${id}`,
  rejects: (id: string): string => `rejects-${id}`,
  importsOfFiles: (digest: string): string => `files-${digest}`,

  tariffs: 'tariffs',
  editions: 'editions',
  sellers: 'sellers',

  closes: 'closes',
  retirements: 'retirements',
  destroyed: 'destroyed',
  closeNotes: (run: number): string => `notes-${run}`,
  billing: (account: string): string => `billing-${account}`,
  series: ({ period, seller, kind }: Series): string => `series-${period}-${seller}-${kind}`,
  seriesIn: (period: Period): string => `series-${period}-`,
  allSeries: 'series-',
  print: (number: string): string => `print-${number}`,
  complaints: (account: string): string => `complaints-${account}`,

  users: USERS_STREAM,
  request: (keyDigest: string): string => `request-${keyDigest}`,

  mail: 'mail',
  webhook: (endpoint: string): string => `webhook-${endpoint}`,

  bank: 'bank',
  reminders: (account: string): string => `reminders-${account}`,
  ksef: (period: Period): string => `ksef-${period}`,
  ksefBatches: (seller: string): string => `batches-${seller}`,
  ksefFiles: (number: string): string => `filed-${number}`,
} as const;

export function parseUsageStream(stream: string): { period: Period; number: PhoneNumber } {
  const period = stream.slice('usage-'.length, 'usage-2026-03'.length);
  const number = stream.slice('usage-2026-03-'.length);
  return { period, number };
}
