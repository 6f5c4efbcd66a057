import { setTimeout as sleep } from 'node:timers/promises';

/** Long enough for a server to restart or a cluster to elect a leader. */
export const OUTAGE_PATIENCE_MS = 60_000;
/** A server that has never answered is more likely misnamed than restarting. */
export const OPENING_PATIENCE_MS = 2_000;

const FIRST_PAUSE_MS = 25;
const LONGEST_PAUSE_MS = 2_000;

/** Repeats an attempt while it fails in a way that may pass, and then gives up with the last error. */
export async function patiently<Result>(
  patienceMs: number,
  mayPass: (error: unknown) => boolean,
  attempt: (isRepeat: boolean) => Promise<Result>,
): Promise<Result> {
  let giveUpAt: number | undefined;
  for (let pauseMs = FIRST_PAUSE_MS; ; pauseMs = Math.min(2 * pauseMs, LONGEST_PAUSE_MS)) {
    try {
      return await attempt(giveUpAt !== undefined);
    } catch (error) {
      giveUpAt ??= performance.now() + patienceMs;
      if (!mayPass(error) || performance.now() >= giveUpAt) throw error;
    }
    await sleep(pauseMs * (0.5 + Math.random() / 2));
  }
}
