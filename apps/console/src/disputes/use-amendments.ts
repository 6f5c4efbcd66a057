import type { EventSummary } from '#operations/accounts/event-summary';
import type { ShownRecord } from '#operations/accounts/usage-rows';
import { useRead } from '../api/hooks';

export interface Amended {
  readonly isVoid: boolean;
  readonly event: EventSummary;
}

/** A document is explained as it was issued, so what has become of a record since is found in the account's history. */
export function useAmendments(account: string): (record: ShownRecord) => Amended | undefined {
  const history = useRead('showAccount', { params: { account } }).data?.history ?? [];
  const amendments = history.filter(({ type }) => type === 'RecordVoided');
  return ({ id, number, start }) => {
    const says = ({ summary }: EventSummary, what: string): boolean => summary.startsWith(`record ${id} ${what}:`);
    const event = amendments.findLast(
      (each) =>
        each.stream.endsWith(`${start.slice(0, 7)}-${number}`) && (says(each, 'voided') || says(each, 'replaced')),
    );
    return event && { event, isVoid: says(event, 'voided') };
  };
}
