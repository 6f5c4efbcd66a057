import type { Log } from '#event-store/log';
import { lastBatchOf } from '#history/books/ksef-batches';
import type { KsefRejection } from '#history/books/ksef-events';
import { today } from '#history/today';
import { ksefDeadline, type KsefSeller } from '#ledger/ksef-duty';
import { ksefOutboxOf, type Unnumbered } from '#projections/outbox/ksef-outbox';
import type { IsoDate, Period } from '#values/calendar';
import { entryOf } from '#values/collections';

export const DUPLICATE = 440;

export interface WaitingForKsef extends Pick<Unnumbered, 'number' | 'account' | 'period' | 'issueDate'> {
  readonly state: 'ready' | 'under-way' | 'awaits-invoice' | 'post-dated' | 'rejected';
  /** The last day on which the law lets it reach KSeF. */
  readonly deadline: IsoDate;
  readonly late: boolean;
  /** Why it has not gone, if that is not simply that nobody has sent it. */
  readonly reason?: string;
  readonly mend?: string;
}

export interface KsefStatus {
  /** The ids of the sellers that use KSeF. */
  readonly sellers: readonly string[];
  readonly numbered: number;
  /** Every document that needs a number and has none, rejected ones too. */
  readonly waiting: readonly WaitingForKsef[];
  readonly late: number;
  /** Rejected invoices that have been corrected to zero, and their corrections. They are never sent. */
  readonly withdrawn: readonly string[];
  /** Documents that have their number, but not yet their receipt (UPO). */
  readonly receiptsOwed: readonly string[];
}

export async function ksefStatusOf(log: Log, sellers: readonly KsefSeller[], period?: Period): Promise<KsefStatus> {
  const now = today(log);
  const deadlines = new Map<IsoDate, IsoDate>();
  const waiting: WaitingForKsef[] = [];
  const withdrawn: string[] = [];
  const receiptsOwed: string[] = [];
  let numbered = 0;
  for (const seller of sellers) {
    const { open } = await lastBatchOf(log, seller.id);
    const underWay = new Set(open?.entries.map(([number]) => number));
    const outbox = await ksefOutboxOf(log, seller, period);
    numbered += outbox.numbered;
    withdrawn.push(...outbox.withdrawn);
    receiptsOwed.push(...outbox.receiptsOwed.map(({ number }) => number));
    for (const document of outbox.unnumbered) {
      const { number, account, issueDate } = document;
      const deadline = entryOf(deadlines, issueDate, () => ksefDeadline(issueDate));
      const standing: Standing = underWay.has(number) ? { state: 'under-way' } : standingOf(document, now);
      waiting.push({
        number,
        account,
        period: document.period,
        issueDate,
        deadline,
        late: deadline < now,
        ...standing,
      });
    }
  }
  const late = waiting.filter((document) => document.late).length;
  return { sellers: sellers.map(({ id }) => id), numbered, waiting, late, withdrawn, receiptsOwed };
}

type Standing = Pick<WaitingForKsef, 'state' | 'reason' | 'mend'>;

export function standingOf({ issueDate, corrects, awaitsInvoice, rejection }: Unnumbered, now: IsoDate): Standing {
  if (rejection) return { state: 'rejected', reason: rejection.reason, mend: mendOf(rejection, corrects) };
  if (awaitsInvoice) return { state: 'awaits-invoice', reason: `It waits for the KSeF number of ${corrects}.` };
  if (issueDate > now) return { state: 'post-dated', reason: `KSeF takes it no sooner than its date, ${issueDate}.` };
  return { state: 'ready' };
}

function mendOf({ number, code }: KsefRejection, corrects: string | undefined): string {
  const adopt = 'If that is this document, sent another way, import its KSeF number and hash.';
  if (code === DUPLICATE) return corrects === undefined ? `${adopt} If not, reissue ${number} and send again.` : adopt;
  return corrects === undefined
    ? `Put the buyer right with a change-details order, or the seller in the config file. Then reissue ${number} and send again.`
    : 'A correction is never issued anew. Once the cause is gone, send the rejected documents again.';
}
