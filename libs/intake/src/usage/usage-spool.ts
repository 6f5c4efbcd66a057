import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { UsageRecord } from '#rating/usage-record';
import { messageOf, Refusal } from '#values/refusal';
import { type PackedRecords, unpackByNumber, UsageBlock } from './usage-block';

/** A prime, so that numbers that end in round figures still spread evenly. */
const BINS = 509;
const BLOCK_BYTES = 16 * 1024;
const UNDEALT_BYTES = 64 * 1024;
/** Its texts have at most some hundreds of characters. */
const MOST_RECORD_BYTES = 4096;
const MEMORY_BYTES = 96 * 2 ** 20;

/** Where a full block lies in the scratch file. */
interface Extent {
  readonly position: number;
  readonly length: number;
}

interface Bin {
  open: UsageBlock;
  readonly full: (Buffer | Extent)[];
  records: number;
}

/** All the records of some numbers, as plain data that a thread can take. */
export interface UsageParcel {
  readonly files: readonly string[];
  readonly bytes: Uint8Array;
}

/** Each number's records, in the order in which they were added. */
export function unpackParcel({ files, bytes }: UsageParcel): UsageRecord[][] {
  return unpackByNumber(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), files);
}

/**
 * Regroups any amount of usage by phone number. Files come in time order while the log has a stream for each number, so
 * records are first dealt into bins, which overflow to a scratch file, and then taken out a bin at a time.
 */
export class UsageSpool {
  private readonly bins: (Bin | undefined)[] = new Array<Bin | undefined>(BINS);
  private readonly files: string[] = [];
  /** Records that came one by one, and all of them if they are few: a bin for each number would cost more than they do. */
  private readonly undealt = new UsageBlock(UNDEALT_BYTES);
  private bytesInMemory = 0;
  private bytesOnDisk = 0;
  private scratch: number | undefined;

  constructor(private readonly memoryBytes = MEMORY_BYTES) {}

  add(record: UsageRecord): void {
    if (!this.undealt.hasRoomFor(MOST_RECORD_BYTES)) this.dealWaiting();
    this.undealt.add(record, this.indexOf(record.file));
  }

  addPacked({ block, from, to }: PackedRecords, file: string): void {
    this.dealWaiting();
    const index = this.indexOf(file);
    for (let at = from; at < to; at += block.lengthAt(at)) this.binFor(block, at).copy(block, at, index);
  }

  /** Everything, in parcels of about `records` each. A parcel is fetched only when it is asked for. */
  parcels(records: number): { readonly length: number; at(index: number): UsageParcel | undefined } {
    const { files, undealt } = this;
    if (!this.bins.some(Boolean)) return undealt.length === 0 ? [] : [{ files, bytes: undealt.bytes() }];
    this.dealWaiting();

    const parcels: (Buffer | Extent)[][] = [];
    let size = records;
    for (const bin of this.bins) {
      if (!bin) continue;
      if (size >= records) {
        parcels.push([]);
        size = 0;
      }
      parcels.at(-1)?.push(...bin.full, bin.open.bytes());
      size += bin.records;
    }
    return {
      length: parcels.length,
      at: (index) => ({ files, bytes: Buffer.concat((parcels[index] ?? []).map((block) => this.fetch(block))) }),
    };
  }

  close(): void {
    if (this.scratch !== undefined) closeSync(this.scratch);
    this.scratch = undefined;
  }

  private indexOf(file: string): number {
    if (this.files.at(-1) !== file) this.files.push(file);
    return this.files.length - 1;
  }

  private dealWaiting(): void {
    const { undealt } = this;
    for (let at = 0; at < undealt.length; at += undealt.lengthAt(at))
      this.binFor(undealt, at).copy(undealt, at, undealt.fileAt(at));
    undealt.clear();
  }

  /** The block that takes that record. */
  private binFor(source: UsageBlock, at: number): UsageBlock {
    const bin = (this.bins[source.numberAt(at) % BINS] ??= { open: new UsageBlock(BLOCK_BYTES), full: [], records: 0 });
    if (!bin.open.hasRoomFor(source.lengthAt(at))) this.renew(bin);
    bin.records++;
    return bin.open;
  }

  private renew(bin: Bin): void {
    if (this.bytesInMemory + BLOCK_BYTES <= this.memoryBytes) {
      this.bytesInMemory += BLOCK_BYTES;
      bin.full.push(bin.open.bytes());
      bin.open = new UsageBlock(BLOCK_BYTES);
    } else {
      bin.full.push(this.writeOut(bin.open.bytes()));
      bin.open.clear();
    }
  }

  private writeOut(bytes: Buffer): Extent {
    try {
      writeFileSync((this.scratch ??= openScratchFile()), bytes);
    } catch (error) {
      throw new Refusal(
        `Nothing was imported: this much usage needs scratch space in ${tmpdir()} (${messageOf(error)}). ` +
          'Free some, or point TMPDIR elsewhere.',
      );
    }
    this.bytesOnDisk += bytes.length;
    return { position: this.bytesOnDisk - bytes.length, length: bytes.length };
  }

  private fetch(block: Buffer | Extent): Buffer {
    if (!('position' in block)) return block;
    const bytes = Buffer.allocUnsafe(block.length);
    if (readSync(this.scratch ?? -1, bytes, block) !== block.length) throw new Error('the scratch file was cut short');
    return bytes;
  }
}

/** Unlinked at once, so that it goes with the process however that ends. */
function openScratchFile(): number {
  const path = join(tmpdir(), `grosz-${randomUUID()}`);
  const descriptor = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return descriptor;
}
