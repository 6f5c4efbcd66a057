import type { ReactNode } from 'react';
import type { StatementRow } from '#ledger/account-statement';
import type { AccountView } from '#operations/accounts/show-account';
import { type Period, periodsFrom } from '#values/calendar';
import { type Money, sumMoney } from '#values/money';
import { useRead } from '../api/hooks';
import { formatShortPeriod } from '../format';
import { Card } from '../ui/card';
import { Chart, MONTHS_CHARTED } from '../ui/chart';
import { Empty, Loaded } from '../ui/loaded';
import { t } from './texts';

export function BalanceCard(view: AccountView): ReactNode {
  const { account, knownAt } = view;
  // A statement is always of today's log, so it has no place in a view of the past.
  const statement = useRead('showStatement', { params: { account } }, { enabled: !knownAt });
  return (
    <Card title={t('balance')} hint={t('atMonthsEnd')}>
      {knownAt ? (
        <BalanceChart {...view} rows={[]} />
      ) : (
        <Loaded query={statement}>{({ rows }) => <BalanceChart {...view} rows={rows} />}</Loaded>
      )}
    </Card>
  );
}

function BalanceChart({
  rows,
  prepaidBalances,
  period,
  knownAt,
}: AccountView & { rows: readonly StatementRow[] }): ReactNode {
  const months = [...rows.map(({ date }) => date.slice(0, 7)), ...prepaidBalances.map((card) => card.period)].sort();
  const [first] = months;
  const last = months.findLast((month) => month > period) ?? period;
  if (first === undefined) {
    return <Empty>{knownAt ? t('chartedOnlyNow') : t('nothingBilled')}</Empty>;
  }

  const due = (month: Period): Money => rows.findLast(({ date }) => date.slice(0, 7) <= month)?.balance ?? '0.00';
  const onCards = (month: Period): Money =>
    sumMoney(prepaidBalances.flatMap((card) => (card.period === month ? card.balance : [])));
  return (
    <Chart
      label={t('byMonth', { what: t('balance') })}
      unit="zł"
      rows={periodsFrom(first, last).slice(-MONTHS_CHARTED)}
      category={formatShortPeriod}
      series={[
        { name: t('due'), colour: 3, value: due },
        { name: t('onCards'), colour: 2, value: onCards },
      ]}
    />
  );
}
