import type { Money } from '#values/money';

/** What lowers a bill or takes something back, and so is looked at first. */
const NOTABLE_KINDS = [
  'credit',
  'discount',
  'refund',
  'write-off',
  'revocation',
  'voiding',
  'replacement',
  'withdrawal',
  'reissue',
  'restatement',
  'restatement-undone',
  'notice-withdrawal',
  'retirement',
] as const;

export const DEED_KINDS = [
  ...NOTABLE_KINDS,
  'order',
  'import',
  'close',
  'correction',
  'assignment',
  'dismissal',
  'notice',
  'complaint-filed',
  'complaint-answered',
  'complaint-reopened',
  'complaint-cancelled',
  'resending',
  'ksef-batch',
  'tariff',
  'sellers',
  'user-added',
  'user-changed',
  'user-revoked',
  'token-issued',
  'token-revoked',
] as const;

export type DeedKind = (typeof DEED_KINDS)[number];

/** One thing that someone did. */
export interface Deed {
  readonly kind: DeedKind;
  readonly account?: string;
  /** The phone number whose record it concerns. */
  readonly number?: string;
  /** What it was done to: an order's, record's or import's id, a document, a period, a tariff or a user. */
  readonly subject?: string;
  /** An order's type, an import's kind, a complaint's decision, a user's role or a tariff's date. */
  readonly detail?: string;
  readonly amount?: Money;
  readonly reason?: string;
}

export function isNotable(kind: DeedKind): boolean {
  return NOTABLE_KINDS.some((notable) => notable === kind);
}
