import type { Document } from '#billing/document';
import type { AccountFacts } from '#billing/issuing/heading';
import { withdrawnAmong } from '#accounts/withdrawals';
import { withdrawnRecords } from '#history/usage/usage-events';
import { Log } from '#event-store/log';
import { currentFacts, factsAt, firstRateable, latestRevisions } from '#history/accounts/account-file';
import { evidenceFor, retiredBehind } from '#history/documents/evidence';
import { itemised, ratedBehind } from '#history/documents/itemised-records';
import type { Case } from '#history/documents/open-case';
import type { AmendedRecord, DisputeReport } from '#printing/pdf/dispute-report';
import { groupBy } from '#values/collections';
import { Refusal } from '#values/refusal';
import { isoTime } from '#values/warsaw-time';
import { draftCorrections } from './correct-document';
import { replay, type Replay } from './replay-document';

/** What checking a document finds, and all that has been done about it since it was issued. */
export async function disputeFindings(log: Log, found: Case): Promise<Pick<DisputeReport, 'checked' | 'outcome'>> {
  const { document, file, catalog, entry } = found;
  const today = factsAt(file, catalog, latestRevisions(file, catalog));
  const replayed = await replay(log, found);
  const evidence = await evidenceFor(log, found);
  const rated = ratedBehind(evidence);
  const laterDocuments = file.history.slice(file.history.indexOf(entry) + 1).flatMap(({ documents }) => documents);
  const isOutcome = (later: Document): boolean =>
    later.kind === 'correction' &&
    (later.corrects === document.number ||
      file.history.some(
        ({ request: { correction }, documents }) => correction?.of === document.number && documents.includes(later),
      ));

  return {
    checked: {
      replay: !replayed.identical ? 'different' : replayed.extent === 'whole' ? 'identical' : 'records-retired',
      retired: retiredBehind(evidence),
      rules: [...groupBy(rated, ({ rule }) => `${rule.section} ${rule.label}`).values()].map((alike) => ({
        label: alike[0].rule.label,
        section: alike[0].rule.section,
        records: alike.length,
      })),
      records: rated.map(itemised),
      amendments: await amendmentsSince(log, found),
      revocations: revocationsSince(found),
    },
    outcome: {
      corrections: laterDocuments
        .filter(isOutcome)
        .map(({ number, issueDate, total }) => ({ number, issueDate, total })),
      credits: creditsSince(found, today),
      nextInvoice: await stillToBill(log, found, replayed),
    },
  };
}

async function amendmentsSince(log: Log, { document, file, catalog, entry }: Case): Promise<AmendedRecord[]> {
  const { from, through } = entry.request;
  const { usage } = await currentFacts(log, file, catalog, { from: firstRateable(file, catalog) ?? from, through });
  const periods = new Set([document.period, ...document.lines.map(({ servicePeriod }) => servicePeriod)]);
  return usage.streams
    .filter(({ period }) => periods.has(period))
    .flatMap(({ number, events }) =>
      events
        .filter(({ position }) => position > entry.event.position)
        .flatMap((event): AmendedRecord[] => {
          if (event.type === 'UsageRecorded') return [];
          const { reason } = event.data;
          if (event.type === 'RecordVoided') {
            const change = event.data.replacement ? 'replaced' : 'voided';
            return [{ id: event.data.id, start: event.effectiveAt, change, reason }];
          }
          const billed = events.filter(({ position }) => position < entry.event.position);
          return withdrawnRecords(number, event, billed).map(({ record }) => ({
            id: record.id,
            start: isoTime(record.start),
            change: 'voided',
            reason,
          }));
        }),
    );
}

function revocationsSince({ file: { orders }, entry }: Case): DisputeReport['checked']['revocations'] {
  const known = new Map(orders.slice(0, entry.pins.account).map((order) => [order.id, order]));
  return orders.slice(entry.pins.account).flatMap((order) => {
    if (order.type !== 'revoke') return [];
    const revoked = known.get(order.order);
    return revoked ? { id: revoked.id, date: revoked.date.slice(0, 10), reason: order.reason } : [];
  });
}

/** Credits granted since, unless their reference names some other document. */
function creditsSince(
  { document, file, entry }: Case,
  { timeline, tariffs }: AccountFacts,
): DisputeReport['outcome']['credits'] {
  const withdrawn = withdrawnAmong(file.orders);
  return file.orders.slice(entry.pins.account).flatMap((order) => {
    if (order.type !== 'credit' || withdrawn.has(order) || timeline.moot.has(order.id)) return [];
    if ((order.reference ?? document.number) !== document.number) return [];
    const invoiced = timeline.credits.find((credit) => credit.order.id === order.id);
    // Any other went onto a card, whose balance is gross.
    const basis = invoiced ? tariffs.on(invoiced.subscription.tariff, invoiced.day).definition.basis : 'gross';
    return { id: order.id, date: order.date.slice(0, 10), reason: order.reason ?? '', amount: order.amount, basis };
  });
}

/** A report must not tell the subscriber that all is settled while a correction is still due. */
async function stillToBill(log: Log, found: Case, { today }: Replay): Promise<DisputeReport['outcome']['nextInvoice']> {
  const { document } = found;
  if (document.kind === 'statement') return today.changes.map((change) => ({ ...change, amount: change.difference }));
  const { settlement, nextInvoice } = await draftCorrections(log, found, '');
  if (settlement.outcome.drafts.length > 0) {
    throw new Refusal(
      `Today's log calls for a correction of ${document.number}. Issue it first, so that the report can name it.`,
    );
  }
  return nextInvoice.filter(({ kind }) => kind !== 'credit');
}
