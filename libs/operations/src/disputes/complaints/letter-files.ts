import { resolve } from 'node:path';
import type { Log } from '#event-store/log';
import { complaintLetter } from '#history/complaints/letters';
import { recordPrints, sha256Of } from '#history/documents/print-events';
import { prepareFolder, writeWhole } from '#platform/output-folder';
import { LAYOUT_VERSION } from '#printing/pdf/layout-version';

export async function drawLetter(log: Log, id: string): Promise<{ fileName: string; pdf: Buffer }> {
  const letter = await complaintLetter(log, id);
  const { paint } = await import('#printing/pdf/paint');
  return { fileName: letter.fileName, pdf: paint(await letter.layOut()) };
}

/** Writes a letter's PDF, records the print, and gives the file's path. */
export async function printLetter(
  log: Log,
  id: string,
  { outDir, actor }: { outDir: string; actor: string },
): Promise<string> {
  const { fileName, pdf } = await drawLetter(log, id);
  const folder = resolve(outDir, 'complaints');
  const path = resolve(folder, fileName);
  prepareFolder(folder);
  writeWhole(path, pdf);
  const print = { sha256: sha256Of(pdf), layout: LAYOUT_VERSION, options: { itemised: false } };
  await recordPrints(log, new Map([[id, print]]), actor);
  return path;
}
