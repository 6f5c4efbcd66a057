import type { ReactNode } from 'react';
import { TabbedPage } from '../ui/tabbed-page';
import { t } from './texts';

const TABS = [
  { label: t('revenue'), to: '/finance' },
  { label: t('ageing'), to: '/finance/ageing' },
  { label: t('payments'), to: '/finance/payments' },
  { label: t('statements'), to: '/finance/statements' },
  { label: t('activity'), to: '/finance/activity' },
  { label: t('audit'), to: '/finance/audit' },
  { label: t('exports'), to: '/finance/exports' },
];

export function FinancePage(): ReactNode {
  return <TabbedPage title={t('finance')} tabs={TABS} />;
}
