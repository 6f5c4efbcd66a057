import type { ReactNode } from 'react';
import type { ShownRecord } from '#rating/usage-rows';
import { useWrite } from '../api/hooks';
import { formatTime } from '../format';
import { Dialog } from '../ui/dialog';
import { ReasonField } from '../ui/reason-field';
import { useAnnounce } from '../ui/toast';
import { quantityOf, serviceOf } from '../ui/usage';
import { t } from './texts';

interface VoidDialogProps {
  readonly record: ShownRecord;
  /** What the user is told to expect once it is done. */
  readonly sequel?: string;
  readonly onClose: () => void;
  readonly children?: ReactNode;
}

export function VoidDialog({ record, sequel = '', onClose, children }: VoidDialogProps): ReactNode {
  const { id, number, start } = record;
  const announce = useAnnounce();
  const voiding = useWrite('voidRecord', () => {
    announce(`${t('isVoided', { id })} ${sequel}`);
    onClose();
  });
  return (
    <Dialog
      title={t('voidTitle', { id })}
      verb={t('voidVerb')}
      sending={voiding}
      onClose={onClose}
      onSubmit={({ reason = '' }) => voiding.mutate({ body: { number, id, period: start.slice(0, 7), reason } })}
    >
      <p>{t('voidMeans', { service: serviceOf(record), quantity: quantityOf(record), time: formatTime(start) })}</p>
      {children}
      <ReasonField hint={t('voidReasonHint')} />
    </Dialog>
  );
}
