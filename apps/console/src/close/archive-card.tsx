import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Period } from '#values/calendar';
import { addressOf } from '../api/routes';
import { useJob } from '../api/use-job';
import { counted } from '../format';
import { Card } from '../ui/card';
import { JobStatus, whoRan } from '../ui/job-status';
import { Notice } from '../ui/notice';

export function ArchiveCard({ period }: { period: Period }): ReactNode {
  const archive = useJob('archive', period);
  const { job, isBusy, start } = archive;
  return (
    <Card
      title="Download everything"
      hint="PDFs and exports in one zip."
      actions={
        <button disabled={isBusy} onClick={() => start({ params: { period } })}>
          {job?.result ? 'Pack again' : 'Pack the zip'}
        </button>
      }
    >
      <JobStatus label="Packing" of={archive} />
      {job?.result && !isBusy && (
        <div className="padded stack">
          <div className="row">
            <a className="button" href={addressOf('jobFile', { params: { id: job.id } })} download>
              <Download aria-hidden /> {job.result.fileName}
            </a>
            <small>
              {counted(job.result.documents, 'document')}. {whoRan(job)}.
            </small>
          </div>
          {job.result.leftOut.map((why) => (
            <Notice key={why} tone="warning">
              Left out: {why}
            </Notice>
          ))}
        </div>
      )}
    </Card>
  );
}
