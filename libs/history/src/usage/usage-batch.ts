import { inRatingOrder, type Direction, type Service, type UsageRecord } from '#rating/usage-record';
import type { PhoneNumber } from '#values/phone-number';

/**
 * Records of one number and month as the log stores them: in columns, sorted by start and then id. This is a stored
 * format, so a change to it needs a new event version and an upcaster. A call of 95 s, an SMS received ten minutes
 * later and a data session in Germany are:
 *
 *     { "kinds": "cSd", "ids": "u1 u2 u7", "starts": [1772442900, 600, 86400], "peers": "221234567 BANK",
 *       "quantities": [95, 1, 2048, 512000], "countries": { "values": ["", "DE"], "picks": [0, 0, 1] },
 *       "files": "march.csv", "lines": [2, 1, 5] }
 */
export interface UsageBatch {
  /** A letter for each record: c voice call, v video, s SMS, m MMS, d data; a capital if it is incoming. */
  readonly kinds: string;
  readonly ids: Words;
  /** Seconds after the record before; for the first, after 1970-01-01T00:00:00Z. */
  readonly starts: readonly number[];
  /** For each record other than data. */
  readonly peers: Words;
  /** Seconds for a call, parts for an SMS, and two numbers for an MMS or data: bytes up, then bytes down. */
  readonly quantities: readonly number[];
  /** These two are left out if they are empty in every record. */
  readonly countries?: Repeated;
  readonly networks?: Repeated;
  readonly files: Repeated;
  /** Each record's line in its file, less that of the record before. */
  readonly lines: readonly number[];
}

/** Texts joined by spaces, or listed if one of them holds a space. One string parses far quicker than many. */
type Words = string | readonly string[];

/** The one value that all records have, or the different values and each record's place among them. */
type Repeated = string | { readonly values: readonly string[]; readonly picks: readonly number[] };

interface Kind {
  readonly letter: string;
  readonly service: Service;
  readonly direction: Direction;
}

const KINDS = (
  [
    ['c', 'voice'],
    ['v', 'video'],
    ['s', 'sms'],
    ['m', 'mms'],
    ['d', 'data'],
  ] as const
).flatMap(([letter, service]): Kind[] => [
  { letter, service, direction: 'out' },
  { letter: letter.toUpperCase(), service, direction: 'in' },
]);
const KINDS_BY_CODE = Array.from({ length: 128 }, (_, code) =>
  KINDS.find(({ letter }) => letter.charCodeAt(0) === code),
);

export function encodeBatch(unsorted: readonly UsageRecord[]): UsageBatch {
  const records = inRatingOrder(unsorted);
  let kinds = '';
  const ids: string[] = [];
  const starts: number[] = [];
  const peers: string[] = [];
  const quantities: number[] = [];
  const lines: number[] = [];
  let previous: UsageRecord | undefined;
  for (const record of records) {
    const { service } = record;
    kinds += letterOf(record);
    ids.push(record.id);
    starts.push(record.start - (previous?.start ?? 0));
    if (service !== 'data') peers.push(record.peer);
    if (service === 'data' || service === 'mms') quantities.push(record.bytesUp, record.bytesDown);
    else quantities.push(service === 'sms' ? record.parts : record.seconds);
    lines.push(record.line - (previous?.line ?? 0));
    previous = record;
  }
  return {
    kinds,
    ids: toWords(ids),
    starts,
    peers: toWords(peers),
    quantities,
    countries: toRepeated(records, ({ country }) => country) || undefined,
    networks: toRepeated(records, ({ network }) => network) || undefined,
    files: toRepeated(records, ({ file }) => file),
    lines,
  };
}

/** Adds the batch's records to `records`. */
export function decodeBatch(number: PhoneNumber, batch: UsageBatch, records: UsageRecord[]): void {
  const { kinds, starts, quantities, countries = '', networks = '', files, lines } = batch;
  const ids = fromWords(batch.ids);
  const peers = fromWords(batch.peers);
  let start = 0;
  let line = 0;
  let nextPeer = 0;
  let nextQuantity = 0;
  for (let index = 0; index < kinds.length; index++) {
    const kind = KINDS_BY_CODE[kinds.charCodeAt(index)];
    if (!kind) throw new Error(`a usage batch of ${number} holds a record of the unknown kind "${kinds[index]}"`);
    const { service, direction } = kind;
    const hasBytes = service === 'data' || service === 'mms';
    const quantity = quantities[nextQuantity++] ?? tooFew('quantities', number);
    start += starts[index] ?? tooFew('starts', number);
    line += lines[index] ?? tooFew('lines', number);
    records.push({
      id: ids[index] ?? tooFew('ids', number),
      number,
      start,
      service,
      direction,
      peer: service === 'data' ? '' : (peers[nextPeer++] ?? tooFew('peers', number)),
      seconds: hasBytes || service === 'sms' ? 0 : quantity,
      parts: service === 'sms' ? quantity : 0,
      bytesUp: hasBytes ? quantity : 0,
      bytesDown: hasBytes ? (quantities[nextQuantity++] ?? tooFew('quantities', number)) : 0,
      country: repeatedAt(countries, index),
      network: repeatedAt(networks, index),
      file: repeatedAt(files, index),
      line,
    });
  }
}

function tooFew(column: keyof UsageBatch, number: PhoneNumber): never {
  throw new Error(`a usage batch of ${number} has too few ${column} for its records`);
}

export function idsOfBatch({ ids }: UsageBatch): readonly string[] {
  return fromWords(ids);
}

export function filesOfBatch({ files }: UsageBatch): readonly string[] {
  return typeof files === 'string' ? [files] : files.values;
}

export function sizeOfBatch(batch: UsageBatch): number {
  return batch.kinds.length;
}

/** The most that a record can add to a batch's JSON: a character takes at most three bytes, escaped or in UTF-8. */
export function mostBytesOf({ id, peer, network, file }: UsageRecord): number {
  return 100 + 3 * (id.length + peer.length + network.length + file.length);
}

function letterOf({ service, direction }: UsageRecord): string {
  for (const kind of KINDS) if (kind.service === service && kind.direction === direction) return kind.letter;
  throw new Error(`there is no such usage as ${service} ${direction}`);
}

function toWords(texts: readonly string[]): Words {
  for (const text of texts) if (text.includes(' ')) return texts;
  return texts.join(' ');
}

function fromWords(words: Words): readonly string[] {
  return typeof words === 'string' ? words.split(' ') : words;
}

function toRepeated(records: readonly UsageRecord[], textOf: (record: UsageRecord) => string): Repeated {
  const first = records[0] ? textOf(records[0]) : '';
  if (records.every((record) => textOf(record) === first)) return first;
  const texts = records.map(textOf);
  const places = new Map<string, number>();
  for (const text of texts) if (!places.has(text)) places.set(text, places.size);
  return { values: [...places.keys()], picks: texts.map((text) => places.get(text) ?? 0) };
}

function repeatedAt(column: Repeated, index: number): string {
  return typeof column === 'string' ? column : (column.values[column.picks[index] ?? 0] ?? '');
}
