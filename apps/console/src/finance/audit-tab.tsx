import { ShieldCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useJob } from '../api/use-job';
import { Card } from '../ui/card';
import { Field } from '../ui/field';
import { Form, type FormValues } from '../ui/form';
import { JobStatus, whoRan } from '../ui/job-status';
import { PeriodSelect } from '../ui/period-select';
import { AuditResult } from './audit-result';

export function AuditTab(): ReactNode {
  const audit = useJob('audit');
  const { job, isBusy, error } = audit;
  const start = ({ period, seals }: FormValues): void =>
    audit.start({ body: { period, seals: seals?.split(/[\s,]+/).filter(Boolean) } });
  return (
    <>
      <Card
        title="Audit"
        hint="Checks every hash, replays every document, and reconciles records and money. It writes nothing."
      >
        <Form className="row padded" onSubmit={start}>
          <PeriodSelect label="Period" name="period" none="The whole log" />
          <Field label="Seals kept elsewhere" name="seals" placeholder="Optional. Paste one or more." />
          <button className="primary" disabled={isBusy}>
            <ShieldCheck aria-hidden /> Run the audit
          </button>
        </Form>
        <JobStatus label="Audit" of={audit} />
      </Card>
      {job?.result && !isBusy && !error && <AuditResult report={job.result} whoRan={whoRan(job)} />}
    </>
  );
}
