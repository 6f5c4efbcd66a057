import { InvalidArgumentError } from 'commander';
import { type IsoDate, isPeriod, parseDate, type Period } from '#values/calendar';
import { type Instant, parseInstant } from '#values/warsaw-time';

export function periodArgument(text: string): Period {
  if (!isPeriod(text)) throw new InvalidArgumentError('Write a period as 2026-03.');
  return text;
}

export function dateArgument(text: string): IsoDate {
  if (parseDate(text) === undefined) throw new InvalidArgumentError('Write a date as 2026-03-31.');
  return text;
}

export function timeArgument(text: string): Instant {
  const instant = parseInstant(text);
  if (instant === undefined)
    throw new InvalidArgumentError('Write a time as "2026-03-31 12:00:00", or with an offset.');
  return instant;
}
