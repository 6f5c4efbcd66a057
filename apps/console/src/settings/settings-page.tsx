import type { ReactNode } from 'react';
import { useMay } from '../api/session';
import { TabbedPage } from '../ui/tabbed-page';
import { t } from './texts';

const TABS = [
  { label: t('sellers'), to: '/settings', needs: 'listSellers' },
  { label: t('tariffs'), to: '/settings/tariffs', needs: 'listTariffs' },
  { label: t('users'), to: '/settings/users', needs: 'listUsers' },
  { label: t('ownPassword'), to: '/settings/password', needs: 'changePassword' },
] as const;

export function SettingsPage(): ReactNode {
  const may = useMay();
  return <TabbedPage title={t('settings')} tabs={TABS.filter(({ needs }) => may(needs))} />;
}
