import { keepPreviousData } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import { parseDocumentNumber } from '#billing/document-number';
import type { AccountStatement } from '#ledger/account-statement';
import { useRead } from '../api/hooks';
import { formatDate, formatZloty, today } from '../format';
import { Amount, Zloty } from '../ui/amount';
import { Badge } from '../ui/badge';
import { Card } from '../ui/card';
import { Field } from '../ui/field';
import { AccountLink, DocumentLink, NumberLink } from '../ui/links';
import { Loaded } from '../ui/loaded';
import { Stat, Stats } from '../ui/stats';
import { Table } from '../ui/table';
import { useDebounced } from '../ui/use-debounced';
import { useParam } from '../ui/use-param';
import { t } from './texts';

const MOST_ACCOUNTS = 8;

export function StatementsTab(): ReactNode {
  const [account] = useParam('account');
  return (
    <>
      <AccountFinder key={account} isChosen={account !== undefined} />
      {account !== undefined && <Statement account={account} />}
    </>
  );
}

function AccountFinder({ isChosen }: { isChosen: boolean }): ReactNode {
  const [text, setText] = useState('');
  const q = useDebounced(text);
  const isListed = !isChosen || q !== '';
  const found = useRead(
    'listAccounts',
    { query: { q, limit: MOST_ACCOUNTS } },
    { enabled: isListed, placeholderData: keepPreviousData },
  );
  return (
    <Card
      title={t('statement')}
      hint={t('statementHint')}
      actions={
        <Field
          label={t('findAccount')}
          type="search"
          maxLength={200}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      }
    >
      {isListed && (
        <Loaded query={found}>
          {({ items }) => (
            <Table
              label={t('findAccount')}
              rows={items}
              empty={t('noAccountMatches')}
              columns={[
                {
                  heading: t('account'),
                  cell: ({ account }) => (
                    <Link className="row-link" to={`?${new URLSearchParams({ account })}`}>
                      {account}
                    </Link>
                  ),
                },
                { heading: t('name'), kind: 'text', cell: ({ name, city }) => `${name}, ${city}` },
              ]}
            />
          )}
        </Loaded>
      )}
    </Card>
  );
}

function Statement({ account }: { account: string }): ReactNode {
  const [asOf, setAsOf] = useParam('asOf');
  const statement = useRead('showStatement', { params: { account }, query: { asOf: useDebounced(asOf) } });
  return (
    <>
      <Card
        title={t('statementOf', { account })}
        hint={<AccountLink account={account}>{t('openAccount')}</AccountLink>}
        actions={
          <Field
            key={account}
            label={t('asOf')}
            type="date"
            defaultValue={asOf ?? today()}
            onChange={({ target }) => setAsOf(target.value)}
          />
        }
      >
        <Loaded query={statement}>{(loaded) => <Entries {...loaded} />}</Loaded>
      </Card>
      {statement.data && statement.data.debts.length > 0 && <Debts {...statement.data} />}
    </>
  );
}

function Entries({ rows, balance, sellers }: AccountStatement): ReactNode {
  return (
    <>
      <Stats>
        <Stat label={t('balance')}>
          <Zloty value={balance} />
        </Stat>
        {sellers.length > 1 &&
          sellers.map((each) => (
            <Stat key={each.seller + each.nip} label={each.seller} note={`NIP ${each.nip}`}>
              <Zloty value={each.balance} />
            </Stat>
          ))}
      </Stats>
      <Table
        label={t('statement')}
        rows={rows}
        empty={t('noEntries')}
        columns={[
          { heading: t('date'), cell: ({ date }) => formatDate(date) },
          { heading: t('entry'), cell: ({ kind }) => t(`row-${kind}`) },
          {
            heading: t('reference'),
            kind: 'text',
            cell: ({ id, reference }) => (parseDocumentNumber(id) ? <DocumentLink number={id} /> : (reference ?? id)),
          },
          { heading: t('amount'), kind: 'figure', cell: ({ amount }) => <Amount value={amount} /> },
          { heading: t('balance'), kind: 'figure', cell: (row) => <Amount value={row.balance} /> },
        ]}
      />
    </>
  );
}

function Debts({ debts }: AccountStatement): ReactNode {
  return (
    <Card title={t('debts')}>
      <Table
        label={t('debts')}
        rows={debts.toReversed()}
        limit={12}
        columns={[
          { heading: t('document'), cell: ({ number }) => <NumberLink number={number} /> },
          {
            heading: t('dueDate'),
            cell: ({ dueDate, open, daysOverdue: days }) => (
              <>
                {formatDate(dueDate)}{' '}
                {days > 0 && open !== '0.00' && <Badge tone="bad">{t('daysLate', { days })}</Badge>}
              </>
            ),
          },
          {
            heading: t('settledBy'),
            kind: 'text',
            cell: ({ settledBy }) =>
              settledBy
                .map(({ amount, date }) => t('amountOn', { amount: formatZloty(amount), date: formatDate(date) }))
                .join('; '),
          },
          { heading: t('amount'), kind: 'figure', cell: ({ amount }) => <Amount value={amount} /> },
          { heading: t('unpaid'), kind: 'figure', cell: ({ open }) => <Amount value={open} /> },
        ]}
      />
    </Card>
  );
}
