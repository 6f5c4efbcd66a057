import { type Service, SERVICES, type UsageRecord } from '#rating/usage-record';
import type { PhoneNumber } from '#values/phone-number';
import { compactInteger, digitsAt } from '../table/cells';

/** Where each number stands in a packed record. Its id, peer, country and network follow, each after its length. */
const AT = {
  length: 0,
  service: 2,
  incoming: 3,
  number: 4,
  start: 8,
  line: 12,
  file: 16,
  quantity: 20,
  bytesDown: 28,
  texts: 36,
} as const;
const LENGTH_BYTES = 2;
/** Set in a text's length if it is not plain ASCII. */
const IS_UTF8 = 0x8000;
/** A record is padded to whole words, and so can be copied a word at a time. */
const WORD = 4;

/** What a record takes besides its texts, at most. */
export const FIXED_BYTES = AT.texts + 4 * LENGTH_BYTES + WORD;

/** A record's numbers. A service has only one quantity: seconds, parts or bytes up. */
export interface Figures extends Pick<UsageRecord, 'start' | 'line' | 'service' | 'direction' | 'bytesDown'> {
  readonly number: number;
  readonly quantity: number;
}

/** Records packed as bytes, which the garbage collector need not visit and a file can hold. Never stored in the log. */
export class UsageBlock {
  private readonly buffer: Buffer;
  private readonly view: DataView;
  /** Of the whole records, and of the one that is being added. */
  private end = 0;
  private next = 0;

  constructor(size: number) {
    this.buffer = Buffer.allocUnsafeSlow(size);
    this.view = viewOf(this.buffer);
  }

  get length(): number {
    return this.end;
  }

  hasRoomFor(bytes: number): boolean {
    return this.end + bytes <= this.buffer.length;
  }

  add(record: UsageRecord, file: number): void {
    const { start, line, service, direction, bytesDown } = record;
    const quantity = record.seconds + record.parts + record.bytesUp;
    this.begin({ number: digitsAt(record.number), start, line, service, direction, quantity, bytesDown });
    for (const text of [record.id, record.peer, record.country, record.network]) this.addText(text);
    this.view.setUint32(this.end + AT.file, file);
    this.finish();
  }

  /** `add` in steps: this, the four texts, and `finish`. A record that is not finished leaves no trace. */
  begin(figures: Figures): void {
    const { view, end } = this;
    view.setUint8(end + AT.service, SERVICES.indexOf(figures.service));
    view.setUint8(end + AT.incoming, figures.direction === 'in' ? 1 : 0);
    view.setUint32(end + AT.number, figures.number);
    view.setUint32(end + AT.start, figures.start);
    view.setUint32(end + AT.line, figures.line);
    view.setFloat64(end + AT.quantity, figures.quantity);
    view.setFloat64(end + AT.bytesDown, figures.bytesDown);
    this.next = end + AT.texts;
  }

  /** Copying a short text by hand is several times quicker than a call to `Buffer.write`. */
  addText(text: string): void {
    const { buffer, view } = this;
    const start = this.next + LENGTH_BYTES;
    let allCodes = 0;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      buffer[start + index] = code;
      allCodes |= code;
    }
    const length = allCodes < 0x80 ? text.length : buffer.write(text, start);
    view.setUint16(this.next, allCodes < 0x80 ? length : length | IS_UTF8);
    this.next = start + length;
  }

  addAscii(codes: Uint8Array, from: number, to: number): void {
    const { buffer } = this;
    this.view.setUint16(this.next, to - from);
    let next = this.next + LENGTH_BYTES;
    for (let at = from; at < to; at++) buffer[next++] = codes[at] as number;
    this.next = next;
  }

  finish(): void {
    const length = Math.ceil((this.next - this.end) / WORD) * WORD;
    this.view.setUint16(this.end + AT.length, length);
    this.end += length;
  }

  /** These three are of the record that starts at that byte. */
  lengthAt(at: number): number {
    return this.view.getUint16(at + AT.length);
  }

  numberAt(at: number): number {
    return this.view.getUint32(at + AT.number);
  }

  fileAt(at: number): number {
    return this.view.getUint32(at + AT.file);
  }

  /** Adds another block's record, as one of that file. */
  copy(source: UsageBlock, at: number, file: number): void {
    const { view, end } = this;
    const length = source.lengthAt(at);
    for (let offset = 0; offset < length; offset += WORD)
      view.setInt32(end + offset, source.view.getInt32(at + offset, true), true);
    view.setUint32(end + AT.file, file);
    this.end += length;
  }

  /** What has been added so far. */
  bytes(): Buffer {
    return this.buffer.subarray(0, this.end);
  }

  clear(): void {
    this.end = 0;
  }
}

/** Some consecutive records of a block, by where their bytes start and end. */
export interface PackedRecords {
  readonly block: UsageBlock;
  readonly from: number;
  readonly to: number;
}

/** Each number's records, in the order of the bytes. They are made a number at a time, and so lie together in memory. */
export function unpackByNumber(bytes: Buffer, files: readonly string[]): UsageRecord[][] {
  const view = viewOf(bytes);
  const places = new Map<number, number[]>();
  for (let at = 0; at < bytes.length; at += view.getUint16(at + AT.length)) {
    const number = view.getUint32(at + AT.number);
    const own = places.get(number);
    if (own) own.push(at);
    else places.set(number, [at]);
  }

  const characters = bytes.toString('latin1');
  let next = 0;
  const nextText = (): string => {
    const length = view.getUint16(next);
    const start = next + LENGTH_BYTES;
    next = start + (length & ~IS_UTF8);
    return length === 0 ? '' : length & IS_UTF8 ? bytes.toString('utf8', start, next) : characters.slice(start, next);
  };
  const recordAt = (at: number, number: PhoneNumber): UsageRecord => {
    next = at + AT.texts;
    const service = SERVICES[view.getUint8(at + AT.service)] as Service;
    const quantity = compactInteger(view.getFloat64(at + AT.quantity));
    return {
      id: nextText(),
      number,
      start: view.getUint32(at + AT.start),
      service,
      direction: view.getUint8(at + AT.incoming) ? 'in' : 'out',
      peer: nextText(),
      seconds: service === 'voice' || service === 'video' ? quantity : 0,
      parts: service === 'sms' ? quantity : 0,
      bytesUp: service === 'mms' || service === 'data' ? quantity : 0,
      bytesDown: compactInteger(view.getFloat64(at + AT.bytesDown)),
      country: nextText(),
      network: nextText(),
      file: files[view.getUint32(at + AT.file)] as string,
      line: view.getUint32(at + AT.line),
    };
  };
  return Array.from(places, ([digits, own]) => {
    const number = String(digits);
    const records: UsageRecord[] = [];
    for (const at of own) records.push(recordAt(at, number));
    return records;
  });
}

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
