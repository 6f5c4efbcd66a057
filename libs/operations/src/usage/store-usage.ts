import { CONFLICT, untilUncontested } from '#event-store/contention';
import { MAX_APPEND_BYTES } from '#event-store/event-store';
import type { Log, Tail } from '#event-store/log';
import { LOG_OPENER } from '#history/open-log';
import { Retirements } from '#history/retention/retirements';
import { streams } from '#history/streams';
import { judgeUsage, lookalikesAmong, originOf } from '#history/usage/judge-usage';
import { type Known, readKnown, type SeenUsage } from '#history/usage/seen-usage';
import { describeTwin, nameOfTwin } from '#history/usage/twins';
import { encodeBatch, mostBytesOf } from '#history/usage/usage-batch';
import type { UsageRecorded } from '#history/usage/usage-events';
import type { RejectedRow } from '#intake/import-tally';
import { cellsOf } from '#intake/usage/usage-columns';
import { unpackParcel, type UsageParcel } from '#intake/usage/usage-spool';
import type { Job } from '#platform/threads/crew';
import type { UsageRecord } from '#rating/usage-record';
import { daysOf, type Period } from '#values/calendar';
import { chunksOf, groupBy } from '#values/collections';
import type { PhoneNumber } from '#values/phone-number';
import { isoTime, periodAt, startOfDay } from '#values/warsaw-time';
import { type Arrivals, findTwins } from './find-twins';

/** Leaves room for the event's envelope. */
const MOST_BATCH_BYTES = MAX_APPEND_BYTES - 100_000;
/** Bounds how much of the log is in memory at once when a few new records meet many stored ones. */
const STREAMS_A_READ = 500;

export interface StoreTask {
  readonly parcel: UsageParcel;
  /** None in a dry run. */
  readonly importId?: string;
  readonly actor: string;
  readonly dryRun?: boolean;
  /** Not plain data, so only for a store without an address, whose tasks stay in this thread. */
  readonly seen?: SeenUsage;
}

/** What became of a parcel's records. */
export interface Stored {
  accepted: number;
  readonly acceptedByPeriod: Record<Period, number>;
  duplicates: number;
  readonly rejected: RejectedRow[];
  /** Accepted records that say the same as another, and the first of them in words. */
  lookalikes: number;
  lookalikeExample: string;
}

export const STORING: Job<StoreTask, Stored> = {
  file: __filename,
  opener: LOG_OPENER,
  run: storeUsage,
  tasksWorthAThread: 25,
};

export async function storeUsage(log: Log, task: StoreTask): Promise<Stored> {
  const writer = new UsageWriter(log, task);
  await writer.write(unpackParcel(task.parcel));
  return writer.stored;
}

/** Records that are waiting to go into one stream. */
interface Delivery {
  readonly stream: string;
  readonly period: Period;
  readonly number: PhoneNumber;
  records: readonly UsageRecord[];
  after?: Tail;
  lookalikes?: Map<UsageRecord, UsageRecord>;
}

/**
 * Puts records into their streams. The append that stores a record is also the one that marks it seen, and it holds
 * only if the stream is as it was read: so a crash or a racing import can neither lose a record nor store it twice.
 */
class UsageWriter {
  readonly stored: Stored = {
    accepted: 0,
    acceptedByPeriod: {},
    duplicates: 0,
    rejected: [],
    lookalikes: 0,
    lookalikeExample: '',
  };
  private month = { period: '', from: 0, until: 0 };

  constructor(
    private readonly log: Log,
    private readonly options: StoreTask,
  ) {}

  /** Each item is one number's records, in the order in which they were read. */
  async write(numbers: readonly UsageRecord[][]): Promise<void> {
    const arrivals = numbers.flatMap((records): Arrivals[] =>
      records[0] ? [{ number: records[0].number, records, byPeriod: this.byPeriod(records) }] : [],
    );
    const twins = await findTwins(this.log, arrivals);
    for (const [record, twin] of twins) {
      const reason =
        `this is the same call as ${describeTwin(twin)}, read in another time zone. ` +
        `If that one is wrong, void ${nameOfTwin(twin)} and import this again`;
      this.reject(record, reason);
    }
    let waiting: Delivery[] = arrivals.flatMap(({ number, byPeriod }) =>
      [...byPeriod].map(([period, records]) => ({
        stream: streams.usage(period, number),
        period,
        number,
        records: twins.size === 0 ? records : records.filter((record) => !twins.has(record)),
      })),
    );
    await untilUncontested('store the usage', async () => {
      for (const some of chunksOf(waiting, STREAMS_A_READ)) await this.judge(some);
      waiting = await this.append(waiting);
      return waiting.length === 0 || CONFLICT;
    });
  }

