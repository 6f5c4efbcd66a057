import type { UsageRecord } from '#rating/usage-record';
import { addPeriods, daysOf, type Period } from '#values/calendar';
import { isoTime, periodAt, startOfDay } from '#values/warsaw-time';
import { likenessOf, originOf } from './judge-usage';

/** No clock on Earth is further from Warsaw's, and every zone differs from it by whole quarters of an hour. */
const LONGEST_SHIFT = 14 * 3600;
const SHIFT_STEP = 15 * 60;

/** The same call read in two time zones: the same id and content, a zone's difference apart. */
export function areTwins(one: UsageRecord, other: UsageRecord): boolean {
  const shift = Math.abs(one.start - other.start);
  if (one.id !== other.id || shift > LONGEST_SHIFT || shift % SHIFT_STEP !== 0) return false;
  return likenessOf(one) === likenessOf({ ...other, start: one.start });
}

/** The months before and after, each with those of a period's records that another time zone could put there, if any. */
export function edgesOf(period: Period, records: readonly UsageRecord[]): [Period, UsageRecord[]][] {
  const { first, last } = daysOf(period);
  const earlyUntil = startOfDay(first) + LONGEST_SHIFT;
  const lateFrom = startOfDay(last + 1) - LONGEST_SHIFT;
  const early: UsageRecord[] = [];
  const late: UsageRecord[] = [];
  for (const record of records) {
    if (record.start < earlyUntil) early.push(record);
    else if (record.start >= lateFrom) late.push(record);
  }
  const edges: [Period, UsageRecord[]][] = [];
  if (early.length > 0) edges.push([addPeriods(period, -1), early]);
  if (late.length > 0) edges.push([addPeriods(period, 1), late]);
  return edges;
}

export function describeTwin(record: UsageRecord): string {
  return `${originOf(record)}, at ${isoTime(record.start)} in ${periodAt(record.start)}`;
}

/** All that a voiding needs to find the record. */
export function nameOfTwin({ number, id, start }: UsageRecord): string {
  return `the record ${id} of ${number} in ${periodAt(start)}`;
}
