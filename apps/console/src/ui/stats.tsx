import type { ReactNode } from 'react';

export function Stats({ children }: { children: ReactNode }): ReactNode {
  return <dl className="stats">{children}</dl>;
}

interface StatProps {
  readonly label: string;
  readonly note?: ReactNode;
  readonly needsAttention?: boolean;
  readonly children: ReactNode;
}

export function Stat({ label, note, needsAttention, children }: StatProps): ReactNode {
  return (
    <div className={needsAttention ? 'attention' : undefined}>
      <dt>{label}</dt>
      <dd className="figure">{children}</dd>
      {note && <dd className="muted">{note}</dd>}
    </div>
  );
}
