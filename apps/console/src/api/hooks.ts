import {
  useMutation,
  type UseMutationResult,
  useQuery,
  type UseQueryOptions,
  type UseQueryResult,
} from '@tanstack/react-query';
import { flushSync } from 'react-dom';
import type { ResultOf, RouteName } from '#api/routes/table';
import { call } from './client';
import { refreshAll, WRITES } from './query-client';
import type { RequestOf } from './routes';

type ReadOptions<Data> = Pick<UseQueryOptions<Data>, 'enabled' | 'placeholderData' | 'gcTime'>;

/** Makes a request that writes nothing. */
export function useRead<Name extends RouteName>(
  name: Name,
  request: RequestOf<Name>,
  options?: ReadOptions<ResultOf<Name>>,
): UseQueryResult<ResultOf<Name>> {
  return useQuery({ queryKey: [name, request], queryFn: ({ signal }) => call(name, request, signal), ...options });
}

export function useWrite<Name extends RouteName>(
  name: Name,
  onDone: (result: ResultOf<Name>) => void,
): UseMutationResult<ResultOf<Name>, Error, RequestOf<Name>> {
  return useMutation({
    mutationKey: WRITES,
    // Kept, to tell which jobs' results came before it.
    gcTime: Infinity,
    mutationFn: (request: RequestOf<Name>) => call(name, request),
    onSuccess: (result) => {
      // A form that this closes must be gone first, or its preview would be asked about a write already made.
      flushSync(() => onDone(result));
      refreshAll();
    },
  });
}
