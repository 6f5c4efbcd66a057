import type { Log } from '#event-store/log';
import { streams } from '#history/streams';
import { areTwins, edgesOf } from '#history/usage/twins';
import { importedIn, standingIn, type UsageEvent } from '#history/usage/usage-events';
import type { UsageRecord } from '#rating/usage-record';
import type { Period } from '#values/calendar';
import { chunksOf, distinct, entryOf } from '#values/collections';
import type { PhoneNumber } from '#values/phone-number';
import { periodAt } from '#values/warsaw-time';

const NUMBERS_A_READ = 250;
const MOST_SEARCHES = 200;

/** One number's records in an import. */
export interface Arrivals {
  readonly number: PhoneNumber;
  /** In the order in which they were read. */
  readonly records: readonly UsageRecord[];
  readonly byPeriod: ReadonlyMap<Period, UsageRecord[]>;
}

/** Gives each arriving record that is a call of a neighbouring month in another time zone, with that call. */
export async function findTwins(log: Log, numbers: readonly Arrivals[]): Promise<Map<UsageRecord, UsageRecord>> {
  const twins = new Map<UsageRecord, UsageRecord>();
  for (const chunk of chunksOf(numbers, NUMBERS_A_READ)) {
    const suspects = [...(await suspectsAmong(log, chunk))];
    const found = await Promise.all(suspects.map(([arrivals, periods]) => twinsOf(log, arrivals, distinct(periods))));
    for (const [record, twin] of found.flat()) twins.set(record, twin);
  }
  return twins;
}

/**
 * The numbers and periods in which an id near a month's edge may also occur across it. Nearly every number has such a
 * record, and nearly none a twin, so the other month is searched as text: decoding it would cost as much as the import.
 */
async function suspectsAmong(log: Log, numbers: readonly Arrivals[]): Promise<Map<Arrivals, Period[]>> {
  const edges: { arrivals: Arrivals; period: Period; across: Period; near: readonly UsageRecord[] }[] = [];
  for (const arrivals of numbers) {
    for (const [period, records] of arrivals.byPeriod)
      for (const [across, near] of edgesOf(period, records)) edges.push({ arrivals, period, across, near });
  }
  const suspects = new Map<Arrivals, Period[]>();
  if (edges.length === 0) return suspects;

  const stored = await log.store.read(
    edges.map(({ arrivals, across }) => ({ stream: streams.usage(across, arrivals.number) })),
  );
  edges.forEach(({ arrivals, period, across, near }, index) => {
    const arriving = new Set(arrivals.byPeriod.get(across)?.map(({ id }) => id));
    const isStored = (id: string): boolean =>
      stored[index]?.some(({ data }) => data.includes(JSON.stringify(id).slice(1, -1))) === true;
    // A very busy number would have its month searched thousands of times, which costs more than decoding it.
    const isSuspect = near.length > MOST_SEARCHES || near.some(({ id }) => arriving.has(id) || isStored(id));
    if (isSuspect) entryOf(suspects, arrivals, () => []).push(period, across);
  });
  return suspects;
}

/** The first copy to arrive stands. A voided one stands no more, so the right copy may follow it. */
async function twinsOf(
  log: Log,
  { number, records }: Arrivals,
  periods: readonly Period[],
): Promise<[record: UsageRecord, twin: UsageRecord][]> {
  const histories = await log.readMany<UsageEvent>(
    periods.map((period) => ({ stream: streams.usage(period, number) })),
  );
  const usedIds = new Map<Period, Set<string>>();
  const standing = new Map<string, UsageRecord[]>();
  periods.forEach((period, index) => {
    const events = histories[index] ?? [];
    usedIds.set(period, new Set(importedIn(number, events).map(({ id }) => id)));
    for (const record of standingIn(number, events)) entryOf(standing, record.id, () => []).push(record);
  });

  const twins: [UsageRecord, UsageRecord][] = [];
  for (const record of records) {
    const used = usedIds.get(periodAt(record.start));
    // An id that its own month has used makes a duplicate or a conflict, and is judged as one.
    if (!used || used.has(record.id)) continue;
    const namesakes = entryOf(standing, record.id, () => []);
    const twin = namesakes.find((other) => areTwins(record, other));
    if (twin) {
      twins.push([record, twin]);
    } else {
      used.add(record.id);
      namesakes.push(record);
    }
  }
  return twins;
}
