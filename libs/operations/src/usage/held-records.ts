import { type IQueryHandler, Query } from '@nestjs/cqrs';
import type { UsageRow } from '#rating/usage-rows';
import { keyAfter, type Page, pageOf, type PageRequest } from '#projections/page';
import type { Period } from '#values/calendar';
import { compareText, entryOf } from '#values/collections';
import { Bus } from '../bus';
import { Handles } from '../handles';
import { ExportUsage } from './export-usage';
import { UsageDesk } from './usage.module';

export interface HeldRequest extends PageRequest {
  readonly period?: Period;
  readonly account?: string;
  /** Narrows the items, not the groups. */
  readonly reason?: string;
}

export interface HeldPage extends Page<UsageRow> {
  /** Of all pages, largest first. */
  readonly groups: readonly { readonly reason: string; readonly records: number }[];
}

/** The records that today's log cannot rate, counted by reason and listed by period, number and id. */
export class ListHeldRecords extends Query<HeldPage> {
  constructor(readonly request: HeldRequest) {
    super();
  }
}

@Handles(ListHeldRecords, UsageDesk, 'bulk')
export class ListHeldRecordsHandler implements IQueryHandler<ListHeldRecords> {
  constructor(private readonly bus: Bus) {}

  async execute({ request }: ListHeldRecords): Promise<HeldPage> {
    const { period, account, limit } = request;
    const after = keyAfter(request, /^\d{4}-\d\d \d{9} /) ?? '';
    const groups = new Map<string, { reason: string; records: number }>();
    const first: [string, UsageRow][] = [];
    const keepFirst = (): unknown => first.sort(([left], [right]) => compareText(left, right)).splice(limit + 1);

    for await (const row of await this.bus.execute(new ExportUsage({ period, account, status: 'held' }))) {
      const key = `${row.period} ${row.number} ${row.id}`;
      const reason = row.reason ?? '';
      entryOf(groups, reason, () => ({ reason, records: 0 })).records++;
      if (key > after && reason === (request.reason ?? reason) && first.push([key, row]) > 10 * limit) keepFirst();
    }
    keepFirst();
    return {
      groups: [...groups.values()].sort((a, b) => b.records - a.records || compareText(a.reason, b.reason)),
      ...pageOf(first, limit),
    };
  }
}
