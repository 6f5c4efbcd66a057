import { Fragment, type ReactNode } from 'react';
import type { Document } from '#billing/document';
import type { Replay } from '#operations/disputes/replay-document';
import { negated, sumMoney } from '#values/money';
import { useRead } from '../api/hooks';
import { formatDate, warsawTime } from '../format';
import { Difference, Zloty } from '../ui/amount';
import { Badge } from '../ui/badge';
import { Card } from '../ui/card';
import { DocumentLink } from '../ui/links';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Stat, Stats } from '../ui/stats';
import { ChangesTable } from './changes-table';
import { documentField } from './field-texts';
import { t } from './texts';

export function TodayCard({ document: { number, basis } }: { document: Document }): ReactNode {
  const replay = useRead('replay', { params: { number } });
  return (
    <Card title={t('againstToday')} actions={replay.data && <Verdict {...replay.data} />}>
      <Loaded query={replay}>
        {({ total, today, identical, differingFields, retired }) => (
          <>
            <Stats>
              <Stat label={t('billedWithVat')}>
                <Zloty value={total} />
              </Stat>
              {!today.isFrozen && (
                <>
                  <Stat label={t('onTodaysLog')}>
                    <Zloty value={today.total} />
                  </Stat>
                  <Stat label={t('difference')}>
                    <Difference value={sumMoney([today.total, negated(total)])} /> <span className="unit">zł</span>
                  </Stat>
                </>
              )}
            </Stats>
            {(retired.length > 0 || today.isFrozen) && (
              <Notice tone="info">
                {retired.map(retiredInWords).join(' ')} {today.isFrozen && t('frozen')}
              </Notice>
            )}
            {!identical && (
              <Notice tone="bad">
                {differingFields.length > 0
                  ? t('differsIn', { fields: differingFields.map(fieldInWords).join(', ') })
                  : t('pdfDiffers')}
              </Notice>
            )}
            <ChangesTable changes={today.changes} basis={basis} before={t('billed')} after={t('today')} />
            {today.settledBy.length > 0 && (
              <Notice tone="info">
                {t.rich('settledBy', {
                  documents: today.settledBy.map((later, index) => (
                    <Fragment key={later}>
                      {index > 0 && ', '}
                      <DocumentLink number={later} />
                    </Fragment>
                  )),
                })}
              </Notice>
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}

function Verdict({ identical, pdf, extent }: Replay): ReactNode {
  if (!identical) return <Badge tone="bad">{t('doesNotReplay')}</Badge>;
  if (extent !== 'whole') return <Badge tone="info">{t(extent === 'remains' ? 'restStands' : 'cannotReplay')}</Badge>;
  return <Badge tone="good">{t(pdf === 'identical' ? 'replaysWithPdf' : 'replays')}</Badge>;
}

function fieldInWords(field: string): string {
  return documentField.has(field) ? documentField(field) : field;
}

function retiredInWords({ records, periods, retiredAt, retiredBy }: Replay['retired'][number]): string {
  const date = formatDate(warsawTime(retiredAt).slice(0, 10));
  return t('retired', { records, periods: periods.map(formatDate).join(', '), date, who: retiredBy });
}
