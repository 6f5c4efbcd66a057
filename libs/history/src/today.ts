import type { Log } from '#event-store/log';
import { type IsoDate, isoDate } from '#values/calendar';
import { dayAt } from '#values/warsaw-time';

export function today(log: Log): IsoDate {
  return dateAt(log.clock());
}

/** In Warsaw. */
export function dateAt(time: Date | string): IsoDate {
  return isoDate(dayAt(new Date(time).getTime() / 1000));
}
