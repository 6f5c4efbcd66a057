import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { parseDocumentNumber } from '#billing/document-number';
import { Log } from '#event-store/log';
import { Sellers } from '#history/books/sellers';
import { loadDocument } from '#history/documents/load-documents';
import { possibleExtras } from '#history/documents/possible-prints';
import { findPrint, sha256Of } from '#history/documents/print-events';
import { type InputFile, wholeFile } from '#intake/table/input-file';
import { DRAWABLE_LAYOUTS } from '#printing/pdf/layout-version';
import { titleIn } from '#printing/pdf/pdf-title';
import { withLetters } from '#projections/mail/letter-sources';
import { fromMailbag } from '#projections/mail/mailbag';
import { findSentFile } from '#projections/mail/sent-files';
import { Refusal } from '#values/refusal';
import { Handles } from '../handles';
import { DocumentsDesk } from './documents.module';

/** Above the largest batch for the post, and below the longest string that Node can search. */
const LARGEST_PDF_BYTES = 480 * 2 ** 20;

interface Proof {
  /** Its hash was recorded when it was printed or sent, or else drawing it from the log gives the same bytes. */
  readonly proof: 'printed' | 'sent' | 'redrawn';
  /** Of the document or letter. A batch for the post has none. */
  readonly number?: string;
  /** When it was recorded, and by whom. */
  readonly at?: string;
  readonly by?: string;
}

export type Verification = {
  readonly file: string;
  readonly sha256: string;
  /** What the file calls itself, which proves nothing. */
  readonly title?: string;
} & (({ readonly verified: true } & Proof) | { readonly verified: false; readonly reason: string });

/** Whether a file is, byte for byte, a PDF that Grosz made from this store. It writes nothing. */
export class VerifyPdf extends Query<Verification> {
  constructor(readonly request: { readonly file: InputFile }) {
    super();
  }
}

@Handles(VerifyPdf, DocumentsDesk, 'bulk')
export class VerifyPdfHandler implements IQueryHandler<VerifyPdf> {
  constructor(private readonly log: Log) {}

  async execute({ request: { file } }: VerifyPdf): Promise<Verification> {
    const pdf = await wholeFile(file, LARGEST_PDF_BYTES);
    const about = { file: file.name, sha256: sha256Of(pdf), title: titleIn(pdf) };
    const unverified = (reason: string): Verification => ({ ...about, verified: false, reason });
    if (pdf.toString('latin1', 0, 5) !== '%PDF-') return unverified('It is not a PDF.');
    // The title only says where to look.
    const number = about.title?.split(' ').at(-1);
    if (number === undefined)
      return unverified('It names no document. It is from elsewhere, or another program has saved it again.');

    try {
      const proof = (await recorded(this.log, number, about.sha256)) ?? (await redrawn(this.log, number, pdf));
      if (proof) return { ...about, verified: true, ...proof };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return unverified(`No such print is recorded, and it cannot be drawn again. ${error.message}`);
    }
    return unverified(
      'It matches nothing that this store has recorded or can draw. It was altered or saved again, or is from another store. A dispute report is never recorded.',
    );
  }
}

async function recorded(log: Log, number: string, sha256: string): Promise<Proof | undefined> {
  const print = /^[\w/-]{1,100}$/.test(number) ? await findPrint(log, number, sha256) : undefined;
  if (print) return { proof: 'printed', number, at: print.recordedAt, by: print.actor };
  const sent = await findSentFile(log, sha256);
  return sent && { proof: 'sent', number: sent.letter ?? undefined, at: sent.at, by: sent.actor };
}

async function redrawn(log: Log, number: string, pdf: Buffer): Promise<Proof | undefined> {
  for await (const drawn of drawingsOf(log, number)) if (drawn.equals(pdf)) return { proof: 'redrawn', number };
  return undefined;
}

async function* drawingsOf(log: Log, number: string): AsyncGenerator<Buffer> {
  const { paint } = await import('#printing/pdf/paint');
  const { renderDocument } = await import('#printing/pdf/render-document');
  if (parseDocumentNumber(number)) {
    const document = await loadDocument(log, number);
    for await (const extras of possibleExtras(log, document))
      for (const version of DRAWABLE_LAYOUTS) yield renderDocument(document, extras, version);
    return;
  }
  const entries = await fromMailbag(log, (bag) => bag.named([number]));
  for (const { letter } of await withLetters(log, entries, await Sellers.read(log)))
    for (const version of DRAWABLE_LAYOUTS) yield paint(await letter.layOut(), version);
}
