import { hash } from 'node:crypto';
import type { StoredEvent } from './event-store';

/** What a stream's first event is chained to. */
export const NO_HASH = '';

export function hashOf(previousHash: string, event: Omit<StoredEvent, 'hash' | 'position'>): string {
  const { stream, revision, type, version, effectiveAt, recordedAt, actor } = event;
  const heading = JSON.stringify([previousHash, stream, revision, type, version, effectiveAt, recordedAt, actor]);
  return hash('sha256', heading + event.data);
}

/** A stored event is not what was appended. */
export class DamagedEvent extends Error {
  constructor(
    readonly stream: string,
    readonly revision: number,
    readonly damage: string,
  ) {
    super(`event ${revision} of stream ${stream} ${damage}`);
  }
}

/** Checks consecutive events of one stream. The first can be checked only if the stream starts with it. */
export function verifyChain(events: readonly StoredEvent[], firstRevision?: number): void {
  let previous: StoredEvent | undefined;
  for (const event of events) {
    const expected = previous ? previous.revision + 1 : (firstRevision ?? event.revision);
    if (event.revision !== expected) throw new DamagedEvent(event.stream, expected, 'is missing');
    const previousHash = expected === 1 ? NO_HASH : previous?.hash;
    if (previousHash !== undefined && hashOf(previousHash, event) !== event.hash) {
      throw new DamagedEvent(event.stream, event.revision, 'does not match its hash');
    }
    previous = event;
  }
}
