import { dated } from '#accounts/evolve';
import { CONFLICT, untilUncontested } from '#event-store/contention';
import { MAX_APPEND_BYTES } from '#event-store/event-store';
import type { Log, Tail } from '#event-store/log';
import { finishPosting } from '#history/accounts/order-events';
import { Retirements } from '#history/retention/retirements';
import { publishedTariffs } from '#history/tariffs/tariff-catalog';
import { Crew } from '#platform/threads/crew';
import { periodOf } from '#values/calendar';
import { distinct } from '#values/collections';
import { ACCEPTING, acceptOrders, type Proposal } from './accept-orders';
import { OrderDesk, type Submission, type Verdict } from './order-desk';
import { streamsNamedBy } from './staged-accounts';

/** Ordinary orders fit in one append with room to spare. A batch that does not fit is halved. */
const ORDERS_A_BATCH = 1000;
/** How far a batch goes on so as not to part an account's orders. */
const MOST_EXTRA_ORDERS = 100;

export interface Placed<Item> {
  readonly batch: readonly Item[];
  readonly verdicts: readonly Verdict[];
}

interface Judged<Item> extends Placed<Item> {
  /** None if it is too large for one append. */
  readonly proposal?: Proposal;
  readonly written: ReadonlySet<string>;
}

interface Stored<Item> {
  readonly judged: Judged<Item>;
  readonly isAccepted: boolean;
}

/**
 * Judges the orders in the order given, and appends those accepted. In a long list, another thread stores each batch
 * while this one judges the next. It does so as any other writer would, so if the next rests on it, that is judged again.
 */
export async function* placeInBatches<Item extends Submission>(
  log: Log,
  submissions: Iterable<Item>,
  count: number,
  actor: string,
): AsyncGenerator<Placed<Item>> {
  const crew = await Crew.hire(log, ACCEPTING, count / ORDERS_A_BATCH, 1);
  if (!crew) {
    for (const batch of batchesOf(submissions)) yield await placeHere(log, batch, actor);
    return;
  }

  const store = async (judged: Judged<Item>): Promise<Stored<Item>> => ({
    judged,
    isAccepted: judged.proposal !== undefined && (await crew.run(judged.proposal)),
  });
  const finish = async ({ judged, isAccepted }: Stored<Item>): Promise<Placed<Item>> =>
    isAccepted ? judged : placeHere(log, judged.batch, actor);

  let storing: Promise<Stored<Item>> | undefined;
  try {
    let tail = await postedTail(log);
    for (const batch of batchesOf(submissions)) {
      const [judged, previous] = await Promise.all([judge(log, batch, tail, actor), storing]);
      if (previous) yield await finish(previous);
      tail = await postedTail(log);
      storing = store(previous?.isAccepted ? pastOwnBatch(judged, previous.judged, tail) : judged);
    }
    if (storing) yield await finish(await storing);
  } finally {
    await Promise.allSettled([storing]);
    await crew.dismiss();
  }
}

/** Spares reading the previous batch back, where it alone has come in since, and the verdicts do not rest on it. */
function pastOwnBatch<Item>(judged: Judged<Item>, { written }: Judged<Item>, tail: Tail): Judged<Item> {
  const { proposal } = judged;
  // A batch is two events: accepted, and posted.
  const isAlone = written.size > 0 && tail?.revision === (proposal?.judgedAt?.revision ?? 0) + 2;
  if (!proposal || !isAlone || proposal.read.some((stream) => written.has(stream))) return judged;
  return { ...judged, proposal: { ...proposal, judgedAt: tail } };
}

function* batchesOf<Item extends Submission>(submissions: Iterable<Item>): Generator<Item[]> {
  let batch: Item[] = [];
  for (const submission of submissions) {
    if (batch.length >= ORDERS_A_BATCH && !continues(batch, submission)) {
      yield batch;
      batch = [];
    }
    batch.push(submission);
  }
  if (batch.length > 0) yield batch;
}

function continues(batch: readonly Submission[], { order }: Submission): boolean {
  const named = streamsNamedBy((batch.at(-1) as Submission).order);
  const isRelated = streamsNamedBy(order).some((stream) => named.includes(stream));
  return isRelated && batch.length < ORDERS_A_BATCH + MOST_EXTRA_ORDERS;
}

function placeHere<Item extends Submission>(log: Log, batch: readonly Item[], actor: string): Promise<Placed<Item>> {
  return untilUncontested('place the orders', async () => {
    const { verdicts, proposal } = await judge(log, batch, await postedTail(log), actor);
    if (proposal) return (await acceptOrders(log, proposal)) ? { batch, verdicts } : CONFLICT;
    const first = await placeHere(log, batch.slice(0, batch.length >> 1), actor);
    const second = await placeHere(log, batch.slice(batch.length >> 1), actor);
    return { batch, verdicts: [...first.verdicts, ...second.verdicts] };
  });
}

async function postedTail(log: Log): Promise<Tail> {
  const { tail } = await finishPosting(log);
  return tail && { revision: tail.revision, hash: tail.hash };
}

async function judge<Item extends Submission>(
  log: Log,
  batch: readonly Item[],
  judgedAt: Tail,
  actor: string,
): Promise<Judged<Item>> {
  const desk = new OrderDesk(log, (await publishedTariffs(log, actor)).bookAt(), await Retirements.read(log));
  const verdicts = await desk.judgeAll(batch);
  const staged = desk.staged.writes();
  const written = new Set(staged.map(({ stream }) => stream));
  const writes = JSON.stringify(staged);
  if (batch.length > 1 && Buffer.byteLength(writes) > MAX_APPEND_BYTES) return { batch, verdicts, written };
  const activations = distinct(
    batch
      .filter(({ order }, index) => order.type === 'activate' && verdicts[index]?.status === 'accepted')
      .map(({ order }) => periodOf(dated(order).day)),
  );
  return { batch, verdicts, written, proposal: { judgedAt, read: desk.staged.names(), writes, activations, actor } };
}
