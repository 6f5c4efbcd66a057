import type { Log } from '#event-store/log';
import { LOG_OPENER } from '#history/open-log';
import { parseUsageStream, streams } from '#history/streams';
import { areTwins, describeTwin, edgesOf, nameOfTwin } from '#history/usage/twins';
import { standingIn, type UsageEvent } from '#history/usage/usage-events';
import type { Job } from '#platform/threads/crew';
import { shareOut } from '#platform/threads/share-out';
import type { UsageRecord } from '#rating/usage-record';
import { addPeriods, type Period } from '#values/calendar';
import { chunksOf, groupBy } from '#values/collections';
import { BoundedStore } from '#event-store/bounded-store';
import { type Finding, Findings } from './findings';
import type { Walk } from './walk-log';

const PAIRS_A_TASK = 500;

/** One number's usage streams of two months in a row. */
type Pair = readonly [earlier: string, later: string];

interface TwinTask {
  readonly pairs: readonly Pair[];
  /** Where in the log the audit ends. */
  readonly position: number;
}

const SEARCHING: Job<TwinTask, Finding[]> = {
  file: __filename,
  opener: LOG_OPENER,
  run: searchForTwins,
  tasksWorthAThread: 10,
};

/** Finds calls that stand in two months. An import rejects the second copy, unless it races the import of the first. */
export async function checkTwins(log: Log, walk: Walk, scope: Period | undefined, findings: Findings): Promise<void> {
  const pairs: Pair[] = [];
  for (const stream of walk.revisions.keys()) {
    if (!stream.startsWith(streams.allUsage) || walk.retirements.isRetired(stream)) continue;
    const { period, number } = parseUsageStream(stream);
    const next = addPeriods(period, 1);
    const isInScope = scope === undefined || scope === period || scope === next;
    if (isInScope && walk.revisions.has(streams.usage(next, number))) pairs.push([stream, streams.usage(next, number)]);
  }
  const tasks = chunksOf(pairs, PAIRS_A_TASK).map((chunk) => ({ pairs: chunk, position: walk.position }));
  await shareOut(log, SEARCHING, tasks, (found) => {
    for (const finding of found) findings.add(finding.check, finding.message, finding);
  });
}

export async function searchForTwins(whole: Log, { pairs, position }: TwinTask): Promise<Finding[]> {
  const log = whole.over(new BoundedStore(whole.store, position));
  const findings = new Findings(Infinity);
  const search = async ([earlier, later]: Pair): Promise<void> => {
    const namesakes = groupBy(await recordsAtEdges(log, earlier), ({ id }) => id);
    for (const record of await recordsAtEdges(log, later)) {
      const twin = namesakes.get(record.id)?.find((other) => areTwins(record, other));
      if (!twin) continue;
      const message =
        `holds the call ${record.id} (${describeTwin(record)}), which was also imported in another time zone ` +
        `(${describeTwin(twin)}). Void the wrong copy, either ${nameOfTwin(twin)} or ${nameOfTwin(record)}, ` +
        'and the next close corrects what was billed';
      findings.add('usage', message, { stream: later });
    }
  };
  for (const pair of pairs) await findings.guard('usage', pair[1], () => search(pair));
  return findings.kept;
}

async function recordsAtEdges(log: Log, stream: string): Promise<UsageRecord[]> {
  const { period, number } = parseUsageStream(stream);
  const records = standingIn(number, await log.read<UsageEvent>(stream));
  return edgesOf(period, records).flatMap(([, near]) => near);
}
