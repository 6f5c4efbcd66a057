import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { Sellers } from '#history/books/sellers';
import { stagesOn } from '#history/reminders/reminder-events';
import { today } from '#history/today';
import { type Ageing, ageingOf, withNames } from '#ledger/ageing';
import { fromReceivables } from '#projections/books/receivables';
import { namesOf } from '#projections/directory/account-entries';
import type { IsoDate } from '#values/calendar';
import { Handles } from '../handles';
import { FinanceDesk } from './finance.module';

/** Who owed what at the end of a day, and for how long; by default today. */
export class ReportAgeing extends Query<Ageing> {
  constructor(readonly request: { readonly asOf?: IsoDate; readonly seller?: string }) {
    super();
  }
}

@Handles(ReportAgeing, FinanceDesk, 'bulk')
export class ReportAgeingHandler implements IQueryHandler<ReportAgeing> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ReportAgeing): Promise<Ageing> {
    if (request.seller !== undefined) (await Sellers.read(this.log)).get(request.seller);
    const { asOf = today(this.log), seller } = request;
    const stages = await stagesOn(this.log, asOf, seller);
    const report = await fromReceivables(this.log, (books) => ageingOf(books.debtors(asOf, seller), asOf, stages));
    const nameless = report.accounts.filter(({ name }) => name === '').map(({ account }) => account);
    return withNames(report, await namesOf(this.log, nameless));
  }
}
