import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { type MonthlyRevenue, revenueByMonth } from '#ledger/revenue';
import { Closes } from '../closing/close-events';
import { allDocuments } from './load-books';
import { Sellers } from './sellers';

/** Net revenue by kind, for each month of service. */
export class ReportRevenue extends Query<{ months: MonthlyRevenue[] }> {
  constructor(readonly request: { readonly seller?: string }) {
    super();
  }
}

@QueryHandler(ReportRevenue)
export class ReportRevenueHandler implements IQueryHandler<ReportRevenue> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ReportRevenue): Promise<{ months: MonthlyRevenue[] }> {
    const { lastClosed } = await Closes.read(this.log);
    const [sellers, documents] = [await Sellers.read(this.log), await allDocuments(this.log)];
    return { months: revenueByMonth(sellers.documentsOf(request.seller, documents), lastClosed) };
  }
}
