import type { ReactNode } from 'react';
import type { AccountView } from '#operations/accounts/show-account';
import { sumMoney } from '#values/money';
import { capitalised, counted, formatMoney, formatPeriod, formatPhone } from '../format';
import { Zloty } from '../ui/amount';
import { DocumentLink } from '../ui/links';
import { Notice } from '../ui/notice';
import { Stat, Stats } from '../ui/stats';
import { AllowanceCard } from './allowance-card';
import { BalanceCard } from './balance-card';
import { DocumentsCard, RunningBillCard } from './bill-cards';
import { SubscriptionsCard } from './subscriptions-card';
import { Timeline } from './timeline';

export function AccountDetails({ view, onRewind }: { view: AccountView; onRewind: (time: string) => void }): ReactNode {
  const { balance, period, runningBill, prepaidBalances, held, alerts } = view;
  const onCards = prepaidBalances.filter((card) => card.period === period).map((card) => card.balance);
  const last = view.documents.at(-1);
  const isOnlyPrepaid =
    onCards.length === view.subscriptions.length &&
    onCards.length > 0 &&
    balance.billed === '0.00' &&
    balance.paid === '0.00';
  return (
    <>
      <Stats>
        {!isOnlyPrepaid && (
          <Stat
            label={balance.due.startsWith('-') ? 'Due (overpaid)' : 'Due'}
            note={`${formatMoney(balance.billed)} billed, ${formatMoney(balance.paid)} paid`}
          >
            <Zloty value={balance.due} />
          </Stat>
        )}
        {onCards.length > 0 && (
          <Stat label="Prepaid balance">
            <Zloty value={sumMoney(onCards)} />
          </Stat>
        )}
        <Stat label={`Running bill, ${formatPeriod(period)}`} note="With VAT">
          <Zloty value={sumMoney(runningBill.map(({ total }) => total))} />
        </Stat>
        {last && (
          <Stat label="Last document" note={<DocumentLink number={last.number} />}>
            <Zloty value={last.total} />
          </Stat>
        )}
      </Stats>
      {held.map((each) => (
        <Notice key={each.period + each.reason} tone="warning">
          {counted(each.records, 'record')} of {formatPeriod(each.period)} held and not billed: {each.reason}.
        </Notice>
      ))}
      {alerts
        .filter((alert) => alert.period === period)
        .map(({ kind, number, message }) => (
          <Notice key={kind + number + message} tone="warning">
            {formatPhone(number)}: {capitalised(message)}
          </Notice>
        ))}
      <div className="columns wide-first">
        <div className="stack">
          <SubscriptionsCard {...view} />
          <div className="columns level">
            <AllowanceCard allowances={view.allowances} />
            <BalanceCard {...view} />
          </div>
          <DocumentsCard {...view} />
          <RunningBillCard {...view} />
        </div>
        <Timeline history={view.history} onRewind={onRewind} />
      </div>
    </>
  );
}
