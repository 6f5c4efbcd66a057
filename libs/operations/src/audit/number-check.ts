import { spanOf } from '#accounts/subscription';
import type { Timeline } from '#accounts/timeline';
import { clashesAmong, describeClash, type Tenure } from '#history/accounts/number-clashes';
import { streams } from '#history/streams';
import { daysOf, overlaps, type Period } from '#values/calendar';
import { groupBy } from '#values/collections';
import type { PhoneNumber } from '#values/phone-number';
import type { Findings } from './findings';

export function tenuresOf(account: string, { subscriptions }: Timeline): Tenure[] {
  return subscriptions.flatMap((subscription) =>
    subscription.holdings.map((holding) => ({ account, number: holding.number, ...spanOf(subscription, holding) })),
  );
}

/**
 * Checks that no number is in service twice on one day, and gives those that are. It takes every account's own word, so
 * it relies neither on the numbers' index nor on what was checked when the orders were accepted.
 */
export function checkNumbers(
  tenures: readonly Tenure[],
  period: Period | undefined,
  findings: Findings,
): Set<PhoneNumber> {
  const seen = new Set<PhoneNumber>();
  const reused = new Set<PhoneNumber>();
  for (const { number } of tenures) (seen.has(number) ? reused : seen).add(number);
  const ofReused = tenures.filter(({ number }) => reused.has(number));
  const clashes = [...groupBy(ofReused, ({ number }) => number).values()]
    .flatMap(clashesAmong)
    .filter((clash) => period === undefined || overlaps(clash, daysOf(period)));
  for (const clash of clashes) {
    findings.add('owners', `has two owners at once: ${describeClash(clash)}`, { stream: streams.number(clash.number) });
  }
  return new Set(clashes.map(({ number }) => number));
}
