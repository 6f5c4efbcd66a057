import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { ImportEntry, ImportStatus } from '#history/imports/import-register';
import { addressOf } from '../api/routes';
import { useMay } from '../api/session';
import { usePages } from '../api/use-pages';
import { formatCount, formatTime } from '../format';
import { Badge, type Tone } from '../ui/badge';
import { Card } from '../ui/card';
import { DialogButton } from '../ui/dialog';
import { PagedTable } from '../ui/paged-table';
import { t } from './intake-texts';
import { WithdrawDialog } from './withdraw-dialog';

const IMPORTS_A_PAGE = 10;

const TONES: Readonly<Record<ImportStatus, Tone>> = {
  finished: 'good',
  unfinished: 'warning',
  'partly-withdrawn': 'warning',
  withdrawn: 'plain',
};

export function ImportHistory(): ReactNode {
  const may = useMay();
  const pages = usePages('listImports', { limit: IMPORTS_A_PAGE });
  return (
    <Card title={t('history')} hint={t('historyHint')}>
      <PagedTable
        label={t('history')}
        pages={{ ...pages, data: pages.data?.map(({ imports }) => ({ items: imports })) }}
        empty={t('noImports')}
        columns={[
          { heading: t('serial'), cell: ({ id }) => id },
          {
            heading: t('files'),
            kind: 'text',
            cell: ({ kind, files }) => (
              <>
                {files.join(', ')} <small>{t(kind)}</small>
              </>
            ),
          },
          {
            heading: t('when'),
            cell: ({ recordedAt, actor }) => (
              <>
                {formatTime(recordedAt)} <small>{actor}</small>
              </>
            ),
          },
          {
            heading: t('acceptedHeading'),
            kind: 'figure',
            cell: ({ accepted }) => accepted !== null && formatCount(accepted),
          },
          { heading: t('rejectedHeading'), kind: 'figure', cell: (entry) => <Rejected {...entry} /> },
          {
            heading: t('status'),
            kind: 'text',
            cell: ({ status, withdrawal }) => (
              <>
                <Badge tone={TONES[status]}>{t(status)}</Badge>{' '}
                {withdrawal && <small>{`${withdrawal.actor}: ${withdrawal.reason}`}</small>}
              </>
            ),
          },
          may('withdrawImport') && {
            heading: t('actions'),
            kind: 'action',
            cell: ({ id, withdrawn }) =>
              !withdrawn && (
                <DialogButton key={id} label={t('withdraw')} className="quiet">
                  {(close) => <WithdrawDialog id={id} onClose={close} />}
                </DialogButton>
              ),
          },
        ]}
      />
    </Card>
  );
}

function Rejected({ id, rejected }: ImportEntry): ReactNode {
  const may = useMay();
  if (!rejected || !may('importRejects')) return rejected !== null && formatCount(rejected);
  const name = t('downloadRejected', { count: rejected });
  return (
    <a
      href={addressOf('importRejects', { params: { id }, query: { excel: 'true' } })}
      aria-label={name}
      title={name}
      download
    >
      <Download aria-hidden /> {formatCount(rejected)}
    </a>
  );
}
