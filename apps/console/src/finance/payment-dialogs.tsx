import { type ReactNode, useState } from 'react';
import type { Suggestion } from '#ledger/matching/evidence';
import type { ListedPayment } from '#operations/payments/list-payments';
import { useRead, useWrite } from '../api/hooks';
import { formatDate, formatZloty } from '../format';
import { ServerText } from '../language/server-text';
import { Dialog } from '../ui/dialog';
import { Facts } from '../ui/facts';
import { Field } from '../ui/field';
import { Empty, Loaded } from '../ui/loaded';
import { ReasonField } from '../ui/reason-field';
import { useAnnounce } from '../ui/toast';
import { useDebounced } from '../ui/use-debounced';
import { t } from './texts';

const MOST_ACCOUNTS = 6;

interface PaymentDialogProps {
  readonly payment: ListedPayment;
  readonly onClose: () => void;
}

export function evidenceOf({ evidence }: Suggestion): string {
  return evidence.map((each) => t(`evidence-${each}`)).join(', ');
}

export function AssignDialog({ payment, onClose }: PaymentDialogProps): ReactNode {
  const { id, payer, suggestions = [] } = payment;
  const [text, setText] = useState(suggestions.length > 0 ? '' : payer);
  const q = useDebounced(text);
  const found = useRead('listAccounts', { query: { q, limit: MOST_ACCOUNTS } });
  const isSuggesting = q === '' && suggestions.length > 0;
  const announce = useAnnounce();
  const assigning = useWrite('assignPayment', ({ assignedTo, parts }) => {
    announce(t('assigned', { account: assignedTo ?? parts?.map(({ account }) => account).join(', ') ?? '' }));
    onClose();
  });
  return (
    <Dialog
      title={t('assignTitle')}
      verb={t('assignVerb')}
      canSubmit={isSuggesting || Boolean(found.data?.items.length)}
      sending={assigning}
      onClose={onClose}
      onSubmit={({ account = '' }) => assigning.mutate({ params: { id }, body: { account } })}
    >
      <Transaction {...payment} />
      <Field
        label={t('findAccount')}
        type="search"
        maxLength={200}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      {isSuggesting ? (
        <div className="options" role="radiogroup" aria-label={t('mayBe')}>
          {suggestions.map((suggestion) => (
            <Suggested key={suggestion.account} {...suggestion} />
          ))}
        </div>
      ) : (
        <Loaded query={found}>
          {({ items }) =>
            items.length === 0 ? (
              <Empty>{t('noAccountMatches')}</Empty>
            ) : (
              <div className="options" role="radiogroup" aria-label={t('account')}>
                {items.map(({ account, name, city }) => (
                  <Option key={account} account={account} name={name} about={city} />
                ))}
              </div>
            )
          }
        </Loaded>
      )}
    </Dialog>
  );
}

function Suggested(suggestion: Suggestion): ReactNode {
  const { account } = suggestion;
  const entry = useRead('listAccounts', { query: { q: account } }).data?.items.find((each) => each.account === account);
  return <Option account={account} name={entry?.name} about={evidenceOf(suggestion)} />;
}

function Option({ account, name, about }: { account: string; name: string | undefined; about: string }): ReactNode {
  return (
    <label>
      <input type="radio" name="account" value={account} required /> {name}
      <span className="muted">
        {account} · {about}
      </span>
    </label>
  );
}

export function SplitDialog({ payment, onClose }: PaymentDialogProps): ReactNode {
  const [parts, setParts] = useState([1, 2]);
  const announce = useAnnounce();
  const splitting = useWrite('splitPayment', () => {
    announce(t('wasSplit'));
    onClose();
  });
  return (
    <Dialog
      title={t('splitTitle')}
      verb={t('splitVerb')}
      sending={splitting}
      onClose={onClose}
      onSubmit={(values) => {
        const filled = parts
          .map((part) => ({ account: values[`account${part}`] ?? '', amount: values[`amount${part}`] ?? '' }))
          .filter(({ account, amount }) => account + amount !== '');
        splitting.mutate({ params: { id: payment.id }, body: { parts: filled } });
      }}
    >
      <Transaction {...payment} />
      {parts.map((part) => (
        <div key={part} className="fields">
          <Field
            label={t('partAccount', { part })}
            name={`account${part}`}
            defaultValue={payment.suggestions?.[part - 1]?.account}
            required={part === 1}
          />
          <Field label={t('partAmount', { part })} name={`amount${part}`} inputMode="decimal" required={part === 1} />
        </div>
      ))}
      <div className="row">
        <button type="button" onClick={() => setParts([...parts, parts.length + 1])}>
          {t('addPart')}
        </button>
        <span className="muted">{t('splitAbout')}</span>
      </div>
    </Dialog>
  );
}

export function DismissDialog({ payment, onClose }: PaymentDialogProps): ReactNode {
  const announce = useAnnounce();
  const dismissing = useWrite('dismissPayment', () => {
    announce(t('dismissed'));
    onClose();
  });
  return (
    <Dialog
      title={t('dismissTitle')}
      verb={t('dismissVerb')}
      sending={dismissing}
      onClose={onClose}
      onSubmit={({ reason = '' }) => dismissing.mutate({ params: { id: payment.id }, body: { reason } })}
    >
      <Transaction {...payment} />
      <ReasonField hint={t('dismissHint')} />
    </Dialog>
  );
}

function Transaction({ amount, unassigned, date, payer, payerAccount, title, reason }: ListedPayment): ReactNode {
  return (
    <Facts
      of={{
        [t('amount')]: t('amountOn', { amount: formatZloty(amount), date: formatDate(date) }),
        [t('leftOver')]: unassigned && formatZloty(unassigned),
        [t('payer')]: payer,
        [t('fromAccount')]: payerAccount,
        [t('transferTitle')]: title,
        [t('whyUnmatched')]: reason && <ServerText of={reason} />,
      }}
    />
  );
}
