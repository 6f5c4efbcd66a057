import { type Direction, type Service, SERVICES, type UsageRecord } from '#rating/usage-record';
import type { Instant } from '#values/warsaw-time';
import { compactInteger } from '../table/cells';
import type { Header } from '../table/header';
import { BadValue } from '../table/row';
import { PLAUSIBLE, type UsageRowReader } from './usage-row';
import { LONGEST_ID, readCountry, readId, readNetwork, readPeer } from './usage-values';

/** The places of `USAGE_COLUMNS`. */
const [ID, NUMBER, START, SERVICE, DIRECTION, PEER, SECONDS, PARTS, BYTES_UP, BYTES_DOWN, COUNTRY, NETWORK] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11,
];
const [SPACE, APOSTROPHE, DASH, ZERO, NINE, COLON, EQUALS, LETTER_T, TILDE] = [
  0x20, 0x27, 0x2d, 0x30, 0x39, 0x3a, 0x3d, 0x54, 0x7e,
];
const DIRECTIONS: readonly Direction[] = ['out', 'in'];

/**
 * The quick way to read a line that a program wrote: no quotes, no padding, and every value in its standard form. It
 * reads cells where they lie, as cutting each one out is most of the cost of the ordinary way. It judges nothing: any
 * line that it is unsure of goes the ordinary way, and a property test holds the two to the same result.
 */
export class PlainLineReader {
  /** The column of each cell in a line; unread cells share a spare one. */
  private readonly columns: Int32Array;
  /** By column: where the current line's cell starts and ends in `text`, and its digits as one number, or NaN. */
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly values: Float64Array;
  /** The lines in hand, each ended by the delimiter; also as codes, which are several times quicker to go through. */
  private text = '';
  private codes = new Uint16Array(0);

  constructor(
    { places, width }: Header,
    private readonly delimiter: string,
    private readonly reader: UsageRowReader,
  ) {
    const spare = places.length;
    this.columns = Int32Array.from({ length: width }, (_, place) =>
      places.includes(place) ? places.indexOf(place) : spare,
    );
    this.starts = new Int32Array(spare + 1);
    this.ends = new Int32Array(spare + 1);
    this.values = new Float64Array(spare + 1);
  }

  read(lines: readonly string[], firstLine: number): (UsageRecord | undefined)[] {
    this.text = [...lines, ''].join(this.delimiter);
    if (this.codes.length < this.text.length) this.codes = new Uint16Array(2 * this.text.length);
    Buffer.from(this.codes.buffer).write(this.text, 'utf16le');
    let start = 0;
    return lines.map(({ length }, index) => {
      const isPlain = this.scan(start, start + length);
      start += length + 1;
      try {
        return isPlain ? this.recordAt(firstLine + index) : undefined;
      } catch (error) {
        if (error instanceof BadValue) return undefined;
        throw error;
      }
    });
  }

  /** Finds a line's cells. False if there are too few or too many, or if one may need unquoting or trimming. */
  private scan(lineStart: number, lineEnd: number): boolean {
    const { codes, columns, starts, ends, values } = this;
    const delimiter = this.delimiter.charCodeAt(0);
    let at = lineStart;
    for (let place = 0; place < columns.length; place++, at++) {
      if (at > lineEnd) return false;
      const start = at;
      let value = 0;
      for (let code; (code = codes[at] ?? delimiter) !== delimiter; at++) {
        if (code >= ZERO && code <= NINE) value = value * 10 + (code - ZERO);
        else if ((code <= APOSTROPHE && code !== SPACE) || code === EQUALS || code > TILDE) return false;
        else value = NaN;
      }
      if (at > start && (codes[start] === SPACE || codes[at - 1] === SPACE)) return false;
      const column = columns[place] ?? 0;
      starts[column] = start;
      ends[column] = at;
      values[column] = value;
    }
    return at > lineEnd;
  }

