import type { Mark } from '#event-store/event-store';
import { DamagedEvent } from '#event-store/hash-chain';
import type { Log } from '#event-store/log';
import { Closes } from '#history/closes/close-events';
import { newestOf } from '#history/closes/grown-streams';
import { sealOf } from '#history/closes/seal';
import type { Period } from '#values/calendar';

/** What a close's seal is made of. */
export interface Sealing {
  readonly period: Period;
  /** The revision of its CloseFinished. */
  readonly finish: number;
  readonly previous: string | undefined;
  readonly heads: () => Iterable<Mark>;
}

/**
 * The seal that the log gives. Version 1.0 also sealed in the streams of other applications on the same EventStoreDB,
 * so where Grosz's own do not give the recorded seal, it is tried with those.
 */
export async function recomputedSeal(log: Log, { period, finish, previous, heads }: Sealing): Promise<string> {
  const own = sealOf(period, previous, heads());
  if (!log.store.foreignHeads) return own;
  const recorded = await recordedSeal(log, finish);
  if (!recorded || recorded.seal === own) return own;
  const foreign = await log.store.foreignHeads(recorded.after, recorded.through);
  const shared = sealOf(period, previous, newestOf(foreign.filter(cannotPassForOurs), heads()));
  return shared === recorded.seal ? shared : own;
}

async function recordedSeal(
  log: Log,
  finish: number,
): Promise<{ seal: string; after: number; through: number } | undefined> {
  try {
    const closes = await Closes.read(log);
    const event = closes.finishes.find(({ revision }) => revision === finish);
    const seal = closes.sealOf(event);
    const before = closes.finishes.findLast(({ revision }) => revision < finish);
    return event && seal !== undefined ? { seal, after: before?.position ?? 0, through: event.position } : undefined;
  } catch (error) {
    // The check of the hashes reports it.
    if (error instanceof DamagedEvent) return undefined;
    throw error;
  }
}

/** Or else a stream of Grosz's could be removed, and its line in the seal supplied by a foreign event. */
function cannotPassForOurs({ stream, hash }: Mark): boolean {
  return !stream.includes('\n') && !/[0-9a-f]{64}/.test(hash);
}
