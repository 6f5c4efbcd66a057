import { CONFLICT, untilUncontested } from '#event-store/contention';
import type { Log, Tail, Write } from '#event-store/log';
import { finishPosting, type OrdersAccepted, type OrdersPosted, postOrders } from '#history/accounts/order-events';
import { LOG_OPENER } from '#history/open-log';
import { streams } from '#history/streams';
import type { Job } from '#platform/threads/crew';
import type { Period } from '#values/calendar';

/** A batch of orders that were found good, as plain data. */
export interface Proposal {
  /** Where the orders' stream ended, with everything posted, before they were judged. */
  readonly judgedAt: Tail;
  /** The streams that the verdicts rest on. */
  readonly read: readonly string[];
  /** The appends that they call for, in JSON. */
  readonly writes: string;
  readonly activations: readonly Period[];
  readonly actor: string;
}

export const ACCEPTING: Job<Proposal, boolean> = {
  file: __filename,
  opener: LOG_OPENER,
  run: acceptOrders,
  tasksWorthAThread: 3,
};

/**
 * Accepts the orders and posts them. Others that came in since they were judged matter only if they touch a stream
 * that the verdicts rest on, so one account never holds up another. False if they do.
 */
export function acceptOrders(log: Log, proposal: Proposal): Promise<boolean> {
  const { judgedAt, activations, actor } = proposal;
  const writes = JSON.parse(proposal.writes) as Write[];
  const read = new Set(proposal.read);
  let checked = judgedAt;
  return untilUncontested('place the orders', async () => {
    // Even with nothing to append: a refusal may rest on another writer's half-posted orders.
    const book = await finishPosting(log);
    const others = await batchesBetween(log, checked, book.tail);
    if (!others.every((batch) => isUnrelated(batch, read))) return false;
    if (writes.length === 0) return true;
    checked = book.tail;

    const [firstActivation] = [...activations, ...(book.firstActivation ? [book.firstActivation] : [])].sort();
    const accepted: OrdersAccepted = {
      type: 'OrdersAccepted',
      effectiveAt: log.clock().toISOString(),
      data: { writes, firstActivation },
    };
    const place = await log.append({ stream: streams.orders, after: book.tail, facts: [accepted] }, actor);
    if (!place) return CONFLICT;
    await postOrders(log, accepted, place, actor);
    return true;
  });
}

async function batchesBetween(log: Log, earlier: Tail, later: Tail): Promise<OrdersAccepted[]> {
  if (!later || later.revision === earlier?.revision) return [];
  const slice = { stream: streams.orders, from: (earlier?.revision ?? 0) + 1, through: later.revision };
  return (await log.read<OrdersAccepted | OrdersPosted>(slice)).filter((event) => event.type === 'OrdersAccepted');
}

/** Whatever takes this way without being orders, such as a tariff's new version, concerns everyone. */
function isUnrelated({ data: { writes } }: OrdersAccepted, read: ReadonlySet<string>): boolean {
  const isOthersOrders = ({ stream, facts }: Write): boolean =>
    !read.has(stream) && facts.every(({ type }) => type === 'OrderAccepted' || type === 'Indexed');
  return writes.length > 0 && writes.every(isOthersOrders);
}
