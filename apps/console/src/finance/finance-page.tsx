import type { ReactNode } from 'react';
import { NavLink, Outlet } from 'react-router';
import { Page } from '../ui/page';

const TABS = [
  { label: 'Revenue', to: '/finance' },
  { label: 'Ageing', to: '/finance/ageing' },
  { label: 'Unmatched payments', to: '/finance/payments' },
  { label: 'Audit', to: '/finance/audit' },
  { label: 'Exports', to: '/finance/exports' },
];

export function FinancePage(): ReactNode {
  return (
    <Page title="Finance">
      <nav className="tabs" aria-label="Finance">
        {TABS.map(({ label, to }) => (
          <NavLink key={to} to={to} end>
            {label}
          </NavLink>
        ))}
      </nav>
      <Outlet />
    </Page>
  );
}
