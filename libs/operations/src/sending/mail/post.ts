import { resolve } from 'node:path';
import { sha256Of } from '#history/documents/print-events';
import type { MailEvent } from '#history/sending/mail-events';
import { prepareFolder, writeWhole } from '#platform/output-folder';
import type { Recorder } from '#platform/turn';
import type { Layout } from '#printing/pdf/marks';
import { fromMailbag, type LetterEntry } from '#projections/mail/mailbag';
import { chunksOf, compareText, distinct } from '#values/collections';
import type { Office } from './message';
import { released, type Unsent, type Written } from './sorting';

/** Their ids fit one event, and their PDF fits in memory. */
const LETTERS_IN_A_BATCH = 10_000;

export interface PostFile {
  readonly batch: number;
  readonly letters: number;
  readonly path: string;
}

export interface Posting extends Office {
  readonly record: Recorder<MailEvent>;
}

/** The file comes before the event, so a run that is killed between them writes the same batch's file again. */
export async function postLetters(
  { log, sellers, outDir, record }: Posting,
  entries: readonly LetterEntry[],
): Promise<{ post: PostFile[]; held: Unsent[] }> {
  const post: PostFile[] = [];
  const held: Unsent[] = [];
  let batch = await fromMailbag(log, (bag) => bag.batches().length);
  // An account's letters lie together, to share an envelope.
  const inOrder = entries.toSorted((a, b) => compareText(a.seller, b.seller) || compareText(a.account, b.account));
  for (const chunk of chunksOf(inOrder, LETTERS_IN_A_BATCH)) {
    const letters: Written[] = [];
    for await (const written of released(log, chunk, sellers, (letter) => held.push(letter))) letters.push(written);
    if (letters.length === 0) continue;
    batch++;
    const pdf = await postPdf(batch, letters);
    const path = writePost(outDir, batch, pdf);
    await record('LettersPosted', { batch, letters: letters.map(({ id }) => id), sha256: sha256Of(pdf) });
    post.push({ batch, letters: letters.length, path });
  }
  return { post, held };
}

export async function postPdf(batch: number, letters: readonly Written[]): Promise<Buffer> {
  const { paint } = await import('#printing/pdf/paint');
  const { bundle } = await import('#printing/pdf/bundle');
  const layouts: Layout[] = [];
  for (const { letter } of letters) layouts.push(await letter.layOut());
  const author = distinct(layouts.map((layout) => layout.author)).join(', ');
  const date = layouts.map((layout) => layout.date).reduce((latest, each) => (each > latest ? each : latest));
  return paint(bundle({ title: `Wysyłka pocztowa nr ${batch}`, author, date }, layouts));
}

export function postFileName(batch: number): string {
  return `post-${batch}.pdf`;
}

/** Gives the file's path. */
export function writePost(outDir: string, batch: number, pdf: Uint8Array): string {
  const folder = resolve(outDir, 'post');
  prepareFolder(folder);
  const path = resolve(folder, postFileName(batch));
  writeWhole(path, pdf);
  return path;
}
