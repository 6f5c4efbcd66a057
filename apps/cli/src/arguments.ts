import { InvalidArgumentError } from 'commander';
import { type IsoDate, isPeriod, parseDate, type Period } from '#values/calendar';
import { parsePhoneNumber, type PhoneNumber } from '#values/phone-number';
import { parseMoment } from '#values/warsaw-time';

export function periodArgument(text: string): Period {
  if (!isPeriod(text)) throw new InvalidArgumentError('Write a period as 2026-03.');
  return text;
}

export function dateArgument(text: string): IsoDate {
  if (parseDate(text) === undefined) throw new InvalidArgumentError('Write a date as 2026-03-31.');
  return text;
}

/** As an ISO time in UTC. Events are recorded to the millisecond, so a fraction of a second is kept. */
export function momentArgument(text: string): string {
  const moment = parseMoment(text);
  if (moment === undefined) throw new InvalidArgumentError('Write a time as "2026-03-31 12:00:00", or with an offset.');
  return moment;
}

export function countArgument(text: string): number {
  if (!/^[1-9]\d{0,8}$/.test(text)) throw new InvalidArgumentError('Give a whole number above zero.');
  return Number(text);
}

export function phoneArgument(text: string): PhoneNumber {
  const number = parsePhoneNumber(text);
  if (number === undefined) throw new InvalidArgumentError('Give a Polish number of nine digits.');
  return number;
}

/** Collects `name=value` arguments. */
export function fieldsArgument(text: string, fields: Record<string, string> = {}): Record<string, string> {
  const [, name, value = ''] = /^([A-Za-z_]+)=(.*)$/s.exec(text) ?? [];
  if (name === undefined) throw new InvalidArgumentError('Write each field as name=value.');
  return { ...fields, [name]: value };
}
