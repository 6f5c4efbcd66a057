import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Document } from '#billing/document';
import { firstPeriodOf } from '#billing/reopening';
import { Log } from '#event-store/log';
import { type AmendedRecord, type DisputeReport, renderDisputeReport } from '#printing/pdf/dispute-report';
import { isoDate, type IsoDate } from '#values/calendar';
import { groupBy } from '#values/collections';
import { Refusal } from '#values/refusal';
import { dayAt } from '#values/warsaw-time';
import { currentFacts } from '../accounts/account-file';
import { draftCorrections } from './correct-document';
import { evidenceFor } from './evidence';
import { itemised, ratedBehind } from './itemised-records';
import { type Case, openCase } from './open-case';
import { checkedReason } from './reason';
import { replay, type Replay } from './replay-document';

export interface DisputeReportRequest {
  readonly number: string;
  /** What the subscriber complained of, in Polish. */
  readonly complaint?: string;
  /** By default today. */
  readonly date?: IsoDate;
}

/** The answer to a complaint, as a PDF for the subscriber. It writes nothing to the log. */
export class GetDisputeReport extends Query<{ number: string; pdf: Buffer }> {
  constructor(readonly request: DisputeReportRequest) {
    super();
  }
}

@QueryHandler(GetDisputeReport)
export class GetDisputeReportHandler implements IQueryHandler<GetDisputeReport> {
  constructor(private readonly log: Log) {}

  async execute({ request }: GetDisputeReport): Promise<{ number: string; pdf: Buffer }> {
    const { log } = this;
    const found = await openCase(log, request.number);
    const { document, file, entry } = found;
    const replayed = await replay(log, found);
    const rated = ratedBehind(await evidenceFor(log, found));
    const laterDocuments = file.history.slice(file.history.indexOf(entry) + 1).flatMap(({ documents }) => documents);
    const isOutcome = (later: Document): boolean =>
      later.kind === 'correction' &&
      (later.corrects === document.number ||
        file.history.some(
          ({ request: { correction }, documents }) => correction?.of === document.number && documents.includes(later),
        ));

    const pdf = renderDisputeReport({
      date: request.date ?? isoDate(dayAt(log.clock().getTime() / 1000)),
      document,
      complaint: checkedReason(request.complaint ?? 'Abonent zakwestionował wysokość naliczonych opłat.'),
      checked: {
        replay: replayed.identical ? 'identical' : 'different',
        rules: [...groupBy(rated, ({ rule }) => `${rule.section} ${rule.label}`).values()].flatMap(
          ([first, ...others]) =>
            first ? { label: first.rule.label, section: first.rule.section, records: others.length + 1 } : [],
        ),
        records: rated.map(itemised),
        amendments: await amendmentsSince(log, found),
      },
      outcome: {
        corrections: laterDocuments
          .filter(isOutcome)
          .map(({ number, issueDate, total }) => ({ number, issueDate, total })),
        credits: creditsSince(found),
        nextInvoice: await stillToBill(log, found, replayed),
      },
    });
    return { number: document.number, pdf };
  }
}

async function amendmentsSince(log: Log, { document, file, catalog, entry }: Case): Promise<AmendedRecord[]> {
  const { from, through } = entry.request;
  const { usage } = await currentFacts(log, file, catalog, { from: firstPeriodOf(file.orders) ?? from, through });
  const periods = new Set([document.period, ...document.lines.map(({ servicePeriod }) => servicePeriod)]);
  return usage.streams
    .filter(({ period }) => periods.has(period))
    .flatMap(({ events }) => events)
    .flatMap((event) =>
      event.type === 'RecordVoided' && event.position > entry.event.position
        ? {
            id: event.data.id,
            start: event.effectiveAt,
            change: event.data.replacement ? 'replaced' : 'voided',
            reason: event.data.reason,
          }
        : [],
    );
}

/** Credits granted since, unless their reference names some other document. */
function creditsSince({ document, file: { orders }, entry }: Case): DisputeReport['outcome']['credits'] {
  const isRevoked = (id: string): boolean => orders.some((order) => order.type === 'revoke' && order.order === id);
  return orders
    .slice(entry.pins.account)
    .flatMap((order) =>
      order.type === 'credit' && !isRevoked(order.id) && (order.reference ?? document.number) === document.number
        ? { date: order.date.slice(0, 10), reason: order.reason ?? '', amount: order.amount }
        : [],
    );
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
