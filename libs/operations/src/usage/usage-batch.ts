import { compareRecords, type Direction, type Service, type UsageRecord } from '#rating/usage-record';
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

const LETTERS: Readonly<Record<Direction, Readonly<Record<Service, string>>>> = {
  out: { voice: 'c', video: 'v', sms: 's', mms: 'm', data: 'd' },
  in: { voice: 'C', video: 'V', sms: 'S', mms: 'M', data: 'D' },
};

/** By the character code of its letter. */
const KINDS: { service: Service; direction: Direction }[] = [];
for (const direction of ['out', 'in'] as const) {
  for (const [service, letter] of Object.entries(LETTERS[direction])) {
    KINDS[letter.charCodeAt(0)] = { service: service as Service, direction };
  }
}

export function encodeBatch(unsorted: readonly UsageRecord[]): UsageBatch {
  const records = unsorted.toSorted(compareRecords);
  let kinds = '';
  const peers: string[] = [];
  const quantities: number[] = [];
  for (const record of records) {
    const { service } = record;
    kinds += LETTERS[record.direction][service];
    if (service !== 'data') peers.push(record.peer);
    if (service === 'data' || service === 'mms') quantities.push(record.bytesUp, record.bytesDown);
    else quantities.push(service === 'sms' ? record.parts : record.seconds);
  }
  return {
    kinds,
    ids: toWords(records.map(({ id }) => id)),
    starts: toSteps(records.map(({ start }) => start)),
    peers: toWords(peers),
    quantities,
    countries: toRepeated(records.map(({ country }) => country)) || undefined,
    networks: toRepeated(records.map(({ network }) => network)) || undefined,
    files: toRepeated(records.map(({ file }) => file)),
    lines: toSteps(records.map(({ line }) => line)),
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
    const kind = KINDS[kinds.charCodeAt(index)];
    if (!kind) throw new Error(`a usage batch of ${number} holds a record of the unknown kind "${kinds[index]}"`);
    const { service, direction } = kind;
    const hasBytes = service === 'data' || service === 'mms';
    const quantity = quantities[nextQuantity++] ?? 0;
    start += starts[index] ?? 0;
    line += lines[index] ?? 0;
    records.push({
      id: ids[index] ?? '',
      number,
      start,
      service,
      direction,
      peer: service === 'data' ? '' : (peers[nextPeer++] ?? ''),
      seconds: hasBytes || service === 'sms' ? 0 : quantity,
      parts: service === 'sms' ? quantity : 0,
      bytesUp: hasBytes ? quantity : 0,
      bytesDown: hasBytes ? (quantities[nextQuantity++] ?? 0) : 0,
      country: repeatedAt(countries, index),
      network: repeatedAt(networks, index),
      file: repeatedAt(files, index),
      line,
    });
  }
}

export function sizeOfBatch(batch: UsageBatch): number {
  return batch.kinds.length;
}

/** The most that a record can add to a batch's JSON: a character takes at most three bytes, escaped or in UTF-8. */
export function mostBytesOf({ id, peer, network, file }: UsageRecord): number {
  return 100 + 3 * (id.length + peer.length + network.length + file.length);
}

function toWords(texts: readonly string[]): Words {
  return texts.some((text) => text.includes(' ')) ? texts : texts.join(' ');
}

function fromWords(words: Words): readonly string[] {
  return typeof words === 'string' ? words.split(' ') : words;
}

function toSteps(values: readonly number[]): number[] {
  return values.map((value, index) => (index === 0 ? value : value - (values[index - 1] ?? 0)));
}

function toRepeated(texts: readonly string[]): Repeated {
  const [first = ''] = texts;
  if (texts.every((text) => text === first)) return first;
  const places = new Map<string, number>();
  for (const text of texts) if (!places.has(text)) places.set(text, places.size);
  return { values: [...places.keys()], picks: texts.map((text) => places.get(text) ?? 0) };
}

function repeatedAt(column: Repeated, index: number): string {
  return typeof column === 'string' ? column : (column.values[column.picks[index] ?? 0] ?? '');
}
