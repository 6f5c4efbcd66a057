import type { ReactNode } from 'react';

/** Arithmetic, in sentences that an agent can read to a subscriber. */
export function Working({ steps }: { steps: readonly string[] }): ReactNode {
  return (
    <ol className="working">
      {steps.map((step, index) => (
        <li key={index}>{step}</li>
      ))}
    </ol>
  );
}
