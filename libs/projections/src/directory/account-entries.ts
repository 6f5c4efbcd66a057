import { timelineOf } from '#accounts/evolve';
import { numbersOf, servicesOf } from '#accounts/number-spans';
import type { Timeline } from '#accounts/timeline';
import { isOpen, isWithdrawal } from '#accounts/withdrawals';
import type { Log, Recorded } from '#event-store/log';
import type { OrderAccepted } from '#history/accounts/order-events';
import { streams } from '#history/streams';
import { currentTariffs } from '#history/tariffs/tariff-catalog';
import { chunksOf, distinct } from '#values/collections';
import type { AccountEntry } from './entries';

export const ACCOUNTS_A_READ = 500;

/** Each with the position at which it was opened. An account whose opening was revoked has no name. */
export async function accountEntries(
  log: Log,
  accounts: readonly string[],
): Promise<{ position: number; entry: AccountEntry }[]> {
  return (await uncheckedAccounts(log, accounts)).map(({ account, events, timeline }) => {
    const orders = events.map(({ data }) => data.order);
    const withdrawn = orders.some(isWithdrawal) && !isOpen(orders) ? true : undefined;
    const { name = '', street = '', postcode = '', city = '', nip } = timeline.buyers.at(-1)?.buyer ?? {};
    const customerNumber = events.findLast(({ data }) => data.customerNumber)?.data.customerNumber ?? '';
    const plans = distinct(timeline.subscriptions.map(({ tariff, plans }) => `${tariff}/${plans.at(-1)?.plan}`));
    return {
      position: events[0]?.position ?? 0,
      entry: {
        account,
        customerNumber,
        name,
        street,
        postcode,
        city,
        nip,
        numbers: numbersOf(timeline),
        services: servicesOf(timeline),
        plans,
        withdrawn,
      },
    };
  });
}

export async function namesOf(log: Log, accounts: readonly string[]): Promise<Map<string, string>> {
  const names = new Map<string, string>();
  for (const some of chunksOf(accounts, ACCOUNTS_A_READ))
    for (const { entry } of await accountEntries(log, some)) names.set(entry.account, entry.name);
  return names;
}

/** Hashes are left to whoever opens an account: one that is damaged must not take a whole list with it. */
export async function uncheckedAccounts(
  log: Log,
  accounts: readonly string[],
): Promise<{ account: string; events: Recorded<OrderAccepted>[]; timeline: Timeline }[]> {
  const read = await log.store.read(accounts.map((account) => ({ stream: streams.account(account) })));
  const tariffs = await currentTariffs(log);
  return accounts.map((account, index) => {
    const events = (read[index] ?? []).map((event) => log.decode<OrderAccepted>(event));
    return {
      account,
      events,
      timeline: timelineOf(
        events.map(({ data }) => data.order),
        tariffs,
      ),
    };
  });
}
