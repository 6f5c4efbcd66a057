import type { ReactNode } from 'react';
import { Link, Navigate, Outlet, useRouteError } from 'react-router';
import { messageOf } from '#values/refusal';
import { useMay, useSession } from '../api/session';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { HOMES, type SectionEntry } from './sections';

export function Home(): ReactNode {
  const role = useSession().data?.role;
  const home = role && HOMES[role];
  if (home) return <Navigate to={home.path} replace />;
  return (
    <Page title="Nothing to show">
      <Notice tone="info">Your role only sends usage to the API. It has no pages in the console.</Notice>
    </Page>
  );
}

export function Section({ title, needs }: SectionEntry): ReactNode {
  const may = useMay();
  if (may(needs)) return <Outlet />;
  return (
    <Page title={title}>
      <Notice tone="info">Your role may not open this page.</Notice>
    </Page>
  );
}

export function NoSuchPage(): ReactNode {
  return (
    <Page title="Page not found">
      <Notice tone="info">
        There is nothing at this address. <Link to="/">Go to the first page</Link>.
      </Notice>
    </Page>
  );
}

export function Crashed(): ReactNode {
  const error = useRouteError();
  return (
    <Page title="This page could not be shown">
      <Notice tone="bad" action={<button onClick={() => location.reload()}>Reload</button>}>
        {messageOf(error)}
      </Notice>
    </Page>
  );
}
