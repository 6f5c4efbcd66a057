import { SERVICES, type UsageRecord } from '#rating/usage-record';
import { compactInteger } from '../table/cells';

/** Where each number stands in a packed record. Its id, peer, country and network follow, each after its length. */
const AT = {
  number: 0,
  start: 4,
  line: 8,
  file: 12,
  service: 16,
  incoming: 17,
  quantity: 18,
  bytesDown: 26,
  texts: 34,
};
const LENGTH_BYTES = 2;
/** Set in a text's length if it is not plain ASCII. */
const IS_UTF8 = 0x8000;

/** Records packed as bytes, which the garbage collector need not visit and a file can hold. Never stored in the log. */
export class UsageBlock {
  private readonly view: DataView;
  private end = 0;

  constructor(private readonly buffer: Buffer) {
    this.view = viewOf(buffer);
  }

  hasRoomFor({ id, peer, country, network }: UsageRecord): boolean {
    const mostTextBytes = 4 * LENGTH_BYTES + 3 * (id.length + peer.length + country.length + network.length);
    return this.end + AT.texts + mostTextBytes <= this.buffer.length;
  }

  add(record: UsageRecord, number: number, file: number): void {
    const { view, end } = this;
    view.setUint32(end + AT.number, number);
    view.setUint32(end + AT.start, record.start);
    view.setUint32(end + AT.line, record.line);
    view.setUint32(end + AT.file, file);
    view.setUint8(end + AT.service, SERVICES.indexOf(record.service));
    view.setUint8(end + AT.incoming, record.direction === 'in' ? 1 : 0);
    // A service uses only one of these three.
    view.setFloat64(end + AT.quantity, record.seconds + record.parts + record.bytesUp);
    view.setFloat64(end + AT.bytesDown, record.bytesDown);
    this.end += AT.texts;
    this.addText(record.id);
    this.addText(record.peer);
    this.addText(record.country);
    this.addText(record.network);
  }

  /** What has been added so far. */
  bytes(): Buffer {
    return this.buffer.subarray(0, this.end);
  }

  clear(): void {
    this.end = 0;
  }

  /** Copying a short text by hand is several times quicker than a call to `Buffer.write`. */
  private addText(text: string): void {
    const { buffer, view } = this;
    const start = this.end + LENGTH_BYTES;
    let allCodes = 0;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      buffer[start + index] = code;
      allCodes |= code;
    }
    const length = allCodes < 0x80 ? text.length : buffer.write(text, start);
    view.setUint16(this.end, allCodes < 0x80 ? length : length | IS_UTF8);
    this.end = start + length;
  }
}

/** Adds each of a block's records to the list of its number. */
export function unpackBlock(bytes: Buffer, files: readonly string[], byNumber: Map<number, UsageRecord[]>): void {
  const view = viewOf(bytes);
  const characters = bytes.toString('latin1');
  let next = 0;
  const nextText = (): string => {
    const length = view.getUint16(next);
    const start = next + LENGTH_BYTES;
    next = start + (length & ~IS_UTF8);
    return length === 0 ? '' : length & IS_UTF8 ? bytes.toString('utf8', start, next) : characters.slice(start, next);
  };
  while (next < bytes.length) {
    const at = next;
    next += AT.texts;
    const number = view.getUint32(at + AT.number);
    let records = byNumber.get(number);
    if (!records) byNumber.set(number, (records = []));
    const service = SERVICES[view.getUint8(at + AT.service)] ?? 'voice';
    const quantity = compactInteger(view.getFloat64(at + AT.quantity));
    records.push({
      id: nextText(),
      number: records[0]?.number ?? String(number),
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
      file: files[view.getUint32(at + AT.file)] ?? '',
      line: view.getUint32(at + AT.line),
    });
  }
}

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
