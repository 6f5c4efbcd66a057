import { Fragment, type ReactNode } from 'react';
import type { Document } from '#billing/document';
import type { Correcting } from '#operations/disputes/correct-document';
import { useRead, useWrite } from '../api/hooks';
import { Dialog } from '../ui/dialog';
import { Field } from '../ui/field';
import { LinesTable } from '../ui/lines-table';
import { DocumentLink } from '../ui/links';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { useAnnounce } from '../ui/toast';

export function CorrectionDialog({ document, onClose }: { document: Document; onClose: () => void }): ReactNode {
  const params = { number: document.number };
  const announce = useAnnounce();
  // An earlier preview must not stand in for this one, even for a moment.
  const preview = useRead('correct', { params, body: { reason: 'preview', dryRun: true } }, { gcTime: 0 });
  const issuing = useWrite('correct', (result) => {
    announce(<Issued {...result} />);
    onClose();
  });
  const isCalledFor = (preview.data?.corrections.length ?? 0) > 0;
  return (
    <Dialog
      title={`Correct ${document.number}`}
      verb="Issue the correction"
      canSubmit={isCalledFor}
      sending={issuing}
      onClose={onClose}
      onSubmit={({ reason = '' }) => issuing.mutate({ params, body: { reason } })}
    >
      <Loaded query={preview}>{(result) => <Preview {...result} basis={document.basis} />}</Loaded>
      <Field label="Reason" name="reason" required maxLength={500} hint="In Polish: it is printed on the correction." />
    </Dialog>
  );
}

function Preview({ corrections, nextInvoice, basis }: Correcting & Pick<Document, 'basis'>): ReactNode {
  return (
    <>
      {corrections.length === 0 && (
        <Notice tone="info">
          Today’s log calls for no correction. First void a record, or place or revoke an order on the account.
        </Notice>
      )}
      {corrections.map((draft) => {
        if (draft.kind !== 'correction') return null;
        return (
          <Fragment key={draft.corrects}>
            <LinesTable
              label={`Correction of ${draft.corrects}`}
              lines={draft.lines}
              basis={draft.basis}
              total={draft.total}
            />
            {draft.original.buyer && (
              <Notice tone="info">The buyer’s details on {draft.corrects} are put right.</Notice>
            )}
          </Fragment>
        );
      })}
      <LinesTable label="Left for the next invoice" lines={nextInvoice} basis={basis} />
    </>
  );
}

function Issued({ corrections }: Correcting): ReactNode {
  const numbers = corrections.flatMap((correction) => ('number' in correction ? correction.number : []));
  if (numbers.length === 0) return 'Nothing was left to correct.';
  return numbers.map((number) => (
    <div key={number}>
      Correction <DocumentLink number={number} /> is issued.
    </div>
  ));
}
