import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { useMay } from '../api/session';
import { usePages } from '../api/use-pages';
import { formatPhone } from '../format';
import { OrderDialog } from '../orders/order-dialog';
import { DialogButton } from '../ui/dialog';
import { AccountLink, accountPath } from '../ui/links';
import { Page } from '../ui/page';
import { PagedTable } from '../ui/paged-table';
import { useDebounced } from '../ui/use-debounced';
import { useParam } from '../ui/use-param';

const MOST_NUMBERS = 3;

export function AccountsPage(): ReactNode {
  const [text, setText] = useParam('q');
  const q = useDebounced(text);
  const may = useMay();
  const navigate = useNavigate();
  return (
    <Page
      title="Accounts"
      actions={
        may('placeOrder') && (
          <DialogButton icon={Plus} label="Open an account…">
            {(close) => (
              <OrderDialog onClose={close} onPlaced={({ account = '' }) => void navigate(accountPath(account))} />
            )}
          </DialogButton>
        )
      }
    >
      <div className="card">
        <header>
          <input
            className="grow"
            type="search"
            aria-label="Find accounts"
            placeholder="Name, account id, phone number, NIP or document number"
            value={text ?? ''}
            onChange={({ target }) => setText(target.value)}
          />
        </header>
        <PagedTable
          label="Accounts"
          pages={usePages('listAccounts', { q })}
          empty={q ? `No account matches “${q}”.` : 'There are no accounts yet. Import orders, or open one.'}
          columns={[
            {
              heading: 'Name',
              kind: 'text',
              cell: ({ account, name }) => (
                <AccountLink account={account} wholeRow>
                  {name}
                </AccountLink>
              ),
            },
            { heading: 'Account', cell: ({ account }) => account },
            { heading: 'Numbers', kind: 'text', cell: ({ numbers }) => someOf(numbers) },
            { heading: 'Plans', kind: 'text', cell: ({ plans }) => plans.join(', ') },
            { heading: 'City', kind: 'text', cell: ({ city }) => city },
            { heading: 'NIP', cell: ({ nip }) => nip },
          ]}
        />
      </div>
    </Page>
  );
}

function someOf(numbers: readonly string[]): string {
  const more = numbers.length > MOST_NUMBERS ? ` and ${numbers.length - MOST_NUMBERS} more` : '';
  return numbers.slice(0, MOST_NUMBERS).map(formatPhone).join(', ') + more;
}
