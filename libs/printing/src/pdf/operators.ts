const SPACE = 0x20;
const MINUS = 0x2d;
const ZERO = 0x30;
/** Enough for an ordinary page. */
const FIRST_BYTES = 16 * 1024;
const MOST_DIGITS = 20;

/** A page's operators as bytes. Joining its some thousands of pieces as text took a fifth of an invoice's time. */
export class Operators {
  private buffer = Buffer.allocUnsafeSlow(FIRST_BYTES);
  private length = 0;

  /** Of characters up to U+00FF. */
  write(text: string): this {
    const buffer = this.withRoomFor(text.length);
    for (let index = 0; index < text.length; index++) buffer[this.length++] = text.charCodeAt(index);
    return this;
  }

  /** A whole number, and a space after it. */
  operand(value: number): this {
    const buffer = this.withRoomFor(MOST_DIGITS);
    if (value < 0) buffer[this.length++] = MINUS;
    let rest = Math.abs(value) | 0;
    const start = this.length;
    let end = start + 1;
    for (let bound = 10; bound <= rest; bound *= 10) end++;
    for (let at = end - 1; at >= start; at--, rest = (rest / 10) | 0) buffer[at] = ZERO + (rest % 10);
    this.length = end;
    buffer[this.length++] = SPACE;
    return this;
  }

  bytes(): Buffer {
    return this.buffer.subarray(0, this.length);
  }

  private withRoomFor(bytes: number): Buffer {
    if (this.length + bytes > this.buffer.length)
      this.buffer = Buffer.concat([this.bytes()], 2 * (this.length + bytes));
    return this.buffer;
  }
}
