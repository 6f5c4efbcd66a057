import { type Direction, type Service, SERVICES } from '#rating/usage-record';
import type { Instant } from '#values/warsaw-time';
import { compactInteger } from '../table/cells';
import type { Header } from '../table/header';
import { BadValue, type Row } from '../table/row';
import { FIXED_BYTES, type PackedRecords, UsageBlock } from './usage-block';
import { PLAUSIBLE, type UsageRowReader } from './usage-row';
import { LONGEST_ID, readCountry, readId, readNetwork, readPeer } from './usage-values';

// The places of `USAGE_COLUMNS`.
const ID = 0;
const NUMBER = 1;
const START = 2;
const SERVICE = 3;
const DIRECTION = 4;
const PEER = 5;
const SECONDS = 6;
const PARTS = 7;
const BYTES_UP = 8;
const BYTES_DOWN = 9;
const COUNTRY = 10;
const NETWORK = 11;

const SPACE = 0x20;
const APOSTROPHE = 0x27;
const DASH = 0x2d;
const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;
const EQUALS = 0x3d;
const LETTER_T = 0x54;
const TILDE = 0x7e;

const DIRECTIONS: readonly Direction[] = ['out', 'in'];
const NO_CELLS: string[] = [];
/** A value's standard form is never this much longer than the plain cell that it is read from. */
const SPARE_BYTES = 16;

/** Consecutive plain lines, as one row. */
export interface PlainRun extends Row {
  readonly linesRead: number;
  readonly packed: PackedRecords;
}

/**
 * The quick way to read a line that a program wrote: no quotes, no padding, and every value in its standard form. It
 * packs cells from where they lie, as cutting each one out is most of the cost of the ordinary way. It judges nothing:
 * any line that it is unsure of goes the ordinary way, and a property test holds the two to the same result.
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
  private codes = Buffer.alloc(0);

  /** The delimiter must be ASCII. */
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

  /** For each line, the run of plain ones that starts with it, if there is one. */
  read(lines: readonly string[], firstLine: number): (index: number) => PlainRun | undefined {
    this.take(lines);
    const block = new UsageBlock(this.text.length + lines.length * (FIXED_BYTES + SPARE_BYTES));
    // Where each line's record starts in the block. One that is not plain takes no bytes.
    const places = new Int32Array(lines.length + 1);
    let start = 0;
    for (let index = 0; index < lines.length; index++) {
      const end = start + (lines[index] as string).length;
      try {
        if (this.scan(start, end)) this.pack(block, firstLine + index);
      } catch (error) {
        if (!(error instanceof BadValue)) throw error;
      }
      places[index + 1] = block.length;
      start = end + 1;
    }
    return (index) => {
      let next = index;
      while (next < lines.length && places[next] !== places[next + 1]) next++;
      if (next === index) return undefined;
      const packed = { block, from: places[index] as number, to: places[next] as number };
      return { line: firstLine + index, cells: NO_CELLS, linesRead: next - index, packed };
    };
  }

  private take(lines: readonly string[]): void {
    const text = lines.join(this.delimiter) + this.delimiter;
    // A byte holds only a character's low half, by which ż would pass for |.
    this.text = Buffer.byteLength(text) === text.length ? text : text.replace(/[^\0-~]/g, '\x7f');
    if (this.codes.length < text.length) this.codes = Buffer.alloc(2 * text.length);
    this.codes.write(this.text, 'latin1');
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

  /** Adds the line's record to the block, if it is sure of it. */
  private pack(block: UsageBlock, line: number): void {
    const start = this.start();
    const service = this.wordOf<Service>(SERVICE, SERVICES);
    const isData = service === 'data';
    const direction = isData || this.lengthOf(DIRECTION) === 0 ? 'out' : this.wordOf(DIRECTION, DIRECTIONS);
    if (start === undefined || !service || !direction || service === 'mms' || !this.isNineDigits(NUMBER)) return;
    const quantity = this.quantityOf(service);
    const bytesDown = isData ? this.countOf(BYTES_DOWN, PLAUSIBLE.dataBytes) : 0;
    if (quantity < 0 || bytesDown < 0) return;

    block.begin({ number: this.values[NUMBER] as number, start, line, service, direction, quantity, bytesDown });
    if (this.isPlainId()) this.copyCell(ID, block);
    else block.addText(readId(this.cell(ID)));
    if (isData) block.addText('');
    else if (this.isNineDigits(PEER)) this.copyCell(PEER, block);
    else block.addText(readPeer(this.cell(PEER), service, direction));
    block.addText(this.lengthOf(COUNTRY) === 0 ? '' : readCountry(this.cell(COUNTRY)));
    block.addText(this.lengthOf(NETWORK) === 0 ? '' : readNetwork(this.cell(NETWORK)));
    block.finish();
  }

  /** Or -1. */
  private quantityOf(service: Service): number {
    if (service === 'data') return this.countOf(BYTES_UP, PLAUSIBLE.dataBytes);
    if (service !== 'sms') return this.countOf(SECONDS, PLAUSIBLE.seconds);
    return this.lengthOf(PARTS) === 0 ? 1 : this.countOf(PARTS, PLAUSIBLE.parts) || -1;
  }

  private isPlainId(): boolean {
    const length = this.lengthOf(ID);
    const startsWithLetter = (this.codes[this.starts[ID] ?? 0] ?? 0) > EQUALS;
    return startsWithLetter && length > 0 && length <= LONGEST_ID;
  }

  private copyCell(column: number, block: UsageBlock): void {
    block.addAscii(this.codes, this.starts[column] as number, this.ends[column] as number);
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
