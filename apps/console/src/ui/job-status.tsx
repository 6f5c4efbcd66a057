import type { ReactNode } from 'react';
import type { JobSummary } from '#api/routes/closes';
import { formatCount, formatTime } from '../format';
import { Failure } from './notice';

interface JobStatusProps {
  readonly label: string;
  readonly of: { readonly job?: JobSummary; readonly isBusy: boolean; readonly error: Error | null };
}

/** A job's progress while it runs, and its failure if it fails. */
export function JobStatus({ label, of: { job, isBusy, error } }: JobStatusProps): ReactNode {
  if (!isBusy) return <Failure error={error} />;
  const { stage, done, total } = (job?.status === 'running' && job.progress) || {};
  return (
    <div className="padded">
      <div className="row">
        <span className="grow">{stage ?? (job?.status === 'queued' ? 'Waiting for another job' : 'Starting')}…</span>
        <span className="amount muted">
          {[done, total].flatMap((count) => (count === undefined ? [] : formatCount(count))).join(' of ')}
        </span>
      </div>
      <progress aria-label={label} value={total === undefined ? undefined : done} max={total} />
    </div>
  );
}

export function whoRan({ startedAt, startedBy }: JobSummary): string {
  return `Run by ${startedBy} at ${formatTime(startedAt)}`;
}
