import { resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Document } from '#billing/document';
import type { Log } from '#event-store/log';
import { LAYOUT_VERSION } from '#printing/pdf/layout-version';
import { openPress, type Press, threadsFor } from '#printing/pdf/press';
import { chunksOf, distinct } from '#values/collections';
import type { Progress } from '../progress';
import { printOptionsOf } from './pdf-extras';
import { pdfPath, prepareFolder, readPdf, writePdf } from './pdf-folder';
import { firstPrints, type Print, type PrintOptions, recordFirstPrints, sha256Of } from './print-events';

export interface PrintRequest {
  readonly outDir: string;
  /** Lists the records of every invoice and statement, not only where the subscriber has ordered it. */
  readonly itemised?: boolean;
  readonly actor: string;
  readonly progress?: Progress;
}

export interface Printed {
  /** How many of the documents now have their PDF, written by this run or found sound. */
  readonly printed: number;
  /** The period's folder, or the one above it if there are several periods. */
  readonly folder: string;
}

const DOCUMENTS_IN_A_BATCH = 100;

/** Safe to kill, to repeat and to run twice at once: it writes only the PDFs that are missing, damaged or outdated. */
export async function printDocuments(
  log: Log,
  documents: readonly Document[],
  request: PrintRequest,
): Promise<Printed> {
  const folders = distinct(documents.map(({ period }) => resolve(request.outDir, period)));
  folders.forEach(prepareFolder);

  const press = openPress(threadsFor(documents.length));
  const batches = chunksOf(documents, DOCUMENTS_IN_A_BATCH);
  let printed = 0;
  const takeBatches = async (): Promise<void> => {
    for (let batch = batches.shift(); batch; batch = batches.shift()) {
      await printBatch(log, press, batch, request);
      printed += batch.length;
      request.progress?.('Printing', printed, documents.length);
    }
  };
  const lanes = Array.from({ length: press.capacity }, takeBatches);
  try {
    await Promise.all(lanes);
  } finally {
    // After a failure, let the batches under way finish before the caller closes the store.
    batches.length = 0;
    await Promise.allSettled(lanes);
    await press.close();
  }
  const [only, ...others] = folders;
  return { printed, folder: only !== undefined && others.length === 0 ? only : resolve(request.outDir) };
}

async function printBatch(log: Log, press: Press, batch: readonly Document[], request: PrintRequest): Promise<void> {
  const firsts = await firstPrints(
    log,
    batch.map(({ number }) => number),
  );
  const due = batch
    .map((document, index) => ({
      document,
      options: printOptionsOf(document, request.itemised),
      path: pdfPath(request.outDir, document),
      first: firsts[index],
    }))
    .filter(({ path, first, options }) => !holdsFirstPrint(path, first, options));
  if (due.length === 0) return;

  const pdfs = await press.render(due.map(({ document }) => ({ document, extras: {} })));
  const prints = new Map<string, Print>();
  due.forEach(({ document, options, path, first }, index) => {
    const pdf = pdfs[index] ?? new Uint8Array();
    writePdf(path, pdf);
    if (!first) prints.set(document.number, { sha256: sha256Of(pdf), layout: LAYOUT_VERSION, options });
  });
  await recordFirstPrints(log, prints, request.actor);
}

function holdsFirstPrint(path: string, first: Print | undefined, options: PrintOptions): boolean {
  if (!first || !isDeepStrictEqual(first.options, options)) return false;
  const pdf = readPdf(path);
  return pdf !== undefined && sha256Of(pdf) === first.sha256;
}
