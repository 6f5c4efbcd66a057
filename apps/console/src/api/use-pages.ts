import { keepPreviousData, useInfiniteQuery, type UseInfiniteQueryResult } from '@tanstack/react-query';
import type { ResultOf, Sent } from '#api/routes/table';
import { call } from './client';

type Listing = 'listAccounts' | 'listDocuments' | 'listHeld' | 'listPayments';

/** A list that comes a page at a time. While a changed filter is on its way, the last list stays. */
export function usePages<Name extends Listing>(
  name: Name,
  query: Sent<Name, 'query'> & object,
): UseInfiniteQueryResult<ResultOf<Name>[]> {
  return useInfiniteQuery({
    queryKey: [name, 'pages', query],
    queryFn: ({ pageParam: cursor, signal }) =>
      call<Listing>(name, { query: { ...query, cursor } }, signal) as Promise<ResultOf<Name>>,
    initialPageParam: undefined as string | undefined,
    getNextPageParam: ({ next }) => next,
    select: ({ pages }) => pages,
    placeholderData: keepPreviousData,
  });
}
