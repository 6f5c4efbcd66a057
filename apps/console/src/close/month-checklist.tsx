import type { ReactNode } from 'react';
import type { CloseList } from '#operations/closing/list-closes';
import type { Period } from '#values/calendar';
import { useMay } from '../api/session';
import { useJob } from '../api/use-job';
import { SuspenseCard } from '../finance/suspense-card';
import { formatDate, formatPeriod, formatTime, today } from '../format';
import { Badge } from '../ui/badge';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { useParam } from '../ui/use-param';
import { CloseProgress } from './close-progress';
import { ClosedPeriod } from './closed-period';
import { DryRunCard } from './dry-run-card';
import { HeldCard } from './held-card';
import { ImportCard } from './import-card';
import { ImportHistory } from './import-history';
import { NoticesCard } from './notices-card';
import { RemindersCard } from './reminders-card';
import { SendingCards } from './sending-cards';
import { STEPS, Steps } from './steps';
import { t } from './texts';

export function MonthChecklist({ period, closes, next }: CloseList & { period: Period }): ReactNode {
  const may = useMay();
  const closing = useJob('close', period);
  const [asked] = useParam('step');
  const close = closes.find((each) => each.period === period);
  const previous = closes.find((each) => each.period < period);
  const hasEnded = period < today().slice(0, 7);
  const step = STEPS.find((each) => each === asked) ?? (close ? 'close' : 'import');
  if (!close && (!next || period < next.period)) {
    return (
      <Page title={formatPeriod(period)}>
        <Notice tone="info">{t('noClose')}</Notice>
      </Page>
    );
  }

  const isWhole = close?.parked.length === 0;
  return (
    <Page
      title={formatPeriod(period)}
      badges={
        close ? (
          <Badge tone={isWhole ? 'good' : 'bad'}>{t(isWhole ? 'closed' : 'incomplete')}</Badge>
        ) : (
          <Badge tone="info">{t(closing.isBusy ? 'closing' : 'open')}</Badge>
        )
      }
      subtitle={
        close
          ? t('closedBy', { who: close.closedBy, time: formatTime(close.closedAt), date: formatDate(close.issueDate) })
          : !hasEnded && t('notEnded')
      }
    >
      <Steps current={step} close={close} previous={previous} hasEnded={hasEnded} />
      <CloseProgress closing={closing} />
      {step === 'import' && (
        <>
          {may('uploadOrders') && <ImportCard />}
          <ImportHistory />
        </>
      )}
      {step === 'held' && <HeldCard period={period} />}
      {step === 'close' && close && <ClosedPeriod close={close} previous={previous} closing={closing} />}
      {step === 'close' && !close && <DryRunCard period={period} hasEnded={hasEnded} closing={closing} />}
      {step === 'send' && <SendingCards period={period} />}
      {step === 'collect' && (
        <>
          {may('uploadPayments') && <ImportCard kinds={['payments']} />}
          <SuspenseCard />
          {may('remind') && <RemindersCard />}
          <NoticesCard />
        </>
      )}
    </Page>
  );
}
