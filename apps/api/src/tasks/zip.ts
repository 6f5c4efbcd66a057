import { createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';

export interface ZipEntry {
  readonly name: string;
  /** Asked for when its turn comes, so that only one entry is in memory at a time. */
  readonly content: () => AsyncIterable<Uint8Array | string> | Iterable<Uint8Array | string>;
}

export async function writeZip(path: string, entries: readonly ZipEntry[]): Promise<void> {
  const zip = new ZipFile();
  const output = zip.outputStream as Readable;
  const fail = (error: Error): unknown => output.destroy(error);
  zip.on('error', fail);
  for (const { name, content } of entries) {
    zip.addReadStreamLazy(name, { compress: !/\.(pdf|zip)$/.test(name) }, (give) =>
      give(null, Readable.from(content(), { objectMode: false }).on('error', fail)),
    );
  }
  zip.end();
  await pipeline(output, createWriteStream(path));
}
