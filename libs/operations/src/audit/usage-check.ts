import type { Log } from '#event-store/log';
import type { TariffBook } from '#tariff/tariff-book';
import type { Period } from '#values/calendar';
import { entryOf, sumOf } from '#values/collections';
import { ownershipOf } from '../accounts/ownership';
import { parseUsageStream, streams } from '../streams';
import { recordCountOf } from '../usage/usage-events';
import type { Findings } from './findings';
import { type Fate, FATES, type IdsByFate, type StreamFates } from './record-fates';

/** imported = billed + prepaid + held + voided + notYetClosed. */
export interface RecordCounts {
  imported: number;
  billed: number;
  prepaid: number;
  held: number;
  voided: number;
  notYetClosed: number;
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

  take({ stream, revision, imported, counts, ids }: StreamFates): void {
    const isWhole = this.open.get(stream) === revision && sumOf(FATES, (fate) => counts[fate]) === imported;
    if (isWhole && !this.fates.has(stream)) {
      this.open.delete(stream);
      this.counts.imported += imported;
      for (const fate of FATES) this.counts[fate] += counts[fate];
    } else if (this.open.has(stream)) {
      const [known, idsByFate] = [entryOf(this.fates, stream, () => new Map()), JSON.parse(ids) as IdsByFate];
      for (const fate of FATES) for (const id of idsByFate[fate]) known.set(id, fate);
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
