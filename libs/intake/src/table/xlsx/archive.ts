import { crc32 } from 'node:zlib';
import { SaxesParser } from 'saxes';
import { type Entry, fromBufferPromise, type ZipFile } from 'yauzl';
import { messageOf, Refusal } from '#values/refusal';
import { decode } from '../encoding';
import { checkExpansion } from '../input-file';
import { LIMITS } from '../limits';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Elements are named without their namespace prefix. */
export interface XmlListener {
  open?(name: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The zip file that a workbook is, with its XML parts streamed. */
export class Archive {
  static async of(bytes: Buffer): Promise<Archive> {
    try {
      const zip = await fromBufferPromise(bytes, { autoClose: false });
      if (zip.entryCount > LIMITS.xlsxParts) throw new Refusal(`it has over ${LIMITS.xlsxParts} parts, the limit`);
      const entries = new Map<string, Entry>();
      let unpackedBytes = 0;
      for await (const entry of zip.eachEntry()) {
        entries.set(entry.fileName.toLowerCase(), entry);
        // yauzl holds each part to the size declared here.
        checkExpansion((unpackedBytes += entry.uncompressedSize), bytes.length);
      }
      return new Archive(zip, entries);
    } catch (error) {
      throw damaged(error);
    }
  }

  private constructor(
    private readonly zip: ZipFile,
    private readonly entries: ReadonlyMap<string, Entry>,
  ) {}

  has(part: string): boolean {
    return this.entries.has(part.toLowerCase());
  }

  /** For a part that is kept in memory. One that is not there is empty. */
  async parse(part: string, listener: XmlListener): Promise<void> {
    const size = this.entries.get(part.toLowerCase())?.uncompressedSize;
    if (size === undefined) return;
    if (size > LIMITS.xlsxTableBytes) {
      throw new Refusal(
        `its ${part} unpacks to over the limit of ${LIMITS.xlsxTableBytes / 2 ** 20} MB; save it as CSV`,
      );
    }
    const steps = this.stream(part, listener);
    while (!(await steps.next()).done);
  }

  /** Pauses after each chunk, so that the caller can hand on what the listener has gathered. */
  async *stream(part: string, listener: XmlListener): AsyncGenerator<void> {
    const parser = new SaxesParser();
    let depth = 0;
    let lastTagAt = 0;
    parser.on('opentag', ({ name, attributes }) => {
      if (++depth > LIMITS.xmlDepth) throw new Refusal(`its XML is nested deeper than the limit of ${LIMITS.xmlDepth}`);
      lastTagAt = parser.position;
      listener.open?.(localName(name), attributes);
    });
    parser.on('text', (text) => listener.text?.(text));
    parser.on('cdata', (text) => listener.text?.(text));
    parser.on('closetag', ({ name }) => {
      depth--;
      listener.close?.(localName(name));
    });
    try {
      let characters = 0;
      for await (const text of decode(this.bytesOf(part), 'utf-8')) {
        parser.write(text);
        if ((characters += text.length) - lastTagAt > LIMITS.rowCharacters) {
          throw new Refusal(`a cell is too long: the limit is ${LIMITS.rowCharacters} characters`);
        }
        yield;
      }
      parser.close();
    } catch (error) {
      throw damaged(error);
    }
  }

  private async *bytesOf(part: string): AsyncGenerator<Buffer> {
    const entry = this.entries.get(part.toLowerCase());
    if (!entry) throw new Error(`${part} is missing`);
    let checksum = 0;
    for await (const chunk of (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
      checksum = crc32(chunk, checksum);
      yield chunk;
    }
    if (checksum !== entry.crc32) throw new Error(`${part} does not match its checksum`);
  }
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

function damaged(error: unknown): Refusal {
  return error instanceof Refusal ? error : new Refusal(`the workbook is damaged or cut short (${messageOf(error)})`);
}
