import { bytesOf } from '#event-store/append-limits';
import { type Append, type EventStore, MAX_APPEND_BYTES, type StoredEvent } from '#event-store/event-store';
import type { Progress } from '#values/progress';
import { Refusal } from '#values/refusal';

type Source = Pick<EventStore, 'readAll'>;

export interface LogCopy {
  /** How many events the target now holds, each compared with the source's. */
  readonly events: number;
  /** How many of them this run added. */
  readonly copied: number;
  /** Someone is still writing to the source, and another run would find more to copy. */
  readonly sourceHasMore: boolean;
}

/** Everything but the position, which each store numbers in its own way. */
const FIELDS = ['stream', 'revision', 'type', 'version', 'effectiveAt', 'recordedAt', 'actor', 'hash', 'data'] as const;

/**
 * Makes the target the same events in the same order, which seals depend on. Wherever it is interrupted, the target
 * is the start of the source, so the next run finds its place by comparing the two and needs no state of its own.
 */
export async function copyLog(source: Source, target: EventStore, progress?: Progress): Promise<LogCopy> {
  const before = await compare(source, target, (done) => progress?.('Comparing', done));
  if (before.events === 0 && !before.sourceHasMore) throw new Refusal('The store is empty: there is nothing to copy.');
  let copied = 0;
  for await (const page of source.readAll(before.sourcePosition)) {
    page.forEach(refuseIfForged);
    for (const appends of callsFor(page, target.appendsInOrder === true)) {
      const refused = appends[(await target.append(appends)).indexOf(false)];
      if (refused) {
        throw new Refusal(
          `The target refused event ${refused.expectedRevision + 1} of stream ${refused.stream}. ` +
            'Either someone else is writing to the target, or the source has lost an event, which an audit would show.',
        );
      }
    }
    copied += page.length;
    progress?.('Copying events', copied);
  }

  const total = before.events + copied;
  const { events, sourceHasMore } = await compare(source, target, (done) => progress?.('Verifying', done, total));
  if (events < total) throw new Refusal(`The target was given ${total} events but gives back only ${events}.`);
  return { events, copied, sourceHasMore };
}

/** EventStoreDB lets anyone append to Grosz's streams. Such an event has no hash, and no other store can hold it. */
function refuseIfForged({ stream, revision, hash, version }: StoredEvent): void {
  if (/^[\da-f]{64}$/.test(hash) && Number.isInteger(version)) return;
  throw new Refusal(
    `Event ${revision} of stream ${stream} was not written by Grosz, and cannot be copied. Run "grosz audit".`,
  );
}

/** Throws unless the target is the start of the source; says how far that start goes. */
async function compare(
  source: Source,
  target: EventStore,
  report: (done: number) => void,
): Promise<{ events: number; sourcePosition: number; sourceHasMore: boolean }> {
  const originals = eventsIn(source);
  let events = 0;
  let sourcePosition = 0;
  for await (const page of target.readAll()) {
    for (const copy of page) {
      const { value: original } = await originals.next();
      if (!original || !FIELDS.every((field) => original[field] === copy[field])) {
        throw new Refusal(
          `The target is not a copy of the source: it differs after ${events} events, ` +
            `at event ${copy.revision} of stream ${copy.stream}. Copy into an empty store.`,
        );
      }
      events++;
      sourcePosition = original.position;
    }
    report(events);
  }
  return { events, sourcePosition, sourceHasMore: !(await originals.next()).done };
}

async function* eventsIn(store: Source): AsyncGenerator<StoredEvent, undefined> {
  for await (const page of store.readAll()) yield* page;
}

/** As few calls as keep the order: one call names a stream once, and holds only one append unless it keeps order. */
function* callsFor(page: readonly StoredEvent[], appendsInOrder: boolean): Iterable<Append[]> {
  const call = new Map<string, Append>();
  for (const append of runsIn(page)) {
    if (call.has(append.stream) || (call.size > 0 && !appendsInOrder)) {
      yield [...call.values()];
      call.clear();
    }
    call.set(append.stream, append);
  }
  yield [...call.values()];
}

/** Consecutive events of one stream, as far as they fit one append. */
function runsIn(page: readonly StoredEvent[]): Append[] {
  const runs: (Append & { events: StoredEvent[] })[] = [];
  let bytes = 0;
  for (const event of page) {
    const run = runs.at(-1);
    const size = bytesOf(event);
    const follows = run?.stream === event.stream && run.expectedRevision + run.events.length + 1 === event.revision;
    if (follows && bytes + size <= MAX_APPEND_BYTES) {
      run.events.push(event);
      bytes += size;
    } else {
      runs.push({ stream: event.stream, expectedRevision: event.revision - 1, events: [event] });
      bytes = size;
    }
  }
  return runs;
}
