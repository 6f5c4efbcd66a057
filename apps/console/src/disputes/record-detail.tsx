import { Ban } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Document } from '#billing/document';
import type { HistoryEntry } from '#operations/accounts/show-account';
import type { ExplainedRecord } from '#operations/disputes/explain-document';
import { useMay } from '../api/session';
import { formatPhone } from '../format';
import { DialogButton } from '../ui/dialog';
import { Facts } from '../ui/facts';
import { describeEvent } from './changes-table';
import { VoidDialog } from './void-dialog';
import { VoidEffect } from './void-effect';
import { Working } from './working';

interface RecordDetailProps {
  readonly document: Document;
  readonly record: ExplainedRecord;
  readonly amendment?: HistoryEntry;
}

export function RecordDetail({ document, record, amendment }: RecordDetailProps): ReactNode {
  const may = useMay();
  const { rule } = record;
  const sequel =
    document.kind === 'statement'
      ? 'The card’s next statement shows any difference.'
      : 'Correct the document for any difference, or the next close will.';
  return (
    <div className="record-detail">
      <Facts
        of={{
          Rule: rule && (
            <>
              <span lang="pl">{rule.label}</span>
              <small>
                {rule.id} · section {rule.section} of the {rule.tariff} price list valid from {rule.validFrom}
              </small>
            </>
          ),
          Arithmetic: <Working steps={record.working} />,
          Source: `Record ${record.id} of ${formatPhone(record.number)}, from ${record.file}, line ${record.line}`,
          'Since then': amendment && describeEvent(amendment),
        }}
      />
      {may('voidRecord') && record.status !== 'removed' && !amendment?.amended?.isVoid && (
        <DialogButton icon={Ban} label="Void…">
          {(close) => (
            <VoidDialog record={record} sequel={sequel} onClose={close}>
              <VoidEffect document={document} record={record} />
            </VoidDialog>
          )}
        </DialogButton>
      )}
    </div>
  );
}
