import { isUtf8 } from 'node:buffer';

/** A byte-order mark, or an accented Latin letter, in UTF-8. Polish in a code page never has these bytes together. */
const UTF8_SIGNS = /^\xef\xbb\xbf|[\xc3-\xc5][\x80-\xbf]/;

/** True even if some bytes are damaged: to take such text for a code page would garble all its other letters. */
export function isMeantAsUtf8(bytes: Buffer): boolean {
  return isUtf8(bytes) || UTF8_SIGNS.test(bytes.toString('latin1'));
}
