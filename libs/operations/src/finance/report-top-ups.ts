import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { isSellerNamed } from '#billing/seller';
import { Log } from '#event-store/log';
import { Sellers } from '#history/books/sellers';
import { today } from '#history/today';
import { type TopUpsReport, topUpsReport } from '#ledger/top-ups';
import { fromReceivables } from '#projections/books/receivables';
import type { IsoDate } from '#values/calendar';
import { Handles } from '../handles';
import { FinanceDesk } from './finance.module';

/** What ended cards left of their top-ups, and what falls due to UKE; by default as of today. */
export class ReportTopUps extends Query<TopUpsReport> {
  constructor(readonly request: { readonly asOf?: IsoDate; readonly seller?: string }) {
    super();
  }
}

@Handles(ReportTopUps, FinanceDesk, 'bulk')
export class ReportTopUpsHandler implements IQueryHandler<ReportTopUps> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ReportTopUps): Promise<TopUpsReport> {
    const { asOf = today(this.log), seller } = request;
    if (seller !== undefined) (await Sellers.read(this.log)).get(seller);
    const topUps = await fromReceivables(this.log, (receivables) => receivables.heldTopUps());
    return topUpsReport(
      topUps.filter((held) => seller === undefined || isSellerNamed(held.seller, seller)),
      asOf,
    );
  }
}