  private recordAt(line: number): UsageRecord | undefined {
    const start = this.start();
    const service = this.wordOf<Service>(SERVICE, SERVICES);
    const direction = service === 'data' || this.lengthOf(DIRECTION) === 0 ? 'out' : this.wordOf(DIRECTION, DIRECTIONS);
    if (start === undefined || !service || !direction || service === 'mms' || !this.isNineDigits(NUMBER))
      return undefined;

    const isData = service === 'data';
    const seconds = isData || service === 'sms' ? 0 : this.countOf(SECONDS, PLAUSIBLE.seconds);
    const parts = service !== 'sms' ? 0 : this.lengthOf(PARTS) === 0 ? 1 : this.countOf(PARTS, PLAUSIBLE.parts) || -1;
    const bytesUp = isData ? this.countOf(BYTES_UP, PLAUSIBLE.dataBytes) : 0;
    const bytesDown = isData ? this.countOf(BYTES_DOWN, PLAUSIBLE.dataBytes) : 0;
    if (seconds < 0 || parts < 0 || bytesUp < 0 || bytesDown < 0) return undefined;
    return {
      id: this.id(),
      number: this.cell(NUMBER),
      start,
      service,
      direction,
      peer: isData ? '' : this.isNineDigits(PEER) ? this.cell(PEER) : readPeer(this.cell(PEER), service, direction),
      seconds,
      parts,
      bytesUp,
      bytesDown,
      country: this.lengthOf(COUNTRY) === 0 ? '' : readCountry(this.cell(COUNTRY)),
      network: this.lengthOf(NETWORK) === 0 ? '' : readNetwork(this.cell(NETWORK)),
      file: this.reader.file,
      line,
    };
  }

  private id(): string {
    const length = this.lengthOf(ID);
    const startsWithLetter = (this.codes[this.starts[ID] ?? 0] ?? 0) > EQUALS;
    return startsWithLetter && length > 0 && length <= LONGEST_ID ? this.cell(ID) : readId(this.cell(ID));
  }

  /** Of `2026-03-02 10:15:00`. */
  private start(): Instant | undefined {
    const { codes } = this;
    const at = this.starts[START] ?? 0;
    const isDate = codes[at + 4] === DASH && codes[at + 7] === DASH;
    const isTime =
      (codes[at + 10] === SPACE || codes[at + 10] === LETTER_T) && codes[at + 13] === COLON && codes[at + 16] === COLON;
    if (this.lengthOf(START) !== 19 || !isDate || !isTime) return undefined;
    const day = this.pairAt(at) * 1e6 + this.pairAt(at + 2) * 1e4 + this.pairAt(at + 5) * 100 + this.pairAt(at + 8);
    return this.reader.plainStart(day * 100 + this.pairAt(at + 11), this.pairAt(at + 14), this.pairAt(at + 17));
  }

  /** Two digits as a number, or NaN. */
  private pairAt(at: number): number {
    const tens = (this.codes[at] ?? 0) - ZERO;
    const ones = (this.codes[at + 1] ?? 0) - ZERO;
    return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : NaN;
  }

  private cell(column: number): string {
    return this.text.slice(this.starts[column], this.ends[column]);
  }

  private lengthOf(column: number): number {
    return (this.ends[column] ?? 0) - (this.starts[column] ?? 0);
  }

  private isNineDigits(column: number): boolean {
    return this.lengthOf(column) === 9 && (this.values[column] ?? 0) >= 100_000_000;
  }

  /** Or -1, if it is not digits up to `most`. */
  private countOf(column: number, most: number): number {
    const value = this.values[column] ?? NaN;
    return value <= most && this.lengthOf(column) > 0 ? compactInteger(value) : -1;
  }

  private wordOf<Word extends string>(column: number, words: readonly Word[]): Word | undefined {
    const length = this.lengthOf(column);
    const start = this.starts[column] ?? 0;
    for (const word of words) {
      if (word.length !== length) continue;
      let matched = 0;
      while (matched < length && word.charCodeAt(matched) === this.codes[start + matched]) matched++;
      if (matched === length) return word;
    }
    return undefined;
  }
}
