import { type MutationState, useMutation, useMutationState } from '@tanstack/react-query';
import type { Uploaded } from '#api/routes/intake';
import type { SwitchName } from '#intake/usage/switch-layouts';
import type { PaymentsImported } from '#operations/finance/import-payments';
import { call } from '../api/client';
import { refreshAll } from '../api/query-client';

interface ImportRequest {
  readonly route: 'uploadOrders' | 'uploadUsage' | 'uploadPayments';
  readonly files: readonly File[];
  readonly layout?: SwitchName;
}

export type Imported = Uploaded & Partial<PaymentsImported>;
export type Import = MutationState<Imported, Error, ImportRequest>;

const mutationKey = ['import'];

/** This tab's imports, newest first. They stay while the user goes to other pages to mend what was rejected. */
export function useImports(): { imports: Import[]; start: (request: ImportRequest) => void } {
  const { mutate } = useMutation({
    mutationKey,
    mutationFn: ({ route, files, layout }: ImportRequest) =>
      route === 'uploadUsage' ? call(route, { upload: files, query: { layout } }) : call(route, { upload: files }),
    onSettled: refreshAll,
    gcTime: Infinity,
    // One at a time: orders are judged on what came before them.
    scope: { id: 'import' },
  });
  return { imports: useMutationState<Import>({ filters: { mutationKey } }).toReversed(), start: mutate };
}
