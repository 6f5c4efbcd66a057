import { setTimeout as sleep } from 'node:timers/promises';
import { Refusal } from '#values/refusal';

/** What an attempt returns when another writer got to a stream first. */
export const CONFLICT = Symbol('conflict');

const MAX_ATTEMPTS = 200;
const LONGEST_PAUSE_MS = 100;

/** Repeats a read, decide and append until it gets through. Random pauses keep racing writers from keeping step. */
export async function untilUncontested<Result>(
  what: string,
  attempt: () => Promise<Result | typeof CONFLICT>,
): Promise<Result> {
  for (let attempts = 1; attempts <= MAX_ATTEMPTS; attempts++) {
    const result = await attempt();
    if (result !== CONFLICT) return result;
    await sleep(Math.random() * Math.min(2 ** attempts, LONGEST_PAUSE_MS));
  }
  throw new Refusal(`Could not ${what}: other writers kept getting there first. Run it again.`);
}
