import { type Day, dayOf, yearOf } from './calendar';
import { entryOf } from './collections';

const holidaysByYear = new Map<number, ReadonlySet<Day>>();

/** Monday to Friday, unless it is a Polish statutory holiday of that year. */
export function isWorkingDay(day: Day): boolean {
  const daysSinceMonday = (day + 3) % 7;
  const year = yearOf(day);
  return daysSinceMonday < 5 && !entryOf(holidaysByYear, year, () => holidaysOf(year)).has(day);
}

function holidaysOf(year: number): Set<Day> {
  const easter = easterSunday(year);
  const on = (month: number, dayOfMonth: number): Day => dayOf(year, month, dayOfMonth);
  const [easterMonday, pentecost, corpusChristi] = [easter + 1, easter + 49, easter + 60];
  return new Set([
    ...[on(1, 1), on(5, 1), on(5, 3), on(8, 15), on(11, 1), on(11, 11), on(12, 25), on(12, 26)],
    ...[easter, easterMonday, pentecost, corpusChristi],
    ...(year >= 2011 ? [on(1, 6)] : []),
    ...(year >= 2025 ? [on(12, 24)] : []),
  ]);
}

/** Gauss's rule, with its constants for 1900–2099. */
function easterSunday(year: number): Day {
  const toFullMoon = (19 * (year % 19) + 24) % 30;
  const toSunday = (2 * (year % 4) + 4 * (year % 7) + 6 * toFullMoon + 5) % 7;
  const weekTooLate = toSunday === 6 && toFullMoon >= 28;
  return dayOf(year, 3, 22 + toFullMoon + toSunday - (weekTooLate ? 7 : 0));
}
