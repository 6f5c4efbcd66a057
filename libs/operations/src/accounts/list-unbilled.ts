import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { lastCloseOf } from '#billing/settlement';
import { Log } from '#event-store/log';
import { openAccountFile } from '#history/accounts/account-file';
import { loadCatalog } from '#history/catalog';
import { today } from '#history/today';
import { TodaysRating } from '#history/usage/todays-rating';
import { keyAfter, type Page, pageOf, type PageRequest } from '#projections/page';
import type { UsageRow } from '#rating/usage-rows';
import { addPeriods, periodOf, toDay } from '#values/calendar';
import { compareText } from '#values/collections';
import { Handles } from '../handles';
import { AccountsDesk } from './accounts.module';

/** An account's records of the periods after its last close, as they are rated now, newest first. */
export class ListUnbilled extends Query<Page<UsageRow>> {
  constructor(readonly request: PageRequest & { readonly account: string }) {
    super();
  }
}

@Handles(ListUnbilled, AccountsDesk, 'quick')
export class ListUnbilledHandler implements IQueryHandler<ListUnbilled> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ListUnbilled): Promise<Page<UsageRow>> {
    const last = keyAfter(request, /^\d{4}-\d\d-\d\dT/);
    const file = await openAccountFile(this.log, request.account, 'last-close');
    const closed = lastCloseOf(file.history)?.request.through;
    const rating = new TodaysRating(this.log, await loadCatalog(this.log));
    const { rows } = await rating.ofAccount(file, closed && addPeriods(closed, 1), periodOf(toDay(today(this.log))));
    const keyed = rows
      .map((row) => [`${new Date(row.start).toISOString()} ${row.number} ${row.id}`, row] as const)
      .filter(([key]) => last === undefined || compareText(key, last) < 0)
      .sort(([left], [right]) => compareText(right, left));
    return pageOf(keyed, request.limit);
  }
}
