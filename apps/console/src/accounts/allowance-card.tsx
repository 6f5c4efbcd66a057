import type { ReactNode } from 'react';
import type { AllowanceUse } from '#billing/document';
import { groupBy } from '#values/collections';
import { formatPhone, formatShortPeriod } from '../format';
import { Card } from '../ui/card';
import { Chart, MONTHS_CHARTED } from '../ui/chart';
import { Empty } from '../ui/loaded';
import { useParam } from '../ui/use-param';
import { t } from './texts';

const UNITS = {
  seconds: { unit: 'min', show: (seconds: number) => (seconds / 60).toFixed(1) },
  messages: { unit: t('messagesUnit'), show: String },
  kB: { unit: 'MB', show: (kB: number) => (kB / 1024).toFixed(1) },
  money: { unit: 'zł', show: (zloty: number) => zloty.toFixed(2) },
};

/** A column is all that a month had to give, split by what became of it. */
export function AllowanceCard({ allowances }: { allowances: readonly AllowanceUse[] }): ReactNode {
  const [chosen = '', choose] = useParam('allowance');
  const minutesFirst = allowances.toSorted((a, b) => Number(b.unit === 'seconds') - Number(a.unit === 'seconds'));
  const groups = groupBy(minutesFirst, keyOf);
  const months = groups.get(chosen) ?? [...groups.values()][0] ?? [];
  if (!months[0]) {
    return (
      <Card title={t('seconds')}>
        <Empty>{t('noAllowance')}</Empty>
      </Card>
    );
  }

  const { unit, show } = UNITS[months[0].unit];
  const title = t(months[0].unit);
  const picker = (
    <select
      className="grow"
      aria-label={t('allowance')}
      value={keyOf(months[0])}
      onChange={({ target }) => choose(target.value)}
    >
      {[...groups].map(([key, [first]]) => (
        <option key={key} value={key}>
          {`${first.label}, ${formatPhone(first.number)}`}
        </option>
      ))}
    </select>
  );
  return (
    <Card title={title} hint={groups.size === 1 ? months[0].label : undefined} actions={groups.size > 1 && picker}>
      <Chart
        label={t('byMonth', { what: title })}
        unit={unit}
        rows={months.slice(-MONTHS_CHARTED)}
        category={({ period }) => formatShortPeriod(period)}
        series={[
          { name: t('used'), colour: 1, value: ({ used }) => show(used) },
          { name: t('carriedOver'), colour: 2, value: ({ carriedOut }) => show(carriedOut) },
          { name: t('lapsed'), colour: 7, value: ({ lapsed }) => show(lapsed) },
        ]}
      />
    </Card>
  );
}

function keyOf({ number, allowance }: AllowanceUse): string {
  return `${number}-${allowance}`;
}
