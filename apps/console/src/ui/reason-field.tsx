import type { ReactNode } from 'react';
import { Field } from './field';
import { t } from './texts';

/** A dry run asks for a reason too, but stores none. */
export const PREVIEW = { reason: '-', dryRun: true } as const;

export function ReasonField({ hint }: { hint?: string }): ReactNode {
  return <Field label={t('reason')} name="reason" required maxLength={500} hint={hint} />;
}
