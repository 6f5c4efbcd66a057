import type { ReactNode } from 'react';
import type { Reissuing } from '#operations/disputes/reissue-documents';
import type { Period } from '#values/calendar';
import { useRead, useWrite } from '../api/hooks';
import { formatPeriod } from '../format';
import { Amount } from '../ui/amount';
import { Dialog } from '../ui/dialog';
import { DocumentLink } from '../ui/links';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { PREVIEW, ReasonField } from '../ui/reason-field';
import { Table } from '../ui/table';
import { useAnnounce } from '../ui/toast';
import { t } from './texts';

const ROWS_AT_FIRST = 8;

type ReissueDialogProps = ({ readonly number: string } | { readonly period: Period }) & {
  readonly onClose: () => void;
};

export function ReissueDialog({ onClose, ...what }: ReissueDialogProps): ReactNode {
  const which = 'number' in what ? { numbers: [what.number] } : what;
  const announce = useAnnounce();
  const preview = useRead('reissue', { body: { ...which, ...PREVIEW } }, { gcTime: 0 });
  const issuing = useWrite('reissue', ({ reissued }) => {
    const number = reissued.length === 1 ? reissued[0]?.number : undefined;
    announce(
      number
        ? t.rich('reissuedAs', { number: <DocumentLink number={number} /> })
        : t('reissued', { count: reissued.length }),
    );
    onClose();
  });
  return (
    <Dialog
      title={t('reissueTitle', { what: 'number' in what ? what.number : formatPeriod(what.period) })}
      verb={t('reissueVerb')}
      canSubmit={(preview.data?.reissued.length ?? 0) > 0}
      sending={issuing}
      onClose={onClose}
      onSubmit={({ reason = '' }) => issuing.mutate({ body: { ...which, reason } })}
    >
      <p>{t('reissueMeans')}</p>
      <Loaded query={preview}>{(result) => <ToReissue {...result} />}</Loaded>
      <ReasonField hint={t('printedOnCorrection')} />
    </Dialog>
  );
}

function ToReissue({ reissued, unchanged }: Reissuing): ReactNode {
  return (
    <>
      <Table
        label={t('toReissue')}
        rows={reissued}
        limit={ROWS_AT_FIRST}
        columns={[
          { heading: t('number'), cell: ({ replaces }) => replaces },
          {
            heading: t('name'),
            kind: 'text',
            cell: ({ buyer, buyerNip }) => [buyer, buyerNip].filter(Boolean).join(', NIP '),
          },
          { heading: t('seller'), isMinor: true, cell: ({ seller }) => seller },
          { heading: t('total'), isMinor: true, kind: 'figure', cell: ({ total }) => <Amount value={total} /> },
        ]}
      />
      {unchanged > 0 && <Notice tone="info">{t('unchanged', { count: unchanged })}</Notice>}
    </>
  );
}
