import type { Log } from '#event-store/log';
import { today } from '#history/today';
import { ageingOf } from '#ledger/ageing';
import { fromReceivables } from '#projections/books/receivables';
import { uncheckedAccounts } from '#projections/directory/account-entries';
import { unlessDamaged } from '#projections/unless-damaged';
import { toDay } from '#values/calendar';
import { type Money, sumMoney } from '#values/money';
import { type SubscriptionView, subscriptionView } from './subscription-view';

/** An account has the first of these that any of its subscriptions has. */
const STATES: readonly SubscriptionView['state'][] = ['active', 'incoming-only', 'suspended', 'not-started', 'ended'];

/** How an account stands today. The amounts are absent while a damaged event keeps the books from being read. */
export interface AccountStanding {
  readonly state: SubscriptionView['state'] | 'no-service';
  /** Below zero if it has overpaid. */
  readonly balance?: Money;
  readonly overdue?: Money;
}

export async function accountStandings(log: Log, accounts: readonly string[]): Promise<AccountStanding[]> {
  const day = today(log);
  const debtors = await unlessDamaged(fromReceivables(log, (books) => books.latestDebtorsAmong(accounts)));
  return (await uncheckedAccounts(log, accounts)).map(({ account, timeline }) => {
    const states = timeline.subscriptions.map((subscription) => subscriptionView(subscription, toDay(day)).state);
    const aged =
      debtors &&
      ageingOf(
        debtors.filter((debtor) => debtor.account === account),
        day,
      ).total;
    return {
      state: STATES.find((state) => states.includes(state)) ?? 'no-service',
      balance: aged?.balance,
      overdue: aged && sumMoney([aged.days1to30, aged.days31to60, aged.days61to90, aged.over90]),
    };
  });
}
