import type { ReactNode } from 'react';
import type { Document } from '#billing/document';
import type { ExplainedRecord } from '#operations/disputes/explain-document';
import type { WhatIfResult } from '#operations/disputes/what-if';
import { useRead, useWrite } from '../api/hooks';
import { capitalised, counted, formatPeriod, formatTime } from '../format';
import { Difference, Zloty } from '../ui/amount';
import { Dialog } from '../ui/dialog';
import { Field } from '../ui/field';
import { Loaded } from '../ui/loaded';
import { Stat, Stats } from '../ui/stats';
import { useAnnounce } from '../ui/toast';
import { ChangesTable } from './changes-table';

interface VoidDialogProps {
  readonly document: Document;
  readonly record: ExplainedRecord;
  readonly onClose: () => void;
}

export function VoidDialog({ document, record, onClose }: VoidDialogProps): ReactNode {
  const { id, number } = record;
  const period = record.start.slice(0, 7);
  const announce = useAnnounce();
  const preview = useRead(
    'whatIf',
    { params: { account: document.account }, body: { period, without: [id] } },
    { gcTime: 0 },
  );
  const voiding = useWrite('voidRecord', () => {
    const next =
      document.kind === 'statement'
        ? 'The card’s next statement shows it.'
        : 'Correct the document now, or the next close will.';
    announce(`Record ${id} is voided. ${next}`);
    onClose();
  });
  return (
    <Dialog
      title={`Void record ${id}`}
      verb="Void the record"
      sending={voiding}
      onClose={onClose}
      onSubmit={({ reason = '' }) => voiding.mutate({ body: { number, id, period, reason } })}
    >
      <p>
        {capitalised(record.what)}, at {formatTime(record.start)}. It stays in the log, but is no longer billed.
      </p>
      <Loaded query={preview}>{(effect) => <Effect effect={effect} document={document} />}</Loaded>
      <Field label="Reason" name="reason" required maxLength={500} hint="In Polish: the dispute report quotes it." />
    </Dialog>
  );
}

function Effect({ effect, document }: { effect: WhatIfResult; document: Document }): ReactNode {
  const others = effect.records.length - 1;
  return (
    <>
      <Stats>
        <Stat label={`Owed for ${formatPeriod(effect.period)}`}>
          <Zloty value={effect.actual.total} />
        </Stat>
        <Stat label="Without the record">
          <Zloty value={effect.supposed.total} />
        </Stat>
        <Stat label="Difference">
          <Difference value={effect.difference} /> <span className="unit">zł</span>
        </Stat>
      </Stats>
      <ChangesTable changes={effect.changes} basis={document.basis} before="Now" after="Without" />
      {others > 0 && <p className="muted">It changes the charge of {counted(others, 'other record')} too.</p>}
    </>
  );
}
