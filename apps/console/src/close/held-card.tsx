import type { ReactNode } from 'react';
import type { Period } from '#values/calendar';
import { sumOf } from '#values/collections';
import { useMay } from '../api/session';
import { usePages } from '../api/use-pages';
import { VoidDialog } from '../disputes/void-dialog';
import { capitalised, counted, formatCount, formatPhone, formatTime } from '../format';
import { Card } from '../ui/card';
import { DialogButton } from '../ui/dialog';
import { AccountLink } from '../ui/links';
import { Loaded } from '../ui/loaded';
import { PagedTable } from '../ui/paged-table';
import { Table } from '../ui/table';
import { Unfold } from '../ui/unfold';
import { useParam } from '../ui/use-param';
import { quantityOf, serviceOf } from '../ui/usage';

const RECORDS_A_PAGE = 15;

export function HeldCard({ period }: { period: Period }): ReactNode {
  const [open, setOpen] = useParam('held');
  const pages = usePages('listHeld', { period });
  const groups = pages.data?.[0]?.groups ?? [];
  const count = sumOf(groups, ({ records }) => records);
  return (
    <Card
      title="Held records"
      hint={count > 0 && `${counted(count, 'record')}, kept but not billed until the cause is mended.`}
    >
      <Loaded query={pages}>
        {() => (
          <Table
            label="Held records by reason"
            rows={groups}
            empty="No record of this period is held."
            isCurrent={({ reason }) => reason === open}
            detail={({ reason }) => <HeldRecords period={period} reason={reason} />}
            columns={[
              {
                heading: 'Reason',
                kind: 'text',
                cell: ({ reason }) => (
                  <Unfold isOpen={reason === open} onChange={(isOpen) => setOpen(isOpen ? reason : undefined)}>
                    {capitalised(reason)}
                  </Unfold>
                ),
              },
              { heading: 'Records', kind: 'figure', cell: ({ records }) => formatCount(records) },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function HeldRecords({ period, reason }: { period: Period; reason: string }): ReactNode {
  const may = useMay();
  return (
    <PagedTable
      label="Held records"
      pages={usePages('listHeld', { period, reason, limit: RECORDS_A_PAGE })}
      columns={[
        { heading: 'Number', cell: ({ number }) => formatPhone(number) },
        { heading: 'Account', cell: ({ account }) => (account ? <AccountLink account={account} /> : 'none') },
        { heading: 'Start', cell: ({ start }) => formatTime(start) },
        { heading: 'What', kind: 'text', cell: serviceOf },
        { heading: 'Quantity', kind: 'figure', cell: quantityOf },
        { heading: 'Record', kind: 'text', cell: ({ id }) => id },
        { heading: 'Source', kind: 'text', cell: ({ file, line }) => `${file}, line ${line}` },
        may('voidRecord') && {
          heading: 'Actions',
          kind: 'action',
          cell: (record) => (
            <DialogButton key={`${record.number} ${record.id}`} label="Void…" className="quiet">
              {(close) => <VoidDialog record={record} onClose={close} />}
            </DialogButton>
          ),
        },
      ]}
    />
  );
}
