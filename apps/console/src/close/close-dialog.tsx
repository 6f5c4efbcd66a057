import { useIsMutating } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { daysOf, isoDate, type Period } from '#values/calendar';
import { sumOf } from '#values/collections';
import { WRITES } from '../api/query-client';
import type { JobControl } from '../api/use-job';
import { usePages } from '../api/use-pages';
import { counted, formatPeriod } from '../format';
import { Dialog } from '../ui/dialog';
import { Field, Select } from '../ui/field';
import { Notice } from '../ui/notice';

const PRINTING = [
  { value: 'plain', label: 'Print' },
  { value: 'itemised', label: 'Print, all with lists of records' },
  { value: 'none', label: 'Do not print now' },
];

interface CloseDialogProps {
  readonly period: Period;
  readonly closing: JobControl<'close'>;
  readonly onClose: () => void;
}

export function CloseDialog({ period, closing, onClose }: CloseDialogProps): ReactNode {
  const { last } = daysOf(period);
  const held = sumOf(usePages('listHeld', { period }).data?.[0]?.groups ?? [], ({ records }) => records);
  const isImporting = useIsMutating({ mutationKey: WRITES }) > 0;
  return (
    <Dialog
      title={`Close ${formatPeriod(period)}`}
      verb="Issue the documents"
      canSubmit={!isImporting}
      onClose={onClose}
      onSubmit={({ issueDate, printing }) => {
        const body = { issueDate, pdf: printing !== 'none', itemised: printing === 'itemised' || undefined };
        closing.start({ params: { period }, body });
        onClose();
      }}
    >
      <p>The documents get their numbers and the period is sealed. After that, only a correction can change one.</p>
      {isImporting && <Notice tone="info">Waiting for your import to finish.</Notice>}
      {held > 0 && <Notice tone="warning">{counted(held, 'held record')} will not be billed by this close.</Notice>}
      <div className="fields">
        <Field label="Issue date" name="issueDate" type="date" min={isoDate(last)} defaultValue={isoDate(last + 1)} />
        <Select label="PDFs" name="printing" choices={PRINTING} />
      </div>
    </Dialog>
  );
}
