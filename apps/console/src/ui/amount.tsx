import type { ReactNode } from 'react';
import type { Money } from '#values/money';
import { formatMoney } from '../format';

export function Amount({ value }: { value: Money }): ReactNode {
  return <span className={value === '0.00' ? 'amount muted' : 'amount'}>{formatMoney(value)}</span>;
}

export function Zloty({ value }: { value: Money }): ReactNode {
  return (
    <span className="amount">
      {formatMoney(value)} <span className="unit">zł</span>
    </span>
  );
}

/** An amount that is a change, and so always has a sign. */
export function Difference({ value }: { value: Money }): ReactNode {
  if (value === '0.00') return <Amount value={value} />;
  const isFall = value.startsWith('-');
  return <span className={`amount ${isFall ? 'fall' : 'rise'}`}>{(isFall ? '' : '+') + formatMoney(value)}</span>;
}
