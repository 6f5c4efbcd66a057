import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Settled, Settlement } from '#billing/settlement';
import { MAX_APPEND_BYTES } from '#event-store/event-store';
import { DamagedEvent } from '#event-store/hash-chain';
import type { Fact, Recorded } from '#event-store/log';
import { sumOf } from '#values/collections';

/** The decision to issue documents. Its expected revision is what keeps an account from being billed twice. */
export type AccountSettled = Fact<'AccountSettled', Settlement | { deflated: string }>;

/** Follows a settlement that has drafts, before anything else can: their numbers, copied from the series. */
export type DocumentsNumbered = Fact<'DocumentsNumbered', { numbers: readonly string[] }>;

export type BillingEvent = AccountSettled | DocumentsNumbered;

export interface SettledEntry extends Settled {
  readonly event: Omit<Recorded<AccountSettled>, 'data'>;
  /** False only for the last one, and only if its run was interrupted; it has no `documents` then. */
  readonly isNumbered: boolean;
}

/** An account with hundreds of subscriptions would not fit in one append as plain JSON. */
const ENTRIES_BEFORE_DEFLATING = 600;

export function settledFact(settlement: Settlement): AccountSettled {
  const { request, pins, outcome } = settlement;
  const fact = { type: 'AccountSettled', effectiveAt: request.issueDate } as const;
  const entries =
    pins.usage.length +
    outcome.alerts.length +
    sumOf(Object.values(outcome.carried), ({ length }) => length) +
    sumOf(
      outcome.drafts,
      (draft) => 4 + draft.lines.length + (draft.kind === 'statement' ? draft.movements.length : 0),
    );
  if (entries < ENTRIES_BEFORE_DEFLATING) return { data: settlement, ...fact };

  const deflated = deflateRawSync(JSON.stringify(settlement)).toString('base64');
  if (deflated.length > 0.99 * MAX_APPEND_BYTES)
    throw new Error('its documents are too large for one event; split the account');
  return { data: { deflated }, ...fact };
}

export function settlementOf({ data }: AccountSettled): Settlement {
  return 'deflated' in data
    ? (JSON.parse(inflateRawSync(Buffer.from(data.deflated, 'base64')).toString()) as Settlement)
    : data;
}

export function historyOf(events: readonly Recorded<BillingEvent>[]): SettledEntry[] {
  return events.flatMap((recorded, index) => {
    if (recorded.type !== 'AccountSettled') return [];
    const settlement = settlementOf(recorded);
    const next = events[index + 1];
    const { drafts } = settlement.outcome;
    const numbers = next?.type === 'DocumentsNumbered' ? next.data.numbers : [];
    if (next && numbers.length !== drafts.length) {
      throw new DamagedEvent(next.stream, next.revision, 'should number the documents before it');
    }
    const documents = numbers.flatMap((number, position) =>
      drafts[position] ? [{ number, ...drafts[position] }] : [],
    );
    const { data, ...event } = recorded;
    return { documents, event, isNumbered: documents.length === drafts.length, ...settlement };
  });
}
