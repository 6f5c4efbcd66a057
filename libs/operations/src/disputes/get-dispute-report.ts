import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { buyerOn } from '#accounts/timeline';
import { today } from '#history/today';
import { Log } from '#event-store/log';
import { factsAt, latestRevisions } from '#history/accounts/account-file';
import { openCase } from '#history/documents/open-case';
import { type IsoDate, toDay } from '#values/calendar';
import { checkedReason } from '#values/reason';
import { Handles } from '../handles';
import { disputeFindings } from './dispute-findings';
import { DisputesDesk } from './disputes.module';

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

@Handles(GetDisputeReport, DisputesDesk, 'quick')
export class GetDisputeReportHandler implements IQueryHandler<GetDisputeReport> {
  constructor(private readonly log: Log) {}

  async execute({ request }: GetDisputeReport): Promise<{ number: string; pdf: Buffer }> {
    const { log } = this;
    const found = await openCase(log, request.number);
    const { document, file, catalog } = found;
    const date = request.date ?? today(log);
    const { timeline } = factsAt(file, catalog, latestRevisions(file, catalog));
    const { renderDisputeReport } = await import('#printing/pdf/dispute-report');
    const pdf = renderDisputeReport({
      date,
      document,
      addressee: buyerOn(timeline, toDay(date)),
      complaint: checkedReason(request.complaint ?? 'Abonent zakwestionował wysokość naliczonych opłat.'),
      ...(await disputeFindings(log, found)),
    });
    return { number: document.number, pdf };
  }
}
