import type { ReactNode } from 'react';
import type { Period } from '#values/calendar';
import { useRead, useWrite } from '../api/hooks';
import { useMay } from '../api/session';
import { usePages } from '../api/use-pages';
import { VoidDialog } from '../disputes/void-dialog';
import { formatCount, formatPeriod, formatPhone, formatTime } from '../format';
import { ServerText } from '../language/server-text';
import { Card } from '../ui/card';
import { Dialog, DialogButton } from '../ui/dialog';
import { Facts } from '../ui/facts';
import { Select } from '../ui/field';
import { AccountLink } from '../ui/links';
import { Loaded } from '../ui/loaded';
import { PagedTable } from '../ui/paged-table';
import { PREVIEW, ReasonField } from '../ui/reason-field';
import { Table } from '../ui/table';
import { useAnnounce } from '../ui/toast';
import { Unfold } from '../ui/unfold';
import { quantityOf, serviceOf } from '../ui/usage';
import { useParam } from '../ui/use-param';
import { t } from './intake-texts';

const RECORDS_A_PAGE = 15;

interface Group {
  readonly period: Period | undefined;
  readonly reason: string;
}

export function HeldCard({ period: month }: { period: Period }): ReactNode {
  const may = useMay();
  const [open, setOpen] = useParam('held');
  const [only, setOnly] = useParam('only');
  const period = only && month;
  return (
    <Card
      title={t('held')}
      hint={t('heldHint')}
      actions={
        <Select
          label={t('heldScope')}
          value={period ?? ''}
          onChange={({ target }) => setOnly(target.value)}
          choices={[
            { value: '', label: t('allMonths') },
            { value: month, label: formatPeriod(month) },
          ]}
        />
      }
    >
      <Loaded query={useRead('listHeld', { query: { period, limit: 1 } })}>
        {({ groups }) => (
          <Table
            label={t('heldByReason')}
            rows={groups}
            empty={t('noneHeld')}
            isCurrent={({ reason }) => reason === open}
            detail={({ reason }) => <HeldRecords period={period} reason={reason} />}
            columns={[
              {
                heading: t('reason'),
                kind: 'text',
                cell: ({ reason }) => (
                  <Unfold isOpen={reason === open} onChange={(isOpen) => setOpen(isOpen ? reason : undefined)}>
                    <ServerText of={reason} />
                  </Unfold>
                ),
              },
              { heading: t('records'), kind: 'figure', cell: ({ records }) => formatCount(records) },
              may('voidHeld') && {
                heading: t('actions'),
                kind: 'action',
                cell: ({ reason }) => (
                  <DialogButton key={reason} label={t('voidAll')} className="quiet">
                    {(close) => <VoidAllDialog period={period} reason={reason} onClose={close} />}
                  </DialogButton>
                ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function HeldRecords({ period, reason }: Group): ReactNode {
  const may = useMay();
  return (
    <PagedTable
      label={t('held')}
      pages={usePages('listHeld', { period, reason, limit: RECORDS_A_PAGE })}
      columns={[
        { heading: t('number'), cell: ({ number }) => formatPhone(number) },
        {
          heading: t('account'),
          cell: ({ account }) => (account ? <AccountLink account={account} /> : t('noAccount')),
        },
        { heading: t('start'), cell: ({ start }) => formatTime(start) },
        { heading: t('what'), kind: 'text', cell: serviceOf },
        { heading: t('quantity'), kind: 'figure', cell: quantityOf },
        { heading: t('record'), kind: 'text', cell: ({ id }) => id },
        { heading: t('source'), kind: 'text', cell: ({ file, line }) => t('fileLine', { file, line }) },
        may('voidRecord') && {
          heading: t('actions'),
          kind: 'action',
          cell: (record) => (
            <DialogButton key={`${record.number} ${record.id}`} label={t('void')} className="quiet">
              {(close) => <VoidDialog record={record} onClose={close} />}
            </DialogButton>
          ),
        },
      ]}
    />
  );
}

function VoidAllDialog({ period, reason: held, onClose }: Group & { onClose: () => void }): ReactNode {
  const announce = useAnnounce();
  const preview = useRead('voidHeld', { body: { held, period, ...PREVIEW } }, { gcTime: 0 });
  const voiding = useWrite('voidHeld', ({ records }) => {
    announce(t('voided', { count: records }));
    onClose();
  });
  return (
    <Dialog
      title={t('voidAllTitle')}
      verb={t('voidAllVerb')}
      canSubmit={preview.isSuccess}
      sending={voiding}
      onClose={onClose}
      onSubmit={({ reason = '' }) => voiding.mutate({ body: { held, period, reason } })}
    >
      <p>{t('voidAllAbout')}</p>
      <Loaded query={preview}>
        {({ records, numbers, periods }) => (
          <Facts
            of={{
              [t('heldBecause')]: <ServerText of={held} />,
              [t('records')]: formatCount(records),
              [t('numbers')]: formatCount(numbers),
              [t('months')]: periods.map(formatPeriod).join(', '),
            }}
          />
        )}
      </Loaded>
      <ReasonField />
    </Dialog>
  );
}
