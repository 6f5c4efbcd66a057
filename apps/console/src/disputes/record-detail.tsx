import { Ban } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Document } from '#billing/document';
import type { ExplainedRecord } from '#operations/disputes/explain-document';
import { useMay } from '../api/session';
import { formatPhone } from '../format';
import { DialogButton } from '../ui/dialog';
import { Facts } from '../ui/facts';
import { describeEvent } from './changes-table';
import type { Amended } from './use-amendments';
import { VoidDialog } from './void-dialog';
import { Working } from './working';

interface RecordDetailProps {
  readonly document: Document;
  readonly record: ExplainedRecord;
  readonly amendment?: Amended;
}

export function RecordDetail({ document, record, amendment }: RecordDetailProps): ReactNode {
  const may = useMay();
  const { rule } = record;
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
          'Since then': amendment && describeEvent(amendment.event),
        }}
      />
      {may('voidRecord') && record.status !== 'removed' && !amendment?.isVoid && (
        <DialogButton icon={Ban} label="Void…">
          {(close) => <VoidDialog document={document} record={record} onClose={close} />}
        </DialogButton>
      )}
    </div>
  );
}
