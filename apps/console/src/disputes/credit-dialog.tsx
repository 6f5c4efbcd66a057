import type { ReactNode } from 'react';
import type { Document } from '#billing/document';
import { useWrite } from '../api/hooks';
import { useOrderId } from '../orders/use-order-id';
import { Dialog } from '../ui/dialog';
import { Field } from '../ui/field';
import { useAnnounce } from '../ui/toast';

export function CreditDialog({ document, onClose }: { document: Document; onClose: () => void }): ReactNode {
  const { account, number: reference, basis } = document;
  const card = document.kind === 'statement' ? document.card : undefined;
  const destination = card ? 'It goes onto the prepaid card.' : 'It goes on the next invoice.';
  const id = useOrderId();
  const announce = useAnnounce();
  const granting = useWrite('placeOrder', () => {
    announce(`The credit is granted. ${destination}`);
    onClose();
  });
  return (
    <Dialog
      title={`Grant ${account} a credit`}
      verb="Grant the credit"
      sending={granting}
      onClose={onClose}
      onSubmit={(values) =>
        granting.mutate({ body: { ...values, id, type: 'credit', account, number: card, reference } })
      }
    >
      <p>For goodwill, where the bill itself was right. {destination}</p>
      <div className="fields">
        <Field label={`Amount in zł, ${basis}`} name="amount" inputMode="decimal" hint="Such as 25.00" required />
        <Field label="Reason" name="reason" required maxLength={256} hint="In Polish: the subscriber sees it." />
      </div>
    </Dialog>
  );
}
