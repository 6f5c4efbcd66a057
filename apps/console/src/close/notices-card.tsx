import type { ReactNode } from 'react';
import type { Notice as DebtNotice } from '#ledger/reminders/notice';
import { compareText } from '#values/collections';
import { useRead, useWrite } from '../api/hooks';
import { addressOf } from '../api/routes';
import { useMay } from '../api/session';
import { formatDate } from '../format';
import { Amount } from '../ui/amount';
import { Badge } from '../ui/badge';
import { Card } from '../ui/card';
import { Dialog, DialogButton } from '../ui/dialog';
import { AccountLink } from '../ui/links';
import { Loaded } from '../ui/loaded';
import { ReasonField } from '../ui/reason-field';
import { type Column, Table } from '../ui/table';
import { useAnnounce } from '../ui/toast';
import { t } from './sending-texts';

export const NOTICE_COLUMNS: readonly Column<DebtNotice>[] = [
  { heading: t('account'), cell: ({ account }) => <AccountLink account={account} /> },
  { heading: t('name'), kind: 'text', cell: ({ buyer }) => buyer.name },
  { heading: t('step'), cell: ({ step }) => t(`step-${step}`) },
  { heading: t('payBy'), cell: ({ payBy }) => formatDate(payBy) },
  { heading: t('amount'), kind: 'figure', cell: ({ amount }) => <Amount value={amount} /> },
];

export function NoticesCard(): ReactNode {
  const may = useMay();
  const list = useRead('listNotices', {});
  if (list.isPending || list.data?.notices.length === 0) return null;
  return (
    <Card title={t('noticesIssued')}>
      <Loaded query={list}>
        {({ notices }) => (
          <Table
            label={t('noticesIssued')}
            rows={notices.toSorted((left, right) => compareText(right.date, left.date))}
            limit={10}
            columns={[
              {
                heading: t('notice'),
                cell: ({ number }) => (
                  <a href={addressOf('noticePdf', { params: { number } })} download>
                    {number}
                  </a>
                ),
              },
              ...NOTICE_COLUMNS,
              {
                heading: t('actions'),
                kind: 'action',
                cell: ({ number, withdrawn }) =>
                  withdrawn !== undefined ? (
                    <Badge>{t('withdrawn')}</Badge>
                  ) : (
                    may('withdrawNotice') && (
                      <DialogButton key={number} label={t('withdraw')} className="quiet">
                        {(close) => <WithdrawNoticeDialog number={number} onClose={close} />}
                      </DialogButton>
                    )
                  ),
              },
            ]}
          />
        )}
      </Loaded>
    </Card>
  );
}

function WithdrawNoticeDialog({ number, onClose }: { number: string; onClose: () => void }): ReactNode {
  const announce = useAnnounce();
  const withdrawing = useWrite('withdrawNotice', () => {
    announce(t('noticeWithdrawn', { number }));
    onClose();
  });
  return (
    <Dialog
      title={t('withdrawTitle', { number })}
      verb={t('withdrawVerb')}
      sending={withdrawing}
      onClose={onClose}
      onSubmit={({ reason = '' }) => withdrawing.mutate({ params: { number }, body: { reason } })}
    >
      <p>{t('withdrawAbout')}</p>
      <ReasonField />
    </Dialog>
  );
}