  /** Reads the streams, and leaves in each delivery only the records that its stream lacks. */
  private async judge(deliveries: readonly Delivery[]): Promise<void> {
    const histories = await (this.options.seen?.known(this.log, deliveries) ?? readKnown(this.log, deliveries));
    const retirements = await Retirements.read(this.log);
    deliveries.forEach((delivery, index) => {
      const frozen = retirements.whyFrozen(delivery.period);
      if (frozen !== undefined) {
        for (const record of delivery.records) this.reject(record, frozen);
        delivery.records = [];
        return;
      }
      const { after, records: known } = histories[index] as Known;
      const { fresh, duplicates, conflicts } = judgeUsage(known, delivery.records);
      this.stored.duplicates += duplicates;
      for (const { record, reason } of conflicts) this.reject(record, reason);
      delivery.records = fresh;
      delivery.after = after;
      delivery.lookalikes = new Map(lookalikesAmong(known, fresh));
    });
  }

  /** Appends a batch to each stream until none has records left. Gives back those that another writer got to first. */
  private async append(deliveries: readonly Delivery[]): Promise<Delivery[]> {
    const overtaken: Delivery[] = [];
    let open = deliveries.filter(({ records }) => records.length > 0);
    while (open.length > 0) {
      const batches = open.map(({ records }) => firstBatchOf(records));
      const writes = open.map(({ stream, after }, index) => ({
        stream,
        after,
        facts: [factOf(batches[index] ?? [], this.options.importId)],
      }));
      const tails = this.options.dryRun ? undefined : await this.log.appendMany(writes, this.options.actor);
      open = open.filter((delivery, index) => {
        if (tails?.[index]) this.options.seen?.add(delivery.stream, delivery.after, tails[index], batches[index] ?? []);
        delivery.after = tails?.[index];
        if (tails && !delivery.after) overtaken.push(delivery);
        else this.accept(delivery, batches[index] ?? []);
        return (!tails || delivery.after) && delivery.records.length > 0;
      });
    }
    return overtaken;
  }

  private reject(record: UsageRecord, reason: string): void {
    const { file, line, id } = record;
    this.stored.rejected.push({ file, line, id, reason, cells: cellsOf(record) });
  }

  private accept(delivery: Delivery, batch: readonly UsageRecord[]): void {
    const { acceptedByPeriod } = this.stored;
    this.stored.accepted += batch.length;
    acceptedByPeriod[delivery.period] = (acceptedByPeriod[delivery.period] ?? 0) + batch.length;
    delivery.records = delivery.records.slice(batch.length);
    if (!delivery.lookalikes?.size) return;
    for (const record of batch) {
      const original = delivery.lookalikes.get(record);
      if (!original) continue;
      this.stored.lookalikes++;
      this.stored.lookalikeExample ||= `${record.id} (${originOf(record)}) repeats ${original.id} (${originOf(original)})`;
    }
  }

  /** Nearly always, all of a number's records are of the same month as the last number's. */
  private byPeriod(records: UsageRecord[]): Map<Period, UsageRecord[]> {
    const { period, from, until } = this.month;
    if (records.every(({ start }) => start >= from && start < until)) return new Map([[period, records]]);
    return groupBy(records, ({ start }) => this.periodAt(start));
  }

  private periodAt(start: number): Period {
    if (start < this.month.from || start >= this.month.until) {
      const period = periodAt(start);
      const { first, last } = daysOf(period);
      this.month = { period, from: startOfDay(first), until: startOfDay(last + 1) };
    }
    return this.month.period;
  }
}

function firstBatchOf(records: readonly UsageRecord[]): readonly UsageRecord[] {
  let bytes = 0;
  let count = 0;
  for (const record of records) {
    bytes += mostBytesOf(record);
    if (bytes > MOST_BATCH_BYTES && count > 0) return records.slice(0, count);
    count++;
  }
  return records;
}

function factOf(records: readonly UsageRecord[], importId: string | undefined): UsageRecorded {
  return {
    type: 'UsageRecorded',
    effectiveAt: isoTime(records[0]?.start ?? 0),
    data: Object.assign(encodeBatch(records), { import: importId }),
  };
}
