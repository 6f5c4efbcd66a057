import { createHash } from 'node:crypto';
import type { Append, EventRecord, EventStore, StoredEvent } from '#event-store/event-store';

/** An event as a store takes it. Stores do not check hashes, so this one is not chained. */
export function record(data: string): EventRecord {
  const hash = createHash('sha256').update(data).digest('hex');
  return {
    type: 'Noted',
    version: 1,
    effectiveAt: '2026-03-01',
    recordedAt: '2026-03-02T10:00:00.000Z',
    actor: 'test',
    data,
    hash,
  };
}

export function appendOf(stream: string, expectedRevision: number, ...data: string[]): Append {
  return { stream, expectedRevision, events: data.map(record) };
}

export async function dataIn(store: EventStore, stream: string) {
  return (await store.read([{ stream }])).flat().map(({ data }) => data);
}

export async function wholeLog(store: EventStore, after?: number) {
  const events: StoredEvent[] = [];
  for await (const page of store.readAll(after)) events.push(...page);
  return events;
}

export const numerals = (count: number) => Array.from({ length: count }, (_, index) => String(index + 1));
