import { timelineOf } from '#accounts/evolve';
import type { Log } from '#event-store/log';
import { allAccounts, finishPosting, type OrderAccepted } from '#history/accounts/order-events';
import type { Closes } from '#history/closes/close-events';
import { streams } from '#history/streams';
import { currentTariffs } from '#history/tariffs/tariff-catalog';
import { addPeriods, daysOf, type Period, periodOf } from '#values/calendar';
import { chunksOf } from '#values/collections';

/** The first period before this one that is not closed although a subscription was in service, or its close was begun. */
export async function firstUnclosedActivity(log: Log, closes: Closes, period: Period): Promise<Period | undefined> {
  const { firstActivation } = await finishPosting(log);
  const first = closes.lastClosed === undefined ? firstActivation : addPeriods(closes.lastClosed, 1);
  if (first === undefined || first >= period) return undefined;

  const { first: firstDay } = daysOf(first);
  const tariffs = await currentTariffs(log);
  let activeFrom = closes.events.reduce(
    (day, event) =>
      event.type === 'CloseStarted' && event.data.period >= first
        ? Math.min(day, daysOf(event.data.period).first)
        : day,
    Infinity,
  );
  for (const accounts of chunksOf(await allAccounts(log), 500)) {
    for (const events of await log.readMany<OrderAccepted>(
      accounts.map((account) => ({ stream: streams.account(account) })),
    )) {
      for (const subscription of timelineOf(
        events.map(({ data }) => data.order),
        tariffs,
      ).subscriptions) {
        if (subscription.last >= firstDay) activeFrom = Math.min(activeFrom, Math.max(subscription.first, firstDay));
      }
    }
    if (activeFrom <= daysOf(first).last) break;
  }
  return activeFrom < daysOf(period).first ? periodOf(activeFrom) : undefined;
}
