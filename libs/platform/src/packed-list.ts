import { constants, deflateRawSync, inflateRawSync } from 'node:zlib';

/** An ordinary month fits in one, and so is never packed. */
const ITEMS_A_CHUNK = 10_000;

/** A long list of JSON values in a small part of their memory, and off the heap. It is read in order, any number of times. */
export class PackedList<Item> implements Iterable<Item> {
  length = 0;
  private readonly packed: Buffer[] = [];
  private open: Item[] = [];

  constructor(private readonly itemsAChunk = ITEMS_A_CHUNK) {}

  push(item: Item): void {
    if (this.open.length === this.itemsAChunk) {
      // A copy, because zlib's own buffer has room to spare.
      this.packed.push(Buffer.from(deflateRawSync(JSON.stringify(this.open), { level: constants.Z_BEST_SPEED })));
      this.open = [];
    }
    this.open.push(item);
    this.length++;
  }

  *chunks(): Generator<readonly Item[]> {
    for (const bytes of this.packed) yield JSON.parse(inflateRawSync(bytes).toString()) as Item[];
    if (this.open.length > 0) yield this.open;
  }

  *[Symbol.iterator](): Generator<Item> {
    for (const chunk of this.chunks()) yield* chunk;
  }
}
