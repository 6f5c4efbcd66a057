import { useIsMutating } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import type { ClosePreview } from '#operations/closing/close-preview';
import { daysOf, isoDate } from '#values/calendar';
import { sumOf } from '#values/collections';
import { useRead } from '../api/hooks';
import { WRITES } from '../api/query-client';
import type { JobControl } from '../api/use-job';
import { formatCount, formatDate, formatPeriod, formatTime } from '../format';
import { Zloty } from '../ui/amount';
import { Checkbox } from '../ui/checkbox';
import { Dialog } from '../ui/dialog';
import { Field, Select } from '../ui/field';
import { Notice } from '../ui/notice';
import { Stat, Stats } from '../ui/stats';
import { Warnings } from '../ui/warnings';
import { t } from './texts';

const MOST_WARNINGS = 5;

const PRINTING = [
  { value: 'plain', label: t('print') },
  { value: 'itemised', label: t('printItemised') },
  { value: 'none', label: t('printNone') },
];

interface CloseDialogProps {
  readonly tried: ClosePreview['close'];
  readonly triedAt: string;
  readonly closing: JobControl<'close'>;
  readonly onClose: () => void;
}

export function CloseDialog({ tried, triedAt, closing, onClose }: CloseDialogProps): ReactNode {
  const { period, warnings, parked } = tried;
  const [isAcknowledged, setAcknowledged] = useState(false);
  const held = sumOf(tried.held, ({ records }) => records);
  const isImporting = useIsMutating({ mutationKey: WRITES }) > 0;
  const latest = useRead('listActivity', { query: { limit: 1 } }, { gcTime: 0 }).data?.items[0];
  return (
    <Dialog
      title={t('closeTitle', { period: formatPeriod(period) })}
      verb={t('issueDocuments')}
      canSubmit={isAcknowledged && !isImporting}
      onClose={onClose}
      onSubmit={({ issueDate, printing }) => {
        const body = { issueDate, pdf: printing !== 'none', itemised: printing === 'itemised' || undefined };
        closing.start({ params: { period }, body });
        onClose();
      }}
    >
      <p>{t('closeIsFinal')}</p>
      <Stats>
        <Stat label={t('documents')}>{formatCount(tried.documents)}</Stat>
        <Stat label={t('net')}>
          <Zloty value={tried.net} />
        </Stat>
        <Stat label={t('gross')}>
          <Zloty value={tried.gross} />
        </Stat>
      </Stats>
      {isImporting && <Notice tone="info">{t('waitingForImport')}</Notice>}
      {latest && latest.recordedAt > triedAt && (
        <Notice tone="warning">{t('othersChanged', { who: latest.actor, time: formatTime(latest.recordedAt) })}</Notice>
      )}
      {parked.length > 0 && <Notice tone="bad">{t('parkedNotice', { count: parked.length })}</Notice>}
      {held > 0 && <Notice tone="warning">{t('heldNotBilled', { count: held })}</Notice>}
      <Warnings of={warnings.slice(0, MOST_WARNINGS).map(({ message }) => message)} tone="warning" />
      {warnings.length > MOST_WARNINGS && <p>{t('moreWarnings', { count: warnings.length - MOST_WARNINGS })}</p>}
      <div className="fields">
        <Field
          label={t('issueDate')}
          hint={t('issueDateHint', { date: formatDate(tried.issueDate) })}
          name="issueDate"
          type="date"
          min={isoDate(daysOf(period).last)}
        />
        <Select label={t('pdfs')} name="printing" choices={PRINTING} />
      </div>
      <Checkbox
        label={t('acknowledge')}
        checked={isAcknowledged}
        onChange={({ target }) => setAcknowledged(target.checked)}
      />
    </Dialog>
  );
}
