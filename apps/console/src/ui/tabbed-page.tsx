import type { ReactNode } from 'react';
import { NavLink, Outlet } from 'react-router';
import { Page } from './page';

interface TabbedPageProps {
  readonly title: string;
  readonly tabs: readonly { readonly label: string; readonly to: string }[];
}

/** Each tab is a route under the page's own. */
export function TabbedPage({ title, tabs }: TabbedPageProps): ReactNode {
  return (
    <Page title={title}>
      <nav className="tabs" aria-label={title}>
        {tabs.map(({ label, to }) => (
          <NavLink key={to} to={to} end>
            {label}
          </NavLink>
        ))}
      </nav>
      <Outlet />
    </Page>
  );
}
