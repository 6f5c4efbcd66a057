import { setImmediate as nextTurn } from 'node:timers/promises';
import type { StoredEvent } from './event-store';

/** A page of the whole log ends at this many events, or with the event that takes it past this many bytes. */
export const PAGE_EVENTS = 1000;
export const PAGE_BYTES = 4_000_000;

/** Follows the log page by page, until a page is empty. */
export async function* pagesAfter(
  after: number,
  pageAfter: (position: number) => Promise<StoredEvent[]>,
): AsyncIterable<StoredEvent[]> {
  for (let position = after; ;) {
    const page = await pageAfter(position);
    const last = page.at(-1);
    if (!last) return;
    position = last.position;
    yield page;
    // The embedded store would otherwise keep timers and signals waiting until the log's end.
    await nextTurn();
  }
}

/** Consecutive groups whose sizes stay within the limit. An item over the limit is a group by itself. */
export function groupsWithin<Item>(limit: number, items: readonly Item[], sizeOf: (item: Item) => number): Item[][] {
  const groups: Item[][] = [];
  let room = -1;
  for (const item of items) {
    const size = sizeOf(item);
    if (size > room) {
      groups.push([]);
      room = limit;
    }
    groups.at(-1)?.push(item);
    room -= size;
  }
  return groups;
}
