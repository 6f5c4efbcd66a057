import type { ReactNode } from 'react';
import { useWrite } from '../api/hooks';
import { Dialog } from '../ui/dialog';
import { ReasonField } from '../ui/reason-field';
import { useAnnounce } from '../ui/toast';
import { Warnings } from '../ui/warnings';
import { t } from './texts';

interface TakeBackDialogProps {
  readonly id: string;
  readonly route: 'cancelComplaint' | 'reopenComplaint';
  readonly onClose: () => void;
}

export function TakeBackDialog({ id, route, onClose }: TakeBackDialogProps): ReactNode {
  const announce = useAnnounce();
  const undoing = useWrite(route, ({ warnings }) => {
    announce(
      <>
        {t(`${route}Done`, { id })}
        <Warnings of={warnings} />
      </>,
    );
    onClose();
  });
  return (
    <Dialog
      title={id}
      verb={t(route)}
      sending={undoing}
      onClose={onClose}
      onSubmit={({ reason = '' }) => undoing.mutate({ params: { id }, body: { reason } })}
    >
      <p>{t(`${route}Means`)}</p>
      <ReasonField />
    </Dialog>
  );
}
