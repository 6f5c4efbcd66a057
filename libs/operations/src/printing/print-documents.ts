import { join, resolve } from 'node:path';
import type { Document } from '#billing/document';
import type { Log } from '#event-store/log';
import { LAYOUT_VERSION, renderDocument } from '#printing/pdf/render-document';
import { chunksOf, distinct } from '#values/collections';
import type { Progress } from '../progress';
import { pdfPath, prepareFolder, readPdf, writePdf } from './pdf-folder';
import { firstPrints, type Print, recordFirstPrints, sha256Of } from './print-events';

export interface PrintRequest {
  readonly outDir: string;
  readonly itemised?: boolean;
  readonly actor: string;
  readonly progress?: Progress;
}

export async function printDocuments(
  log: Log,
  documents: readonly Document[],
  { outDir, actor, progress }: PrintRequest,
): Promise<{ printed: number; folder: string }> {
  const folders = distinct(documents.map(({ period }) => resolve(join(outDir, period))));
  folders.forEach(prepareFolder);
  let printed = 0;
  for (const batch of chunksOf(documents, 200)) {
    const firsts = await firstPrints(
      log,
      batch.map(({ number }) => number),
    );
    const prints = new Map<string, Print>();
    batch.forEach((document, index) => {
      const [path, pdf] = [pdfPath(outDir, document), renderDocument(document)];
      if (!readPdf(path)?.equals(pdf)) writePdf(path, pdf);
      const print = { sha256: sha256Of(pdf), layout: LAYOUT_VERSION, options: { itemised: false } };
      if (!firsts[index]) prints.set(document.number, print);
    });
    await recordFirstPrints(log, prints, actor);
    progress?.('Printing', (printed += batch.length), documents.length);
  }
  return { printed, folder: folders.length === 1 && folders[0] ? folders[0] : resolve(outDir) };
}
