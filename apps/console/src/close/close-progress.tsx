import type { ReactNode } from 'react';
import type { JobControl } from '../api/use-job';
import { Card } from '../ui/card';
import { JobStatus } from '../ui/job-status';
import { Failure } from '../ui/notice';

export function CloseProgress({ closing }: { closing: JobControl<'close'> }): ReactNode {
  if (!closing.isBusy) return <Failure error={closing.error} />;
  return (
    <Card title="Closing" hint="It goes on if you leave this page.">
      <JobStatus label="Close" of={closing} />
    </Card>
  );
}
