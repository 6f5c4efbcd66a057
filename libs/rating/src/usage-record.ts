import { compareText } from '#values/collections';
import type { PhoneNumber } from '#values/phone-number';
import type { Instant } from '#values/warsaw-time';

export const SERVICES = ['voice', 'video', 'sms', 'mms', 'data'] as const;
export type Service = (typeof SERVICES)[number];
export type Direction = 'out' | 'in';

/** One call, message or data session. A field that its service doesn't use is 0 or empty. */
export interface UsageRecord {
  readonly id: string;
  readonly number: PhoneNumber;
  readonly start: Instant;
  readonly service: Service;
  readonly direction: Direction;
  /** A number as `parseDialledNumber` gives it, an e-mail address, or the name of whoever sent a message. */
  readonly peer: string;
  readonly seconds: number;
  readonly parts: number;
  readonly bytesUp: number;
  readonly bytesDown: number;
  /** Where the subscriber was; empty at home. */
  readonly country: string;
  /** The peer's network in small letters, if the switch knew it. */
  readonly network: string;
  /** Where the record came from. Not part of its content. */
  readonly file: string;
  readonly line: number;
}

/** The order in which records are rated, whatever order they arrived in. */
export function compareRecords(left: UsageRecord, right: UsageRecord): number {
  return left.start - right.start || compareText(left.id, right.id) || compareText(left.number, right.number);
}

/** The same list if it is in order already. */
export function inRatingOrder(records: readonly UsageRecord[]): readonly UsageRecord[] {
  let previous: UsageRecord | undefined;
  for (const record of records) {
    if (previous && compareRecords(previous, record) > 0) return byStart(records).sort(compareRecords);
    previous = record;
  }
  return records;
}

/** With a start of 32 bits, a place below this still makes an exact number. */
const PLACES = 2 ** 21;

/** Sorting plain numbers is several times quicker, and leaves the sort of records only ties to settle. */
function byStart(records: readonly UsageRecord[]): UsageRecord[] {
  if (records.length > PLACES) return [...records];
  const keys = new Float64Array(records.length);
  for (let place = 0; place < keys.length; place++)
    keys[place] = ((records[place] as UsageRecord).start >>> 0) * PLACES + place;
  const sorted: UsageRecord[] = [];
  for (const key of keys.sort()) sorted.push(records[key - Math.floor(key / PLACES) * PLACES] as UsageRecord);
  return sorted;
}
