import { Fragment, type ReactNode } from 'react';
import type { Document } from '#billing/document';
import type { Correcting } from '#operations/disputes/correct-document';
import { useRead, useWrite } from '../api/hooks';
import { Dialog } from '../ui/dialog';
import { LinesTable } from '../ui/lines-table';
import { DocumentLink } from '../ui/links';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { PREVIEW, ReasonField } from '../ui/reason-field';
import { useAnnounce } from '../ui/toast';
import { t } from './texts';

export function CorrectionDialog({ document, onClose }: { document: Document; onClose: () => void }): ReactNode {
  const params = { number: document.number };
  const announce = useAnnounce();
  // An earlier preview must not stand in for this one, even for a moment.
  const preview = useRead('correct', { params, body: PREVIEW }, { gcTime: 0 });
  const issuing = useWrite('correct', (result) => {
    announce(<Issued {...result} />);
    onClose();
  });
  const isCalledFor = (preview.data?.corrections.length ?? 0) > 0;
  return (
    <Dialog
      title={t('correctTitle', { number: document.number })}
      verb={t('correctVerb')}
      canSubmit={isCalledFor}
      sending={issuing}
      onClose={onClose}
      onSubmit={({ reason = '' }) => issuing.mutate({ params, body: { reason } })}
    >
      <Loaded query={preview}>{(result) => <Preview {...result} basis={document.basis} />}</Loaded>
      <ReasonField hint={t('printedOnCorrection')} />
    </Dialog>
  );
}

function Preview({ corrections, nextInvoice, basis }: Correcting & Pick<Document, 'basis'>): ReactNode {
  return (
    <>
      {corrections.length === 0 && <Notice tone="info">{t('noCorrection')}</Notice>}
      {corrections.map((draft) => {
        if (draft.kind !== 'correction') return null;
        return (
          <Fragment key={draft.corrects}>
            <LinesTable
              label={t('correctionOf', { number: draft.corrects })}
              lines={draft.lines}
              basis={draft.basis}
              total={draft.total}
            />
            {draft.original.buyer && <Notice tone="info">{t('buyerPutRight', { number: draft.corrects })}</Notice>}
          </Fragment>
        );
      })}
      <LinesTable label={t('leftForNext')} lines={nextInvoice} basis={basis} />
    </>
  );
}

function Issued({ corrections }: Correcting): ReactNode {
  const numbers = corrections.flatMap((correction) => ('number' in correction ? correction.number : []));
  if (numbers.length === 0) return t('nothingLeft');
  return numbers.map((number) => (
    <div key={number}>{t.rich('correctionIssued', { number: <DocumentLink number={number} /> })}</div>
  ));
}
