import { timelineOf } from '#accounts/evolve';
import { frozenChangedSince } from '#billing/frozen';
import { firstPeriodOf, periodsPaidOtherwise } from '#billing/reopening';
import { lastCloseOf } from '#billing/settlement';
import type { Log } from '#event-store/log';
import { type AccountFile, openAccountFile } from '#history/accounts/account-file';
import { allAccounts } from '#history/accounts/order-events';
import { Closes, readNotes } from '#history/closes/close-events';
import { isWithin, type Reach } from '#history/retention/retention-rules';
import { parseUsageStream, streams } from '#history/streams';
import { currentTariffs } from '#history/tariffs/tariff-catalog';
import type { TariffBook } from '#tariff/tariff-book';
import { distinct } from '#values/collections';
import type { Progress } from '#values/progress';
import { someOf } from '#values/words';

const CLOSE_FIRST = 'Close the next period first, or retire fewer';

/** What a close has yet to bill in those periods. Once they are frozen, none could. */
export async function unbilledChange(log: Log, reach: Reach, progress?: Progress): Promise<string | undefined> {
  const closes = await Closes.read(log);
  const { lastClosed } = closes;
  if (lastClosed === undefined) throw new Error('no period is closed');
  const begun = closes.events.findLast((event) => event.type === 'CloseStarted');
  if (begun && !closes.isClosed(begun.data.period))
    return `the close of ${begun.data.period} is unfinished. Finish it first`;

  const parked = new Set((await readNotes(log, closes.finishOf(lastClosed))).parked.map(({ account }) => account));
  const tariffs = await currentTariffs(log);
  const accounts = await allAccounts(log);
  const changed: string[] = [];
  for (const [index, account] of accounts.entries()) {
    progress?.('Checking accounts', index, accounts.length);
    const file = await openAccountFile(log, account);
    if ((firstPeriodOf(file.orders) ?? reach.before) >= reach.before) continue;
    if (parked.has(account))
      return `the close of ${lastClosed} parked account ${account}. Put it right and close again first`;
    if (hasChanged(file, tariffs, reach)) changed.push(account);
  }
  if (changed.length > 0)
    return `back-dated orders, tariffs or payments have yet to be billed to account ${someOf(changed)}. ${CLOSE_FIRST}`;

  const grown = await log.heads({ prefix: streams.allUsage, after: closes.firstStartOf(lastClosed)?.position });
  const late = distinct(grown.map(({ stream }) => parseUsageStream(stream).period)).filter((period) =>
    isWithin(reach, period),
  );
  if (late.length === 0) return undefined;
  return `late, voided or withdrawn usage of ${someOf(late)} has yet to be billed. ${CLOSE_FIRST}`;
}

function hasChanged({ orders, history }: AccountFile, tariffs: TariffBook, reach: Reach): boolean {
  const lastClose = lastCloseOf(history);
  return (
    !lastClose ||
    frozenChangedSince(lastClose, orders, tariffs, reach.before) ||
    periodsPaidOtherwise(history, timelineOf(orders, tariffs), tariffs).some((period) => isWithin(reach, period))
  );
}
