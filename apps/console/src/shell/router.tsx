import { createBrowserRouter } from 'react-router';
import { AccountPage } from '../accounts/account-page';
import { AccountsPage } from '../accounts/accounts-page';
import { ClosePage } from '../close/close-page';
import { DisputePage } from '../disputes/dispute-page';
import { DocumentsPage } from '../disputes/documents-page';
import { AgeingTab } from '../finance/ageing-tab';
import { AuditTab } from '../finance/audit-tab';
import { ExportsTab } from '../finance/exports-tab';
import { FinancePage } from '../finance/finance-page';
import { PaymentsTab } from '../finance/payments-tab';
import { RevenueTab } from '../finance/revenue-tab';
import { Crashed, Home, NoSuchPage, Section } from './fallbacks';
import { SECTIONS } from './sections';
import { Shell } from './shell';

const sections = [
  { section: SECTIONS.close, children: [{ path: ':period?', Component: ClosePage }] },
  {
    section: SECTIONS.accounts,
    children: [
      { index: true, Component: AccountsPage },
      { path: ':account', Component: AccountPage },
    ],
  },
  {
    section: SECTIONS.disputes,
    children: [
      { index: true, Component: DocumentsPage },
      { path: ':number', Component: DisputePage },
    ],
  },
  {
    section: SECTIONS.finance,
    children: [
      {
        Component: FinancePage,
        children: [
          { index: true, Component: RevenueTab },
          { path: 'ageing', Component: AgeingTab },
          { path: 'payments', Component: PaymentsTab },
          { path: 'audit', Component: AuditTab },
          { path: 'exports', Component: ExportsTab },
        ],
      },
    ],
  },
];

export const router = createBrowserRouter([
  {
    Component: Shell,
    ErrorBoundary: Crashed,
    children: [
      { index: true, Component: Home },
      ...sections.map(({ section, children }) => ({
        path: section.path,
        element: <Section {...section} />,
        ErrorBoundary: Crashed,
        children,
      })),
      { path: '*', Component: NoSuchPage },
    ],
  },
]);
