import { useSearchParams } from 'react-router';

/** State that lives in the address, so that a link shows what its sender saw. Setting it clears its `dependants`. */
export function useParam(name: string, ...dependants: string[]): [string | undefined, (value?: string) => void] {
  const [params, setParams] = useSearchParams();
  const set = (value?: string): void => {
    const next = new URLSearchParams(params);
    for (const each of [name, ...dependants]) next.delete(each);
    if (value) next.set(name, value);
    // A control whose value lags behind its own change event loses keystrokes.
    setParams(next, { replace: true, preventScrollReset: true, flushSync: true });
  };
  return [params.get(name) ?? undefined, set];
}
