import type { ReactNode } from 'react';
import type { Reminded } from '#operations/reminders/remind';
import { useRead, useWrite } from '../api/hooks';
import { formatPhone } from '../format';
import { Card } from '../ui/card';
import { Dialog, DialogButton } from '../ui/dialog';
import { AccountLink } from '../ui/links';
import { Empty, Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Table } from '../ui/table';
import { useAnnounce } from '../ui/toast';
import { NOTICE_COLUMNS } from './notices-card';
import { t } from './sending-texts';

export function RemindersCard(): ReactNode {
  const preview = useRead('remind', { body: { dryRun: true } });
  const due = preview.data && preview.data.notices.length + preview.data.measures.length > 0 ? preview.data : undefined;
  return (
    <Card
      title={t('reminders')}
      hint={t('remindersHint')}
      actions={
        due && (
          <DialogButton label={t('remind')} className="primary">
            {(close) => <RemindDialog due={due} onClose={close} />}
          </DialogButton>
        )
      }
    >
      <Loaded query={preview}>
        {({ notices, measures }) => (
          <>
            {!due && <Empty>{t('nobodyDue')}</Empty>}
            <Table label={t('noticesDue')} rows={notices} limit={10} columns={NOTICE_COLUMNS} />
            <Table
              label={t('measuresDue')}
              rows={measures}
              limit={10}
              columns={[
                { heading: t('account'), cell: ({ account }) => <AccountLink account={account} /> },
                { heading: t('step'), cell: ({ action }) => t(action) },
                {
                  heading: t('services'),
                  kind: 'text',
                  cell: ({ numbers, services }) => [...numbers.map(formatPhone), ...services].join(', '),
                },
              ]}
            />
          </>
        )}
      </Loaded>
    </Card>
  );
}

function RemindDialog({ due, onClose }: { due: Reminded; onClose: () => void }): ReactNode {
  const announce = useAnnounce();
  const suspense = useRead('showAttention', {}).data?.matters.find(({ kind }) => kind === 'suspense');
  const reminding = useWrite('remind', ({ notices }) => {
    announce(t('reminded', { count: notices.length }));
    onClose();
  });
  return (
    <Dialog
      title={t('remindTitle')}
      verb={t('remindVerb')}
      sending={reminding}
      onClose={onClose}
      onSubmit={() => reminding.mutate({ body: {} })}
    >
      <p>{t('remindAbout', { notices: due.notices.length, measures: due.measures.length })}</p>
      {suspense && <Notice tone="warning">{t('suspenseFirst', { count: suspense.count })}</Notice>}
    </Dialog>
  );
}
