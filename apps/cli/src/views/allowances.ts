import type { AllowanceUse } from '#billing/document';
import { section } from '../table';

export function allowancesSection(allowances: readonly AllowanceUse[]): string {
  return section(
    'Allowances',
    ['Period', 'Number', 'Allowance', 'Unit', 'Carried in', 'Granted', 'Used', 'Carried out', 'Lapsed'],
    allowances.map(({ period, number, label, unit, unlimited, carriedIn, granted, used, carriedOut, lapsed }) => [
      period,
      number,
      label,
      unit,
      carriedIn,
      unlimited ? 'unlimited' : granted,
      used,
      carriedOut,
      lapsed,
    ]),
  );
}
