import type { IsoDate, Period } from '#values/calendar';
import { dateAt } from '../today';

export interface Retirement {
  readonly before: Period;
  readonly retiredAt: string;
  readonly retiredBy: string;
  readonly reason?: string;
}

export function dayRetired({ retiredAt }: Retirement): IsoDate {
  return dateAt(retiredAt);
}

/** As in "its records were …". */
export function retiredInWords(retirement: Retirement): string {
  return `retired on ${dayRetired(retirement)} by ${retirement.retiredBy}`;
}
