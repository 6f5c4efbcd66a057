import { createHash } from 'node:crypto';
import { CONFLICT, untilUncontested } from '#event-store/contention';
import type { Mark } from '#event-store/event-store';
import type { Log } from '#event-store/log';
import type { Period } from '#values/calendar';
import { compareText } from '#values/collections';
import { destroyedHeads } from '../retention/destroyed-streams';
import { streams } from '../streams';
import { Closes, type CloseSealed } from './close-events';
import { grownStreams, newestOf } from './grown-streams';

/**
 * A digest of the previous seal and of the last hash of every stream that has grown since, sorted by name.
 * Each hash is chained to all before it in its stream, so a seal covers the whole log up to its close.
 */
export function sealOf(period: Period, previous: string | undefined, heads: Iterable<Mark>): string {
  const digest = createHash('sha256').update(JSON.stringify([period, previous ?? '']));
  for (const { stream, revision, hash } of heads) digest.update(`${stream}\n${revision} ${hash}\n`);
  return `${period}-${digest.digest('hex').slice(0, 32)}`;
}

/** Seals every finished close that has no seal yet, in order. */
export async function sealCloses(log: Log, actor: string): Promise<Closes> {
  return untilUncontested('seal the close', async () => {
    for (;;) {
      const closes = await Closes.read(log);
      const index = closes.finishes.findIndex((finish) => closes.sealOf(finish) === undefined);
      const previous = closes.finishes[index - 1];
      const finish = closes.finishes[index];
      if (!finish) return closes;

      const grown = await grownStreams(log, previous?.position ?? 0, finish.position);
      // Streams are listed before they go, so one that was gone by then is on the list by now.
      const listed = await destroyedHeads(log, index, previous?.position);
      const destroyed = [...new Map(listed.map((head) => [head.stream, head])).values()];
      const heads = newestOf(
        grown,
        destroyed.sort((left, right) => compareText(left.stream, right.stream)),
      );
      const seal = sealOf(finish.data.summary.period, closes.sealOf(previous), heads);
      const sealed: CloseSealed = {
        type: 'CloseSealed',
        effectiveAt: finish.effectiveAt,
        data: { finish: finish.revision, seal },
      };
      if (!(await log.append({ stream: streams.closes, after: closes.tail, facts: [sealed] }, actor))) return CONFLICT;
    }
  });
}
