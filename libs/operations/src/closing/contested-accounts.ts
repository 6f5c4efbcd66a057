import { timelineOf } from '#accounts/evolve';
import { spansOfNumber } from '#accounts/timeline';
import { lastCloseOf } from '#billing/settlement';
import type { Log } from '#event-store/log';
import { openAccountFile } from '#history/accounts/account-file';
import { type Clash, clashesAmong, describeClash, type Tenure } from '#history/accounts/number-clashes';
import { holdersOfNumber } from '#history/accounts/ownership';
import { streams } from '#history/streams';
import type { TariffBook } from '#tariff/tariff-book';
import { daysOf, type Period } from '#values/calendar';
import { chunksOf } from '#values/collections';
import type { PhoneNumber } from '#values/phone-number';

const NUMBERS_AT_ONCE = 200;

type Contest = [account: string, reason: string];

interface Closing {
  readonly log: Log;
  readonly period: Period;
  readonly tariffs: TariffBook;
  /** The position at which this close began. */
  readonly firstStart: number;
}

/**
 * Accounts that share a number on some day up to the period's end, each with the reason. An account is settled without
 * a look at any other, so both would be billed for the same records.
 */
export async function contestedAccounts(closing: Closing): Promise<Map<string, string>> {
  const prefix = streams.number('');
  const heads = await closing.log.heads({ prefix });
  const reused = heads.filter(({ revision }) => revision > 1).map(({ stream }) => stream.slice(prefix.length));

  const reasons = new Map<string, string>();
  for (const numbers of chunksOf(reused, NUMBERS_AT_ONCE)) {
    const contests = await Promise.all(numbers.map((number) => contestsOver(number, closing)));
    for (const [account, reason] of contests.flat()) reasons.set(account, reason);
  }
  return reasons;
}

async function contestsOver(number: PhoneNumber, closing: Closing): Promise<Contest[]> {
  const { log, period, tariffs, firstStart } = closing;
  // One whose orders cannot be read is parked for that, and is billed nothing.
  const holders = (await holdersOfNumber(log, number, tariffs)).filter(({ revision }) => revision > 0);
  const tenures = holders.flatMap(({ account, spans }) => spans.map((span) => ({ number, account, ...span })));

  const contests: Contest[] = [];
  for (const { account } of holders.filter(({ position }) => position > firstStart))
    contests.push(...(await takenSinceSettled(account, number, tenures, closing)));
  for (const clash of clashesDue(tenures, period))
    contests.push(...clash.accounts.map((account): Contest => [account, describeClash(clash)]));
  return contests;
}

/** An interrupted run may have settled the account before a back-dated order gave its number to others. */
async function takenSinceSettled(
  account: string,
  number: PhoneNumber,
  tenures: readonly Tenure[],
  closing: Closing,
): Promise<Contest[]> {
  const billed = await tenuresAsSettled(account, number, closing);
  const others = tenures.filter((tenure) => tenure.account !== account);
  const reason = `this close billed ${number} to account ${account} before it changed hands. The next close bills this account and corrects that one`;
  return clashesDue([...billed, ...others], closing.period)
    .filter(({ accounts }) => accounts.includes(account))
    .flatMap(({ accounts }) => accounts.filter((each) => each !== account))
    .map((taker) => [taker, reason]);
}

function clashesDue(tenures: readonly Tenure[], period: Period): Clash[] {
  return clashesAmong(tenures).filter(({ first }) => first <= daysOf(period).last);
}

/** None if the account is still to be settled for the period. */
async function tenuresAsSettled(
  account: string,
  number: PhoneNumber,
  { log, period, tariffs }: Closing,
): Promise<Tenure[]> {
  const { history, orders } = await openAccountFile(log, account, 'last-close');
  const settled = lastCloseOf(history);
  if (settled?.request.through !== period) return [];
  const timeline = timelineOf(orders.slice(0, settled.pins.account), tariffs);
  return spansOfNumber(timeline, number).map((span) => ({ number, account, ...span }));
}
