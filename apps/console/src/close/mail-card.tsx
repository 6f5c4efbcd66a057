import { Send } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'react-router';
import type { MailStatus } from '#operations/sending/mail/mail-status';
import type { Period } from '#values/calendar';
import { useRead } from '../api/hooks';
import { addressOf } from '../api/routes';
import { useMay } from '../api/session';
import { type JobControl, useJob } from '../api/use-job';
import { formatCount, formatPeriod, formatTime } from '../format';
import { ServerText, serverText } from '../language/server-text';
import { Badge } from '../ui/badge';
import { Card } from '../ui/card';
import { Checkbox } from '../ui/checkbox';
import { Dialog, DialogButton } from '../ui/dialog';
import { JobStatus, whoRan } from '../ui/job-status';
import { AccountLink, NumberLink } from '../ui/links';
import { Empty } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Stat, Stats } from '../ui/stats';
import { Table } from '../ui/table';
import { t } from './sending-texts';

const TONES = { held: 'plain', deferred: 'warning', refused: 'bad' } as const;

export function MailCard({ status, period }: { status: MailStatus | undefined; period: Period }): ReactNode {
  const may = useMay();
  const sending = useJob('send-mail');
  const { job, isBusy } = sending;
  if (!status) {
    return (
      <Card title={t('mail')}>
        <Empty>{t.rich('mailOff', { link: (text) => <Link to="/settings">{text}</Link> })}</Empty>
      </Card>
    );
  }
  const { sent, posted, toMail, toPost, earlier, unsent, batches } = status;
  const run = isBusy || job?.result?.dryRun ? undefined : job?.result;
  return (
    <Card
      title={t('mail')}
      hint={t('everyMonth')}
      actions={
        may('startSendMail') &&
        !isBusy &&
        toMail + toPost + earlier + unsent.length > 0 && (
          <DialogButton icon={Send} label={t('sendLetters')} className={toMail + toPost > 0 ? 'primary' : undefined}>
            {(close) => <MailDialog status={status} period={period} sending={sending} onClose={close} />}
          </DialogButton>
        )
      }
    >
      <JobStatus label={t('sending')} of={sending} />
      {run?.problem && <Notice tone="bad">{serverText(run.problem)}</Notice>}
      {job && run && run.sent + run.posted > 0 && (
        <Notice tone="good">{t('mailSent', { sent: run.sent, posted: run.posted, whoRan: whoRan(job) })}</Notice>
      )}
      {earlier > 0 && <Notice tone="info">{t('earlier', { count: earlier })}</Notice>}
      <Stats>
        <Stat label={t('toMail')}>{formatCount(toMail)}</Stat>
        <Stat label={t('toPost')}>{formatCount(toPost)}</Stat>
        <Stat label={t('sent')}>{formatCount(sent)}</Stat>
        <Stat label={t('posted')}>{formatCount(posted)}</Stat>
      </Stats>
      <Table
        label={t('notSent')}
        rows={unsent}
        limit={10}
        columns={[
          {
            heading: t('notSent'),
            cell: ({ number }) => <NumberLink number={number} />,
          },
          { heading: t('account'), cell: ({ account }) => <AccountLink account={account} /> },
          { heading: t('address'), cell: ({ to }) => to },
          { heading: t('status'), cell: (each) => <Badge tone={TONES[each.status]}>{t(each.status)}</Badge> },
          { heading: t('why'), kind: 'text', cell: ({ reason }) => <ServerText of={reason} /> },
        ]}
      />
      <Table
        label={t('batches')}
        rows={batches.toReversed()}
        limit={3}
        columns={[
          {
            heading: t('batches'),
            cell: ({ batch }) => (
              <a href={addressOf('postPdf', { params: { batch } })} download>
                {t('batch', { batch })}
              </a>
            ),
          },
          { heading: t('when'), cell: ({ at }) => formatTime(at) },
          { heading: t('letters'), kind: 'figure', cell: ({ letters }) => formatCount(letters) },
        ]}
      />
    </Card>
  );
}

interface MailDialogProps {
  readonly status: MailStatus;
  readonly period: Period;
  readonly sending: JobControl<'send-mail'>;
  readonly onClose: () => void;
}

function MailDialog({ status, period, sending, onClose }: MailDialogProps): ReactNode {
  const [only, setOnly] = useState<Period>();
  const ofPeriod = useRead('showSending', { query: { period } }, { enabled: only !== undefined }).data?.mail;
  const { toMail, toPost } = (only && ofPeriod) || status;
  return (
    <Dialog
      title={t('mailTitle')}
      verb={t('send')}
      canSubmit={!only || ofPeriod !== undefined}
      onClose={onClose}
      onSubmit={({ retryRefused }) => {
        sending.start({ body: { period: only, retryRefused: retryRefused !== undefined } });
        onClose();
      }}
    >
      <p>{t('mailAbout', { toMail, toPost })}</p>
      {status.unsent.some((each) => each.status === 'refused') && (
        <Checkbox label={t('alsoRefused')} name="retryRefused" />
      )}
      {status.earlier > 0 && (
        <Checkbox
          label={t('onlyPeriod', { period: formatPeriod(period) })}
          onChange={({ target }) => setOnly(target.checked ? period : undefined)}
        />
      )}
    </Dialog>
  );
}
