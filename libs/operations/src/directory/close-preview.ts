import type { Money } from '#values/money';
import type { CloseSummary } from '../closing/close-events';
import type { PeriodClosed } from '../closing/close-periods';

/** The gross total of an account's documents, prepaid statements included. Null where it has none. */
export interface AccountChange {
  readonly account: string;
  readonly name: string;
  readonly previous: Money | null;
  readonly current: Money | null;
  readonly change: Money;
}

export interface ClosePreview {
  readonly close: Omit<PeriodClosed, 'drafts'>;
  /** The close of the month before, if there was one. */
  readonly previous?: CloseSummary;
  /** How many accounts have a document in either period. */
  readonly accounts: number;
  /** The thousand largest, up or down. */
  readonly changes: readonly AccountChange[];
}
