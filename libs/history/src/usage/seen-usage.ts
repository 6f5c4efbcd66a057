import type { Log, Tail } from '#event-store/log';
import type { UsageRecord } from '#rating/usage-record';
import type { PhoneNumber } from '#values/phone-number';
import { importedIn, type UsageEvent } from './usage-events';

/** Records that are about to be judged against one stream. */
export interface Arriving {
  readonly stream: string;
  readonly number: PhoneNumber;
  readonly records: readonly UsageRecord[];
}

export interface Known {
  readonly after: Tail;
  /** At least those of the stream's records that share an id or a start with an arriving one. */
  readonly records: readonly UsageRecord[];
}

interface Seen {
  after: Tail;
  /** Of each record's id, and of its start. */
  readonly fingerprints: number[];
}

/** About 64 MB. */
const MOST_FINGERPRINTS = 8_000_000;
/** What a stream's name and hash take, in fingerprints. */
const STREAM_WEIGHT = 50;
/** V8 keeps such numbers unboxed. */
const SMALL = 2 ** 30;

export async function readKnown(log: Log, arriving: readonly Arriving[]): Promise<Known[]> {
  const histories = await log.readMany<UsageEvent>(arriving.map(({ stream }) => ({ stream })));
  return arriving.map(({ number }, index) => {
    const events = histories[index] ?? [];
    return { after: events.at(-1), records: importedIn(number, events) };
  });
}

/**
 * Saves a server from decoding a number's whole month for each record that is posted. A stream is passed over only if it
 * ends with the very event that was last seen there, and holds no id or start like an arriving one.
 */
export class SeenUsage {
  private readonly streams = new Map<string, Seen>();
  private weight = 0;

  /** For judging, as good as `readKnown`. */
  async known(log: Log, arriving: readonly Arriving[]): Promise<Known[]> {
    const familiar = arriving.filter(({ stream }) => this.streams.has(stream));
    // Undecoded, because only their hashes are wanted.
    const lasts = await log.store.read(familiar.map(({ stream }) => ({ stream, last: 1 })));
    const known = new Map<Arriving, Known>();
    familiar.forEach((each, index) => {
      const after = lasts[index]?.[0];
      if (this.isAllNew(each, after)) known.set(each, { after, records: [] });
    });

    const others = arriving.filter((each) => !known.has(each));
    const read = await readKnown(log, others);
    others.forEach((each, index) => {
      const { after, records } = read[index] as Known;
      known.set(each, { after, records });
      this.startAfresh(each.stream);
      this.add(each.stream, undefined, after, records);
    });
    return arriving.map((each) => known.get(each) as Known);
  }

  /** These records took the stream from `before` to `after`. */
  add(stream: string, before: Tail, after: Tail, records: readonly UsageRecord[]): void {
    const seen = this.streams.get(stream);
    if (!seen || seen.after?.hash !== before?.hash) return;
    seen.after = after && { revision: after.revision, hash: after.hash };
    for (const record of records) seen.fingerprints.push(...fingerprintsOf(record));
    this.weight += 2 * records.length;
    if (this.weight <= MOST_FINGERPRINTS) return;
    this.streams.clear();
    this.weight = 0;
  }

  private startAfresh(stream: string): void {
    const seen = this.streams.get(stream);
    this.weight += seen ? -seen.fingerprints.length : STREAM_WEIGHT;
    this.streams.set(stream, { after: undefined, fingerprints: [] });
  }

  private isAllNew({ stream, records }: Arriving, last: Tail): boolean {
    const seen = this.streams.get(stream);
    if (!seen || seen.after?.hash !== last?.hash) return false;
    const arriving = new Set<number>();
    for (const record of records) for (const fingerprint of fingerprintsOf(record)) arriving.add(fingerprint);
    return !seen.fingerprints.some((fingerprint) => arriving.has(fingerprint));
  }
}

/** Two that agree by chance cost only a read. */
function fingerprintsOf({ id, start }: UsageRecord): [number, number] {
  let hash = 0;
  for (let index = 0; index < id.length; index++) hash = Math.imul(hash ^ id.charCodeAt(index), 0x01000193);
  return [hash & (SMALL - 1), Math.floor(start / 1000) % SMALL];
}
