import type { ReactNode } from 'react';
import type { ImportTakenBack } from '#operations/imports/withdraw-import';
import { useRead, useWrite } from '../api/hooks';
import { formatCount, formatPeriod, formatZloty } from '../format';
import { Difference } from '../ui/amount';
import { Dialog } from '../ui/dialog';
import { Facts } from '../ui/facts';
import { Loaded } from '../ui/loaded';
import { PREVIEW, ReasonField } from '../ui/reason-field';
import { useAnnounce } from '../ui/toast';
import { Warnings } from '../ui/warnings';
import { t } from './intake-texts';
import { useImports } from './use-imports';

export function WithdrawDialog({ id, onClose }: { id: string; onClose: () => void }): ReactNode {
  const announce = useAnnounce();
  const { imports, hide } = useImports();
  const preview = useRead('withdrawImport', { params: { id }, body: PREVIEW }, { gcTime: 0 });
  const withdrawing = useWrite('withdrawImport', () => {
    imports.filter(({ data }) => data?.id === id).forEach(hide);
    announce(t('importWithdrawn', { id }));
    onClose();
  });
  return (
    <Dialog
      title={t('withdrawTitle', { id })}
      verb={t('withdrawVerb')}
      canSubmit={preview.isSuccess}
      sending={withdrawing}
      onClose={onClose}
      onSubmit={({ reason = '' }) => withdrawing.mutate({ params: { id }, body: { reason } })}
    >
      <p>{t('withdrawAbout')}</p>
      <Loaded query={preview}>{(effect) => <Effect {...effect} />}</Loaded>
      <ReasonField />
    </Dialog>
  );
}

function Effect({
  files,
  rows,
  accountCount,
  closedPeriods,
  documentCount,
  amount,
  billing,
  warnings,
}: ImportTakenBack): ReactNode {
  return (
    <>
      <Facts
        of={{
          [t('files')]: files.join(', '),
          [t('rowsTakenBack')]: formatCount(rows),
          [t('accountsTouched')]: formatCount(accountCount),
          [t('amount')]: amount && formatZloty(amount),
          [t('closedPeriods')]: closedPeriods.map(formatPeriod).join(', '),
          [t('documentsToCorrect')]: documentCount > 0 && formatCount(documentCount),
          ...(billing && {
            [t('billingChange', { period: formatPeriod(billing.through) })]: (
              <>
                <Difference value={billing.change} /> zł
              </>
            ),
          }),
        }}
      />
      <Warnings of={warnings} tone="warning" />
    </>
  );
}
