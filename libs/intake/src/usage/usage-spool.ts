import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { UsageRecord } from '#rating/usage-record';
import { messageOf, Refusal } from '#values/refusal';
import { digitsAt } from '../table/cells';
import { unpackBlock, UsageBlock } from './usage-block';

/** A prime, so that numbers that end in round figures still spread evenly. */
const BINS = 509;
const BLOCK_BYTES = 16 * 1024;
const MEMORY_BYTES = 96 * 2 ** 20;

/** Where a full block lies in the scratch file. */
interface Extent {
  readonly position: number;
  readonly length: number;
}

interface Bin {
  readonly open: UsageBlock;
  readonly full: (Buffer | Extent)[];
  records: number;
}

/** All the records of some numbers, as plain data that a thread can take. */
export interface UsageParcel {
  readonly files: readonly string[];
  readonly blocks: readonly Uint8Array[];
}

/** Each number's records, in the order in which they were added. */
export function unpackParcel({ files, blocks }: UsageParcel): UsageRecord[][] {
  const byNumber = new Map<number, UsageRecord[]>();
  for (const { buffer, byteOffset, length } of blocks)
    unpackBlock(Buffer.from(buffer, byteOffset, length), files, byNumber);
  return [...byNumber.values()];
}

/**
 * Regroups any amount of usage by phone number. Files come in time order while the log has a stream for each number, so
 * records are first dealt into bins, which overflow to a scratch file, and then taken out a bin at a time.
 */
export class UsageSpool {
  private readonly bins: (Bin | undefined)[] = Array.from({ length: BINS }, () => undefined);
  private readonly files: string[] = [];
  private bytesInMemory = 0;
  private bytesOnDisk = 0;
  private scratch: number | undefined;

  constructor(private readonly memoryBytes = MEMORY_BYTES) {}

  add(record: UsageRecord): void {
    const number = digitsAt(record.number);
    const bin = (this.bins[number % BINS] ??= {
      open: new UsageBlock(Buffer.allocUnsafe(BLOCK_BYTES)),
      full: [],
      records: 0,
    });
    if (!bin.open.hasRoomFor(record)) {
      bin.full.push(this.putAway(bin.open.bytes()));
      bin.open.clear();
    }
    if (this.files[this.files.length - 1] !== record.file) this.files.push(record.file);
    bin.open.add(record, number, this.files.length - 1);
    bin.records++;
  }

  /** Everything, in parcels of about `records` each. A parcel is fetched only when it is asked for. */
  parcels(records: number): { readonly length: number; at(index: number): UsageParcel } {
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
      at: (index) => ({ files: this.files, blocks: (parcels[index] ?? []).map((block) => this.fetch(block)) }),
    };
  }

  close(): void {
    if (this.scratch !== undefined) closeSync(this.scratch);
    this.scratch = undefined;
  }

  private putAway(bytes: Buffer): Buffer | Extent {
    if (this.bytesInMemory + bytes.length <= this.memoryBytes) {
      this.bytesInMemory += bytes.length;
      return Buffer.from(bytes);
    }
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
