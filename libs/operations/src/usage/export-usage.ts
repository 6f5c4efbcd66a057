import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { numbersOf } from '#accounts/number-spans';
import { Log } from '#event-store/log';
import { factsAt, latestRevisions, openAccountFile } from '#history/accounts/account-file';
import { allAccounts } from '#history/accounts/order-events';
import { loadCatalog } from '#history/catalog';
import { parseUsageStream, streams } from '#history/streams';
import { TodaysRating } from '#history/usage/todays-rating';
import { heldRecords } from '#projections/held';
import type { UsageRow } from '#rating/usage-rows';
import type { Period } from '#values/calendar';
import { Handles } from '../handles';
import { UsageDesk } from './usage.module';

export interface UsageFilter {
  readonly period?: Period;
  readonly account?: string;
  readonly status?: UsageRow['status'];
}

/** One row for every accepted record, rated on today's log. */
export class ExportUsage extends Query<AsyncIterable<UsageRow>> {
  constructor(readonly request: UsageFilter) {
    super();
  }
}

@Handles(ExportUsage, UsageDesk, 'bulk')
export class ExportUsageHandler implements IQueryHandler<ExportUsage> {
  constructor(private readonly log: Log) {}

  execute({ request }: ExportUsage): Promise<AsyncIterable<UsageRow>> {
    const isAllHeld = request.status === 'held' && request.account === undefined;
    return Promise.resolve(isAllHeld ? heldRecords(this.log, request.period) : usageRows(this.log, request));
  }
}

async function* usageRows(log: Log, filter: UsageFilter): AsyncGenerator<UsageRow> {
  const catalog = await loadCatalog(log);
  if (filter.period !== undefined) catalog.retirements.refuseIfFrozen(filter.period);
  const heads = await log.heads({
    prefix: filter.period === undefined ? streams.allUsage : streams.usageIn(filter.period),
  });
  const latest = heads.at(-1);
  if (!latest) {
    // An unknown account is refused even then.
    if (filter.account !== undefined) await openAccountFile(log, filter.account, 'last-close');
    return;
  }
  // The streams that may have records which no account's rating has shown.
  const unshown = new Set(
    heads.map(({ stream }) => stream).filter((stream) => !catalog.retirements.holdsFrozenUsage(stream)),
  );
  const through = parseUsageStream(latest.stream).period;
  const rating = new TodaysRating(log, catalog, filter.status);

  for (const account of filter.account === undefined ? await allAccounts(log) : [filter.account]) {
    const file = await openAccountFile(log, account, 'last-close');
    if (filter.account !== undefined) {
      const numbers = new Set(numbersOf(factsAt(file, catalog, latestRevisions(file, catalog)).timeline));
      for (const stream of unshown) if (!numbers.has(parseUsageStream(stream).number)) unshown.delete(stream);
    }
    const { rows, shownWhole } = await rating.ofAccount(file, filter.period, through);
    for (const stream of shownWhole) unshown.delete(stream);
    yield* rows;
  }

  for (const stream of unshown) {
    yield* (await rating.unratedIn(stream)).filter(({ account }) => account === (filter.account ?? account));
  }
}
