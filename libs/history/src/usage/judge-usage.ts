import { inRatingOrder, type UsageRecord } from '#rating/usage-record';

/** What a record says, apart from which record it is and where it came from, with the columns' names. */
const CONTENT = {
  start: 'start',
  service: 'service',
  direction: 'direction',
  peer: 'peer',
  seconds: 'seconds',
  parts: 'parts',
  bytesUp: 'bytes_up',
  bytesDown: 'bytes_down',
  country: 'country',
  network: 'network',
} as const;
const CONTENT_FIELDS = Object.keys(CONTENT) as (keyof typeof CONTENT)[];

export interface Verdict {
  /** Those to store, in rating order. */
  readonly fresh: readonly UsageRecord[];
  readonly duplicates: number;
  readonly conflicts: { readonly record: UsageRecord; readonly reason: string }[];
}

/** Judges one number's month against its records as they were first imported. The first to use an id keeps it. */
export function judgeUsage(known: readonly UsageRecord[], incoming: readonly UsageRecord[]): Verdict {
  const byId = new Map<string, UsageRecord>();
  for (const record of known) byId.set(record.id, record);
  const fresh: UsageRecord[] = [];
  const conflicts: Verdict['conflicts'] = [];
  for (const record of incoming) {
    const first = byId.get(record.id);
    if (!first) {
      byId.set(record.id, record);
      fresh.push(record);
      continue;
    }
    const differences = CONTENT_FIELDS.filter((field) => first[field] !== record[field]).map((field) => CONTENT[field]);
    if (differences.length === 0) continue;
    const reason = `this id is already used with other content (${differences.join(', ')}) by ${originOf(first)}`;
    conflicts.push({ record, reason });
  }
  return {
    fresh: inRatingOrder(fresh),
    duplicates: incoming.length - fresh.length - conflicts.length,
    conflicts,
  };
}

/** Fresh records, in rating order, that say the same as another under a new id, each with that other. */
export function lookalikesAmong(
  known: readonly UsageRecord[],
  fresh: readonly UsageRecord[],
): [record: UsageRecord, original: UsageRecord][] {
  // Only records that start in the same second can be alike, and there are few of those.
  const knownStarts = new Set(known.map(({ start }) => start));
  const suspects = fresh.filter(
    ({ start }, index) =>
      (index > 0 && fresh[index - 1]?.start === start) || fresh[index + 1]?.start === start || knownStarts.has(start),
  );
  if (suspects.length === 0) return [];

  const originals = new Map(known.map((record) => [likenessOf(record), record]));
  return suspects.flatMap((record) => {
    const original = originals.get(likenessOf(record));
    if (!original) originals.set(likenessOf(record), record);
    return original ? [[record, original]] : [];
  });
}

/** Leaves out the country and network, which a second source of the same calls may not know. */
export function likenessOf({
  start,
  service,
  direction,
  peer,
  seconds,
  parts,
  bytesUp,
  bytesDown,
}: UsageRecord): string {
  return [start, service, direction, seconds, parts, bytesUp, bytesDown, peer].join(' ');
}

export function originOf({ file, line }: UsageRecord): string {
  return `${file} line ${line}`;
}
