import type { StoredEvent } from '#event-store/event-store';
import { hashOf, NO_HASH } from '#event-store/hash-chain';
import type { Log, Recorded } from '#event-store/log';
import { StoreFailure } from '#event-store/store-failure';
import type { OrdersAccepted } from '#history/accounts/order-events';
import type { CloseEvent } from '#history/closes/close-events';
import { streams } from '#history/streams';
import type { Progress } from '#values/progress';
import type { Findings } from './findings';
import { ImportCheck } from './import-check';
import { PostingCheck } from './posting-check';
import { RetirementCheck } from './retirement-check';
import { SealCheck } from './seal-check';
import { StreamTable } from './stream-table';

/** What one pass over the whole log has seen. */
export interface Walk {
  events: number;
  /** That of the last event seen. */
  position: number;
  streams: number;
  /** Of the streams of usage and of the series. */
  readonly revisions: Map<string, number>;
  /** One whose orders are gone is still found by its settlements. */
  accounts: string[];
  /** Worked out afresh from the events, in order. */
  readonly seals: string[];
  readonly imports: ImportCheck;
  readonly retirements: RetirementCheck;
  /** The last accepted orders are not yet known to be in their accounts' streams. */
  isPosting: boolean;
}

/** Checks every hash chain and recomputes every seal, and that accepted orders were posted as they were accepted. */
export async function walkLog(log: Log, findings: Findings, progress?: Progress): Promise<Walk> {
  const walk: Walk = {
    events: 0,
    position: 0,
    streams: 0,
    revisions: new Map(),
    accounts: [],
    seals: [],
    imports: new ImportCheck(),
    retirements: new RetirementCheck(log, findings),
    isPosting: false,
  };
  const table = new StreamTable();
  const seals = new SealCheck(log, table, walk.seals, walk.retirements, findings);
  const postings = new PostingCheck(table, findings);

  await findings.guard('retention', streams.retirements, () => walk.retirements.read(walk.imports));

  /** Gives an event of the closes, which the seals must see before the next event. */
  const visit = (event: StoredEvent): Recorded<CloseEvent> | undefined => {
    const { stream, revision, hash } = event;
    if (walk.retirements.passesOver(stream)) return undefined;
    const row = table.rowOf(stream);
    const expected = table.get(row, 'revision') + 1;
    if (revision > expected) findings.add('chain', 'is missing', { stream, revision: expected });
    else if (revision < expected) findings.add('chain', 'is out of order or repeated', event);
    else if (hashOf(expected === 1 ? NO_HASH : table.hashOf(row), event) !== hash)
      findings.add('chain', 'does not match its hash', event);
    if (revision >= expected) table.setHead(row, event);
    seals.note(stream, row, revision >= expected ? undefined : { stream, revision, hash });
    walk.events++;
    walk.position = event.position;
    if (stream === streams.orders) walk.isPosting = event.type === 'OrdersAccepted';

    try {
      if (stream === streams.closes) return log.decode<CloseEvent>(event);
      else if (event.type === 'OrdersAccepted') postings.accept(log.decode<OrdersAccepted>(event).data);
      else if (event.type === 'OrdersPosted') postings.post();
      else if (walk.imports.heeds(event)) walk.imports.visit(log.decode(event));
      else if (postings.awaits(event)) postings.match(log.decode(event));
    } catch {
      findings.add('chain', 'cannot be read', event);
    }
    return undefined;
  };

  await findings.guard('chain', undefined, async () => {
    for await (const page of log.store.readAll()) {
      for (const event of page) {
        const close = visit(event);
        if (!close) continue;
        await seals.visit(close).catch((error: unknown) => {
          if (error instanceof StoreFailure) throw error;
          findings.add('chain', 'cannot be read', event);
        });
      }
      progress?.('Checking hashes', walk.events);
    }
  });
  postings.compare();
  noteStreams(walk, table);
  walk.imports.checkWithdrawals(findings);
  return walk;
}

function noteStreams(walk: Walk, table: StreamTable): void {
  const accounts = new Set<string>();
  const ofAccounts = [streams.account(''), streams.billing('')];
  for (const [stream, row] of table.entries()) {
    const revision = table.get(row, 'revision');
    if (revision === 0) continue;
    walk.streams++;
    if (stream.startsWith(streams.allUsage) || stream.startsWith(streams.allSeries))
      walk.revisions.set(stream, revision);
    for (const prefix of ofAccounts) if (stream.startsWith(prefix)) accounts.add(stream.slice(prefix.length));
  }
  walk.accounts = [...accounts];
}
