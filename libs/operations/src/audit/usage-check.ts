import type { UsagePin } from '#billing/settlement';
import type { Log } from '#event-store/log';
import type { UsageRecord } from '#rating/usage-record';
import type { TariffBook } from '#tariff/tariff-book';
import type { Period } from '#values/calendar';
import { entryOf, sumOf } from '#values/collections';
import type { AccountUsage } from '../accounts/account-usage';
import { ownershipOf } from '../accounts/ownership';
import { parseUsageStream, streams } from '../streams';
import { recordCountOf, type UsageEvent } from '../usage/usage-events';
import type { Findings } from './findings';

/** imported = billed + prepaid + held + voided + notYetClosed. */
export interface RecordCounts {
  imported: number;
  billed: number;
  prepaid: number;
  held: number;
  voided: number;
  notYetClosed: number;
}

type Fate = 'billed' | 'prepaid' | 'held';

export interface Counter {
  add(period: Period, record: UsageRecord, fate: Fate): void;
  finish(usage: AccountUsage): void;
}

/** What the last finished close could be expected to have seen. */
export interface LastClose {
  readonly period: Period;
  readonly startedAt: number;
  readonly parked: ReadonlySet<string>;
}

/** Gives every imported record exactly one fate. */
export class UsageCheck {
  readonly counts: RecordCounts = { imported: 0, billed: 0, prepaid: 0, held: 0, voided: 0, notYetClosed: 0 };
  /** By stream, its revision. A stream leaves once it is accounted for. */
  private readonly open = new Map<string, number>();
  /** For streams that one settlement does not account for alone, what became of each record. */
  private readonly fates = new Map<string, Map<string, Fate>>();

  constructor(
    heads: Iterable<{ stream: string; revision: number }>,
    period: Period | undefined,
    private readonly findings: Findings,
  ) {
    const prefix = period === undefined ? streams.allUsage : streams.usageIn(period);
    for (const { stream, revision } of heads) if (stream.startsWith(prefix)) this.open.set(stream, revision);
  }

  /** Takes the ratings of one replay, for those of its pins whose rating stands. */
  counterFor(pins: readonly UsagePin[]): Counter {
    const rated = new Map<Period, Map<string, { ids: string[]; fates: Fate[] }>>();
    for (const { period, number } of pins) entryOf(rated, period, () => new Map()).set(number, { ids: [], fates: [] });
    return {
      add(period, { number, id }, fate) {
        const own = rated.get(period)?.get(number);
        own?.ids.push(id);
        own?.fates.push(fate);
      },
      finish: (usage) => {
        for (const { period, number, events } of usage.streams) {
          const own = rated.get(period)?.get(number);
          if (own) this.take(streams.usage(period, number), events, own.ids, own.fates);
        }
      },
    };
  }

  private take(stream: string, events: readonly UsageEvent[], ids: readonly string[], fates: readonly Fate[]): void {
    const imported = sumOf(events, recordCountOf);
    if (this.open.get(stream) === events.length && ids.length === imported && !this.fates.has(stream)) {
      this.open.delete(stream);
      this.counts.imported += imported;
      for (const fate of fates) this.counts[fate]++;
    } else if (this.open.has(stream)) {
      const known = entryOf(this.fates, stream, () => new Map<string, Fate>());
      fates.forEach((fate, index) => known.set(ids[index] ?? '', fate));
    }
  }

  /** Accounts for the streams that are left: unclosed, late, voided in part, or out of service. */
  async finish(
    log: Log,
    tariffs: TariffBook,
    lastClose: LastClose | undefined,
    unread: ReadonlySet<string>,
  ): Promise<void> {
    const { counts } = this;
    for (const stream of this.open.keys()) {
      await this.findings.guard('usage', stream, async () => {
        const [fates, { period }] = [this.fates.get(stream), parseUsageStream(stream)];
        const { events, owned, strays, voided } = await ownershipOf(log, stream, tariffs);
        counts.imported += sumOf(events, recordCountOf);
        counts.voided += voided.length;
        const isClosed = lastClose !== undefined && period <= lastClose.period;
        for (const { id } of strays) counts[fates?.get(id) ?? (isClosed ? 'held' : 'notYetClosed')]++;

        for (const [{ account, position }, records] of owned) {
          const isNewer = Math.max(position, events.at(-1)?.position ?? 0) > (lastClose?.startedAt ?? 0);
          const mayWait = !isClosed || isNewer || lastClose.parked.has(account) || unread.has(account);
          const unsettled = records.filter(({ id }) => !fates?.has(id));
          for (const { id } of records) counts[fates?.get(id) ?? 'notYetClosed']++;
          if (unsettled.length > 0 && !mayWait) {
            const message = `has ${unsettled.length} records of account ${account} that no close billed or held, such as ${unsettled[0]?.id}`;
            this.findings.add('usage', message, { stream, revision: events.length });
          }
        }
      });
    }
    const { imported, ...fates } = counts;
    if (imported !== sumOf(Object.values(fates), Number))
      this.findings.add('usage', `the fates of the ${imported} imported records do not add up`);
  }
}
