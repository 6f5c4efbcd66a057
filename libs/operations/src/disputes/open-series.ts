import { addPeriods, type Period } from '#values/calendar';

/** A closed period's series are sealed, so what is issued between closes is numbered in the one that is open. */
export function openSeriesPeriod(billedThrough: Period, lastClosed: Period | undefined): Period {
  return lastClosed !== undefined && lastClosed >= billedThrough ? addPeriods(lastClosed, 1) : billedThrough;
}
