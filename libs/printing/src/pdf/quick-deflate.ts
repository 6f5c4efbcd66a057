const ZLIB_HEADER = 0x0178;
/** The last block, in the fixed codes of RFC 1951, 3.2.6. */
const BLOCK_HEADER = 0b011;
const END_OF_BLOCK = 256;
const MATCH = { shortest: 4, longest: 257, farthest: 32_768 };
const HASH_BITS = 12;

/** Codes are written from their highest bit, and all else from its lowest. */
function reversed(code: number, bits: number): number {
  return parseInt([...code.toString(2).padStart(bits, '0')].reverse().join(''), 2);
}

const SYMBOL_BITS = Uint8Array.from({ length: 286 }, (_, each) => (each < 144 || each > 279 ? 8 : each < 256 ? 9 : 7));
const SYMBOL_CODES = Uint16Array.from(SYMBOL_BITS, (bits, each) =>
  reversed(each + (each < 144 ? 48 : each < 256 ? 256 : each < 280 ? -256 : -88), bits),
);
const DISTANCE_CODES = Uint8Array.from({ length: 30 }, (_, each) => reversed(each, 5));

/**
 * A zlib stream made with one guess at each repeat and no codes of its own. It halves a page. fflate would save 2 kB
 * more, but is slower.
 */
export function quickDeflate(data: Buffer): Buffer {
  const out = new BitWriter(Math.ceil((data.length * 9) / 8) + 16);
  out.write(ZLIB_HEADER, 16);
  out.write(BLOCK_HEADER, 3);
  const lastSeen = new Int32Array(2 ** HASH_BITS);
  const words = new DataView(data.buffer, data.byteOffset, data.length);
  const size = data.length;
  for (let at = 0; at < size;) {
    let length = 0;
    let earlier = 0;
    if (at + MATCH.shortest <= size) {
      const slot = Math.imul(words.getInt32(at, true), 0x9e3779b1) >>> (32 - HASH_BITS);
      earlier = lastSeen[slot] as number;
      lastSeen[slot] = at;
      const most = earlier < at && at - earlier <= MATCH.farthest ? Math.min(MATCH.longest, size - at) : 0;
      while (length < most && data[earlier + length] === data[at + length]) length++;
    }
    if (length < MATCH.shortest) {
      out.symbol(data[at++] as number);
    } else {
      out.repeat(length, at - earlier);
      at += length;
    }
  }
  out.symbol(END_OF_BLOCK);
  return out.endWith(adler32(data));
}

class BitWriter {
  private readonly bytes: Buffer;
  private length = 0;
  private waiting = 0;
  private waitingBits = 0;

  constructor(mostBytes: number) {
    this.bytes = Buffer.allocUnsafe(mostBytes);
  }

  write(value: number, bits: number): void {
    this.waiting |= (value & ((1 << bits) - 1)) << this.waitingBits;
    for (this.waitingBits += bits; this.waitingBits >= 8; this.waitingBits -= 8) {
      this.bytes[this.length++] = this.waiting;
      this.waiting >>>= 8;
    }
  }

  symbol(symbol: number): void {
    this.write(SYMBOL_CODES[symbol] as number, SYMBOL_BITS[symbol] as number);
  }

  /** Each of the two is a code for its highest bits, and then the rest as they are. */
  repeat(length: number, distance: number): void {
    const lengthBits = Math.max(0, 29 - Math.clz32(length - 3));
    this.symbol(257 + 4 * lengthBits + ((length - 3) >> lengthBits));
    this.write(length - 3, lengthBits);
    const distanceBits = Math.max(0, 30 - Math.clz32(distance - 1));
    this.write(DISTANCE_CODES[2 * distanceBits + ((distance - 1) >> distanceBits)] as number, 5);
    this.write(distance - 1, distanceBits);
  }

  endWith(checksum: number): Buffer {
    this.write(0, (8 - this.waitingBits) % 8);
    return this.bytes.subarray(0, this.bytes.writeUInt32BE(checksum, this.length));
  }
}

function adler32(data: Buffer): number {
  const MODULUS = 65_521;
  // Over so many bytes, neither sum can pass 31 bits.
  const RUN = 3800;
  let low = 1;
  let high = 0;
  for (let start = 0; start < data.length; start += RUN) {
    const end = Math.min(start + RUN, data.length);
    for (let index = start; index < end; index++) {
      low += data[index] as number;
      high += low;
    }
    low %= MODULUS;
    high %= MODULUS;
  }
  return high * 2 ** 16 + low;
}
