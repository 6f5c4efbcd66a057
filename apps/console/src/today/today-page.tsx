import type { ReactNode } from 'react';
import { Link } from 'react-router';
import type { RouteName } from '#api/routes/table';
import type { Attention, Matter } from '#operations/oversight/show-attention';
import { useRead } from '../api/hooks';
import { useMay } from '../api/session';
import { CloseStats } from '../close/close-stats';
import { formatDate, formatPeriod, formatZloty } from '../format';
import { ServerText } from '../language/server-text';
import { Badge } from '../ui/badge';
import { Card } from '../ui/card';
import { Empty, Loaded } from '../ui/loaded';
import { Page } from '../ui/page';
import { t } from './texts';

const inMonth = (step: string): { to: string; needs: RouteName } => ({ to: `/month?step=${step}`, needs: 'listJobs' });

/** Where each matter is dealt with. A role that cannot go there is not told of it. */
const PLACES: Readonly<Record<Matter['kind'], { to: string; needs: RouteName }>> = {
  'no-seller': { to: '/settings', needs: 'listJobs' },
  'no-services': { to: '/accounts', needs: 'placeOrder' },
  'unfinished-imports': inMonth('import'),
  held: inMonth('held'),
  'close-due': inMonth('close'),
  parked: inMonth('close'),
  'ksef-rejected': inMonth('send'),
  'ksef-waiting': inMonth('send'),
  'letters-stuck': inMonth('send'),
  'letters-waiting': inMonth('send'),
  'webhooks-failing': inMonth('send'),
  suspense: inMonth('collect'),
  'reminders-due': inMonth('collect'),
  complaints: { to: '/complaints', needs: 'listAccounts' },
};

export function TodayPage(): ReactNode {
  const may = useMay();
  const attention = useRead('showAttention', {});
  return (
    <Page title={t('today')} subtitle={attention.data && formatDate(attention.data.today)}>
      <Card title={t('needsAttention')}>
        <Loaded query={attention}>
          {({ matters, unread }) => {
            const own = matters.filter(({ kind }) => may(PLACES[kind].needs));
            if (own.length + unread.length === 0) return <Empty>{t('nothingWaiting')}</Empty>;
            return (
              <ul className="matters">
                {unread.map((each) => (
                  <UnreadItem key={each.topic} {...each} />
                ))}
                {own.map((matter) => (
                  <MatterItem key={matter.kind} {...matter} />
                ))}
              </ul>
            );
          }}
        </Loaded>
      </Card>
      {may('listJobs') && <LastClose />}
    </Page>
  );
}

function MatterItem({ kind, count, urgent, period, deadline, amount }: Matter): ReactNode {
  return (
    <li>
      <div className="grow">
        <Link className="row-link" to={period ? `/month/${period}?step=close` : PLACES[kind].to}>
          {t(kind, { count, period: period ? formatPeriod(period) : '', amount: amount ? formatZloty(amount) : '' })}
        </Link>
        <small>
          {t(`${kind}-hint`)} {deadline && t('earliestDeadline', { date: formatDate(deadline) })}
        </small>
      </div>
      {urgent && <Badge tone="bad">{t('urgent')}</Badge>}
    </li>
  );
}

function UnreadItem({ topic, reason }: Attention['unread'][number]): ReactNode {
  return (
    <li>
      <div className="grow">
        <strong>{t(`unread-${topic}`)}</strong>
        <small>
          <ServerText of={reason} />
        </small>
      </div>
      <Badge tone="bad">{t('urgent')}</Badge>
    </li>
  );
}

function LastClose(): ReactNode {
  const [close, previous] = useRead('listCloses', {}).data?.closes ?? [];
  if (!close) return null;
  return (
    <Card
      title={t('lastClose', { period: formatPeriod(close.period) })}
      actions={<Link to={`/month/${close.period}`}>{t('openMonth')}</Link>}
    >
      <CloseStats close={close} previous={previous} />
    </Card>
  );
}
