import { type Clock, Log, type Upcasters } from '#event-store/log';
import { openStore } from '#event-store/open-store';

/** Every event type is at its first version. A changed schema adds a step here, and a test with the old event. */
const UPCASTERS: Upcasters = {};

export async function openLog(address: string, clock?: Clock): Promise<Log> {
  return new Log(await openStore(address), clock, UPCASTERS);
}
