import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { fileStemOf, parseDocumentNumber } from '#billing/document-number';

export const accountPath = (account: string): string => `/accounts/${encodeURIComponent(account)}`;
export const documentPath = (number: string): string => `/documents/${fileStemOf(number)}`;

interface LinkProps {
  /** A click anywhere on its table row follows it. */
  readonly wholeRow?: boolean;
}

export function AccountLink(props: LinkProps & { account: string; children?: ReactNode }): ReactNode {
  const { account, wholeRow, children = account } = props;
  return (
    <Link to={accountPath(account)} className={wholeRow ? 'row-link' : undefined}>
      {children}
    </Link>
  );
}

export function DocumentLink({ number, wholeRow }: LinkProps & { number: string }): ReactNode {
  return (
    <Link to={documentPath(number)} className={wholeRow ? 'row-link' : undefined}>
      {number}
    </Link>
  );
}

/** The number of a letter or a debt, which leads somewhere only if it is a document's. */
export function NumberLink({ number }: { number: string }): ReactNode {
  return parseDocumentNumber(number) ? <DocumentLink number={number} /> : number;
}
