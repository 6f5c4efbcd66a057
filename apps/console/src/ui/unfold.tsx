import { ChevronDown, ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';

interface UnfoldProps {
  readonly isOpen: boolean;
  readonly onChange: (isOpen: boolean) => void;
  readonly children: ReactNode;
}

/** Opens and shuts a table row's detail. A click anywhere on the row presses it. */
export function Unfold({ isOpen, onChange, children }: UnfoldProps): ReactNode {
  return (
    <button className="unfold row-link" aria-expanded={isOpen} onClick={() => onChange(!isOpen)}>
      {isOpen ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
      <span>{children}</span>
    </button>
  );
}
