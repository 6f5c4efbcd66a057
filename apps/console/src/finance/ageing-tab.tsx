import { keepPreviousData } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { AgedAmounts, Ageing } from '#ledger/ageing';
import { sumMoney, toGrosze } from '#values/money';
import { useRead } from '../api/hooks';
import { formatCount, today } from '../format';
import { Amount, Zloty } from '../ui/amount';
import { Card } from '../ui/card';
import { Chart } from '../ui/chart';
import { Field } from '../ui/field';
import { AccountLink } from '../ui/links';
import { Empty, Loaded } from '../ui/loaded';
import { Stat, Stats } from '../ui/stats';
import { type Column, Table } from '../ui/table';
import { useDebounced } from '../ui/use-debounced';
import { useParam } from '../ui/use-param';

type Band = readonly [key: keyof AgedAmounts, heading: string];

const OVERDUE: readonly Band[] = [
  ['days1to30', '1–30 days'],
  ['days31to60', '31–60 days'],
  ['days61to90', '61–90 days'],
  ['over90', 'Over 90 days'],
];
const OPEN: readonly Band[] = [['notDue', 'Not due'], ...OVERDUE];
const COLUMNS: readonly Band[] = [...OPEN, ['overpaid', 'Overpaid'], ['balance', 'Balance']];

export function AgeingTab(): ReactNode {
  const [asOf, setAsOf] = useParam('asOf');
  const ageing = useRead(
    'reportAgeing',
    { query: { asOf: useDebounced(asOf) } },
    { placeholderData: keepPreviousData },
  );
  return (
    <Card
      title="Ageing"
      hint="What is unpaid, in zł, by days past its due date. Largest balance first."
      actions={
        <Field
          label="As of"
          type="date"
          defaultValue={asOf ?? today()}
          onChange={({ target }) => setAsOf(target.value)}
        />
      }
    >
      <div aria-busy={ageing.isPlaceholderData}>
        <Loaded query={ageing}>
          {(report) =>
            report.accounts.length > 0 ? <Report {...report} /> : <Empty>Nobody owed anything on {report.asOf}.</Empty>
          }
        </Loaded>
      </div>
    </Card>
  );
}

function Report({ accounts, total }: Ageing): ReactNode {
  const column = ([key, heading]: Band): Column<AgedAmounts> => ({
    heading,
    kind: 'figure',
    cell: (row) => <Amount value={row[key]} />,
    total: <Amount value={total[key]} />,
  });
  return (
    <>
      <Stats>
        <Stat label="Balance">
          <Zloty value={total.balance} />
        </Stat>
        <Stat label="Overdue">
          <Zloty value={sumMoney(OVERDUE.map(([key]) => total[key]))} />
        </Stat>
        <Stat label="Overpaid">
          <Zloty value={total.overpaid} />
        </Stat>
        <Stat label="Accounts with a balance">{formatCount(accounts.length)}</Stat>
      </Stats>
      <Chart
        label="Unpaid amounts by age"
        unit="zł"
        rows={OPEN}
        category={([, heading]) => heading}
        series={[{ name: 'Unpaid', colour: 1, value: ([key]) => total[key] }]}
      />
      <Table
        label="Ageing by account"
        rows={accounts.toSorted((left, right) => toGrosze(right.balance) - toGrosze(left.balance))}
        limit={15}
        columns={[
          {
            heading: 'Account',
            cell: ({ account }) => <AccountLink account={account} wholeRow />,
            total: 'All accounts',
          },
          { heading: 'Name', kind: 'text', cell: ({ name }) => name },
          ...COLUMNS.map(column),
        ]}
      />
    </>
  );
}
