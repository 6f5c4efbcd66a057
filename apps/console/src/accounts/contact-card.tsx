import type { ReactNode } from 'react';
import type { AccountView } from '#operations/accounts/show-account';
import { useRead } from '../api/hooks';
import { LetterBadge } from '../documents/standing';
import { formatTime } from '../format';
import { Card } from '../ui/card';
import { Facts } from '../ui/facts';
import { NumberLink } from '../ui/links';
import { Loaded } from '../ui/loaded';
import { Table } from '../ui/table';
import { during } from './subscriptions-card';
import { t } from './texts';

const LETTERS_AT_FIRST = 4;

export function ContactCard({ account, email, consents, knownAt }: AccountView): ReactNode {
  const given = consents.map(({ item, ...dates }) => (
    <div key={item + dates.from}>
      {item === 'e-invoice' || item === 'marketing' ? t(item) : item}, {during(dates)}
    </div>
  ));
  return (
    <Card title={t('contact')}>
      <div className="padded">
        <Facts
          of={{ [t('email')]: email ?? t('noEmail'), [t('consents')]: given.length > 0 ? given : t('noConsent') }}
        />
      </div>
      {!knownAt && <Letters account={account} />}
    </Card>
  );
}

/** The answer to "I never got it". */
function Letters({ account }: { account: string }): ReactNode {
  return (
    <Loaded query={useRead('listLetters', { params: { account } })}>
      {({ letters }) => (
        <Table
          label={t('letters')}
          rows={letters.filter(({ status }) => status !== 'earlier').reverse()}
          limit={LETTERS_AT_FIRST}
          columns={[
            {
              heading: t('letter'),
              kind: 'text',
              cell: ({ number }) => <NumberLink number={number} />,
            },
            {
              heading: t('state'),
              kind: 'text',
              cell: ({ status, to, at, reply }) => (
                <>
                  <LetterBadge status={status} />
                  <small>{[at && formatTime(at), to, status !== 'sent' && reply].filter(Boolean).join(' · ')}</small>
                </>
              ),
            },
          ]}
        />
      )}
    </Loaded>
  );
}
