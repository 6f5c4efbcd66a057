import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import type { PublishResult } from '#operations/tariffs/publish-tariff';
import type { IsoDate } from '#values/calendar';
import { call } from '../api/client';
import { useWrite } from '../api/hooks';
import { formatDate, formatPeriod } from '../format';
import { Dialog, DialogButton } from '../ui/dialog';
import { Loaded } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Table } from '../ui/table';
import { useAnnounce } from '../ui/toast';
import { Warnings } from '../ui/warnings';
import { t } from './tariff-texts';

export interface Draft {
  readonly files: readonly File[];
  /** Tells one drop from the next, which files in a query's key would not. */
  readonly key: number;
  readonly from: IsoDate | undefined;
}

export function PublicationPreview({ draft, onPublished }: { draft: Draft; onPublished: () => void }): ReactNode {
  const { files: upload, key, from } = draft;
  const announce = useAnnounce();
  const preview = useQuery({
    queryKey: ['publishTariff', key, from],
    queryFn: ({ signal }) => call('publishTariff', { upload, query: { from, dryRun: 'true' } }, signal),
    gcTime: 0,
  });
  const publishing = useWrite('publishTariff', ({ tariff, validFrom }) => {
    announce(t('wasPublished', { tariff, date: formatDate(validFrom) }));
    onPublished();
  });
  return (
    <Loaded query={preview}>
      {(result) => (
        <>
          <Table
            label={t('changes')}
            rows={result.changes}
            limit={10}
            columns={[
              { heading: t('changes'), kind: 'text', cell: ({ what }) => <code>{what}</code> },
              { heading: t('before'), kind: 'text', cell: ({ before }) => before },
              { heading: t('after'), kind: 'text', cell: ({ after }) => after },
            ]}
          />
          <div className="stack padded">
            <Effect {...result} />
            {(result.isNew || result.changes.length > 0) && (
              <div className="row end">
                <DialogButton label={t('publish')} className="primary">
                  {(close) => (
                    <Dialog
                      title={t('publishTitle', { tariff: result.tariff })}
                      verb={t('publishVerb')}
                      sending={publishing}
                      onClose={close}
                      onSubmit={() => publishing.mutate({ upload, query: { from } })}
                    >
                      <Effect {...result} />
                      {!result.isNew && <p className="muted">{t('publishAbout')}</p>}
                    </Dialog>
                  )}
                </DialogButton>
              </div>
            )}
          </div>
        </>
      )}
    </Loaded>
  );
}

function Effect(result: PublishResult): ReactNode {
  const { tariff, isNew, changes, subscriptions, repriced, validThrough, closedPeriods, warnings } = result;
  const date = formatDate(result.validFrom);
  if (isNew) return <p>{t('isNew', { tariff, date })}</p>;
  if (changes.length === 0) return <p>{t('inForceAlready', { date })}</p>;
  return (
    <>
      <p>
        {t('reach', { date, subscriptions, repriced, later: result.repricedAfterTerm })}{' '}
        {validThrough && t('until', { date: formatDate(validThrough) })}
      </p>
      {closedPeriods.length > 0 && (
        <Notice tone="warning">{t('touchesClosed', { periods: closedPeriods.map(formatPeriod).join(', ') })}</Notice>
      )}
      {/* Those that name a file's line are among the findings. */}
      <Warnings of={warnings.filter((warning) => !/^.+:\d+: /.test(warning))} tone="warning" />
    </>
  );
}
