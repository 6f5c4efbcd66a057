import { Temporal } from 'temporal-polyfill';
import { type Day, isoDate, parseDate, type Period, periodOf } from './calendar';
import { remembering } from './collections';

/** Whole seconds since 1970-01-01T00:00:00Z. */
export type Instant = number;

/** What a wall clock shows, counted in seconds like an instant but in no zone. */
export type WallTime = number;

export const SECONDS_A_DAY = 86_400;
const SECONDS_AN_HOUR = 3_600;

/** Converts between instants and one zone's wall clock. Offsets are looked up once an hour and remembered. */
export class TimeZone {
  private readonly offsetAtInstant = remembering((hour: number): number => {
    const zoned = Temporal.Instant.fromEpochMilliseconds(hour * SECONDS_AN_HOUR * 1000).toZonedDateTimeISO(this.id);
    return zoned.offsetNanoseconds / 1e9;
  });
  private readonly offsetAtWallTime = remembering((hour: number): number => {
    const plain = Temporal.PlainDateTime.from(new Date(hour * SECONDS_AN_HOUR * 1000).toISOString().slice(0, 19));
    return hour * SECONDS_AN_HOUR - plain.toZonedDateTime(this.id).epochMilliseconds / 1000;
  });

  constructor(readonly id: string) {}

  wallTimeAt(instant: Instant): WallTime {
    return instant + this.offsetAtInstant(Math.floor(instant / SECONDS_AN_HOUR));
  }

  /** The repeated autumn hour is its first occurrence; a time in the skipped spring hour moves an hour on. */
  instantAt(wallTime: WallTime): Instant {
    return wallTime - this.offsetAtWallTime(Math.floor(wallTime / SECONDS_AN_HOUR));
  }
}

export const WARSAW = new TimeZone('Europe/Warsaw');

export function dayAt(instant: Instant): Day {
  return Math.floor(WARSAW.wallTimeAt(instant) / SECONDS_A_DAY);
}

export function periodAt(instant: Instant): Period {
  return periodOf(dayAt(instant));
}

export function startOfDay(day: Day): Instant {
  return WARSAW.instantAt(day * SECONDS_A_DAY);
}

const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s?(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

/** Reads an ISO 8601 date or time. Without an offset it is in `zone`; a date alone is that day's start. */
export function parseInstant(text: string, zone: TimeZone = WARSAW): Instant | undefined {
  const [, date = '', hours = '0', minutes = '0', seconds = '0', offset] = ISO_TIME.exec(text) ?? [];
  const day = parseDate(date);
  if (day === undefined || Number(hours) > 23 || Number(minutes) > 59 || Number(seconds) > 59) return undefined;
  const wallTime = day * SECONDS_A_DAY + Number(hours) * SECONDS_AN_HOUR + Number(minutes) * 60 + Number(seconds);
  if (offset === undefined) return zone.instantAt(wallTime);
  const digits = offset.slice(1).replace(':', '').padEnd(4, '0');
  const offsetSeconds = Number(digits.slice(0, 2)) * SECONDS_AN_HOUR + Number(digits.slice(2)) * 60;
  if (offsetSeconds > 14 * SECONDS_AN_HOUR) return undefined;
  return wallTime - (offset.startsWith('-') ? -offsetSeconds : offsetSeconds);
}

/** Like `parseInstant`, but keeps milliseconds, and gives the form in which events' `recordedAt` is written. */
export function parseMoment(text: string): string | undefined {
  const instant = parseInstant(text);
  const milliseconds = Number((/[.,](\d{1,3})/.exec(text)?.[1] ?? '').padEnd(3, '0'));
  return instant === undefined ? undefined : new Date(instant * 1000 + milliseconds).toISOString();
}

/** Warsaw time with its offset: "2026-03-02T10:15:00+01:00". */
export function isoTime(instant: Instant): string {
  const wallTime = WARSAW.wallTimeAt(instant);
  const day = Math.floor(wallTime / SECONDS_A_DAY);
  const second = Math.floor(wallTime - day * SECONDS_A_DAY);
  const time = `${twoDigits(second / SECONDS_AN_HOUR)}:${twoDigits((second / 60) % 60)}:${twoDigits(second % 60)}`;
  return `${isoDate(day)}T${time}+0${(wallTime - instant) / SECONDS_AN_HOUR}:00`;
}

function twoDigits(value: number): string {
  return value < 10 ? `0${Math.floor(value)}` : String(Math.floor(value));
}

/** The date alone for the start of a day, otherwise the full time. */
export function isoDateOrTime(instant: Instant): string {
  const day = dayAt(instant);
  return startOfDay(day) === instant ? isoDate(day) : isoTime(instant);
}
