import type { ReactNode } from 'react';

interface PageProps {
  readonly title: string;
  readonly badges?: ReactNode;
  readonly subtitle?: ReactNode;
  readonly actions?: ReactNode;
  readonly children: ReactNode;
}

export function Page({ title, badges, subtitle, actions, children }: PageProps): ReactNode {
  return (
    <>
      <title>{`${title} · Grosz`}</title>
      <div className="page-head">
        <div>
          <div className="row">
            <h1>{title}</h1>
            {badges}
          </div>
          {subtitle && <p className="muted">{subtitle}</p>}
        </div>
        <div className="row">{actions}</div>
      </div>
      {children}
    </>
  );
}
