import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { download } from '../api/client';
import { Dialog } from '../ui/dialog';
import { Field } from '../ui/field';
import type { FormValues } from '../ui/form';

export function ReportDialog({ number, onClose }: { number: string; onClose: () => void }): ReactNode {
  const report = useMutation({
    mutationFn: ({ complaint }: FormValues) => download('disputeReport', { params: { number }, query: { complaint } }),
    onSuccess: onClose,
  });
  return (
    <Dialog
      title="Dispute report"
      verb="Download the report"
      sending={report}
      onSubmit={report.mutate}
      onClose={onClose}
    >
      <p>A PDF in Polish for the subscriber: what was billed, what was checked, and the outcome.</p>
      <Field
        label="The complaint (optional)"
        name="complaint"
        maxLength={500}
        hint="In Polish: the report quotes it."
      />
    </Dialog>
  );
}
