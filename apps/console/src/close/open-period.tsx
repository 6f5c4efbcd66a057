import { Lock } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Period } from '#values/calendar';
import { useMay } from '../api/session';
import { useJob } from '../api/use-job';
import { formatPeriod, today } from '../format';
import { Badge } from '../ui/badge';
import { DialogButton } from '../ui/dialog';
import { Page } from '../ui/page';
import { CloseDialog } from './close-dialog';
import { CloseProgress } from './close-progress';
import { DryRunCard } from './dry-run-card';
import { HeldCard } from './held-card';
import { ImportCard } from './import-card';

export function OpenPeriod({ period }: { period: Period }): ReactNode {
  const may = useMay();
  const closing = useJob('close', period);
  const hasEnded = period < today().slice(0, 7);
  return (
    <Page
      title={formatPeriod(period)}
      badges={<Badge tone="info">{closing.isBusy ? 'Closing' : 'Open'}</Badge>}
      subtitle={
        hasEnded
          ? 'Import the files, look at what is held, make a dry run, then close.'
          : 'It can be closed once it has ended. A dry run shows how it stands so far.'
      }
      actions={
        may('startClose') &&
        hasEnded &&
        !closing.isBusy && (
          <DialogButton icon={Lock} label="Close the period…" className="primary">
            {(close) => <CloseDialog period={period} closing={closing} onClose={close} />}
          </DialogButton>
        )
      }
    >
      <CloseProgress closing={closing} />
      {may('uploadOrders') && <ImportCard />}
      <HeldCard period={period} />
      {may('startDryRun') && <DryRunCard period={period} />}
    </Page>
  );
}
