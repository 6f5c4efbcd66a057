import { isAscii } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { Refusal } from '#values/refusal';
import { peek } from './input-file';
import { isMeantAsUtf8 } from './utf8';

/** The bytes of ą, ś, ź, Ą, Ś and Ź. The two code pages agree on every other Polish letter. */
const WINDOWS_LETTERS = [0xb9, 0x9c, 0x9f, 0xa5, 0x8c, 0x8f];
const ISO_LETTERS = [0xb1, 0xb6, 0xbc, 0xa1, 0xa6, 0xac];

interface Decoder {
  /** Called with no chunk at the end. */
  decode(chunk?: Buffer, options?: { stream: boolean }): string;
}

/** Text from UTF-8, UTF-16, Windows-1250 or ISO-8859-2, told apart by the bytes unless `encoding` names one. */
export async function* decode(bytes: AsyncIterator<Buffer>, encoding?: string): AsyncGenerator<string> {
  const [head, chunks] = await peek(bytes);
  if (head === undefined) return;
  const known = utf16Of(head) ?? encoding;
  const decoder: Decoder = known === undefined ? new DetectingDecoder() : decoderFor(known);
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
  yield decoder.decode();
}

function decoderFor(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new Refusal(`there is no encoding "${encoding}"; try utf-8, utf-16le, windows-1250 or iso-8859-2`);
  }
}

/** By the byte-order mark, or by the zero byte that every Latin character has. */
function utf16Of(head: Buffer): string | undefined {
  if (head.length < 2) return undefined;
  if (head.readUInt16LE() === 0xfeff || (head[0] !== 0 && head[1] === 0 && head[3] === 0)) return 'utf-16le';
  if (head.readUInt16BE() === 0xfeff || (head[0] === 0 && head[1] !== 0 && head[2] === 0)) return 'utf-16be';
  return undefined;
}

/**
 * Decides at the first bytes that tell, however deep in the file they are. A damaged byte in UTF-8 becomes U+FFFD, for
 * which its row is rejected.
 */
class DetectingDecoder implements Decoder {
  private isUtf8: boolean | undefined;
  /** Above zero for ISO-8859-2, below for Windows-1250. */
  private leaning = 0;
  private unfinished: Buffer = Buffer.alloc(0);

  decode(chunk?: Buffer): string {
    let bytes = chunk && this.unfinished.length === 0 ? chunk : Buffer.concat([this.unfinished, chunk ?? Buffer.of()]);
    const end = chunk ? endOfWholeCharacters(bytes) : bytes.length;
    [bytes, this.unfinished] = [bytes.subarray(0, end), bytes.subarray(end)];
    if (isAscii(bytes)) return bytes.toString('latin1');
    this.isUtf8 ??= isMeantAsUtf8(bytes);
    return this.isUtf8 ? bytes.toString('utf8') : this.decodeCodePage(bytes);
  }

  private decodeCodePage(bytes: Buffer): string {
    for (const byte of bytes) {
      if (byte < 0x80) continue;
      // ISO-8859-2 has no characters below 0xa0, where Windows keeps its quotes and dashes.
      if (byte < 0xa0 || WINDOWS_LETTERS.includes(byte)) this.leaning--;
      else if (ISO_LETTERS.includes(byte)) this.leaning++;
    }
    return new TextDecoder(this.leaning > 0 ? 'iso-8859-2' : 'windows-1250').decode(bytes);
  }
}

/** Leaves out a last character that may be UTF-8 and go on in the next chunk. */
function endOfWholeCharacters(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    const byte = bytes[at] ?? 0;
    if (byte < 0x80) break;
    if (byte >= 0xc0) return at;
  }
  return bytes.length;
}
