import { type Document, periodBilledBy, type Replaced } from '#billing/document';
import { type Block, gap, sideBySide, stacked, text, paragraph } from './blocks';
import { CONFIRMATION_TITLE, confirmationBody } from './confirmation';
import { correctionBody } from './correction';
import { debitNoteBody } from './debit-note';
import { invoiceBody } from './invoice';
import { AS_RATED, itemisedList, type ItemisedRecord, NET_AND_GROSS } from './itemised-list';
import { type Fact, type Letterhead, onLetterhead } from './letterhead';
import type { Layout } from './marks';
import { paint } from './paint';
import { formatDate, formatPhoneNumber, monthName, titleOf } from './polish';
import { premiumNotice } from './premium-notice';
import { qrCode } from './qr-code';
import type { RetiredNote } from './retired-note';
import { statementBody } from './statement';
import { BODY, STYLE } from './theme';

export { LAYOUT_VERSION } from './layout-version';

/** What a PDF shows that its document does not hold. */
export interface Extras {
  /** The itemised list. It is read once, in order, so it may be a generator. */
  readonly records?: Iterable<ItemisedRecord>;
  /** The periods that the list can no longer show. */
  readonly retired?: readonly RetiredNote[];
  /** The list shows both amounts of each record. Prints recorded without this keep their bytes. */
  readonly netAndGross?: true;
  readonly ksef?: { readonly number: string; readonly url: string };
  readonly correctedKsefNumber?: string;
  /** The transfer's title has the KSeF number. Prints recorded without this keep their bytes. */
  readonly quotesKsefNumber?: true;
  /** The document is not issued until KSeF has numbered it, so a confirmation is printed in its place. */
  readonly awaitsKsef?: true;
}

/** The same input always gives the same bytes. */
export function renderDocument(document: Document, extras: Extras = {}, version?: number): Buffer {
  return paint(layOutDocument(document, extras), version);
}

export function layOutDocument(document: Document, extras: Extras = {}): Layout {
  if (extras.awaitsKsef) {
    const heading = { title: CONFIRMATION_TITLE, reference: `do dokumentu ${document.number}` };
    return onLetterhead({ ...letterheadOf(document), ...heading }, confirmationBody(document));
  }
  function* blocks(): Generator<Block> {
    yield* bodyOf(document, extras);
    if (document.kind !== 'correction') yield* premiumNotice(document.lines);
    if ('replaces' in document && document.replaces) yield* replacementNote(document.replaces);
    if (extras.ksef) yield ksefCode(extras.ksef);
    if (extras.records)
      yield* itemisedList(extras.records, extras.netAndGross ? NET_AND_GROSS : AS_RATED, extras.retired);
  }
  return onLetterhead(letterheadOf(document), blocks());
}

function replacementNote({ number, issueDate }: Replaced): Block[] {
  const note = `Ten dokument zastępuje dokument nr ${number} z dnia ${formatDate(issueDate)}, skorygowany do zera. Wpłaty dokonane na tamten dokument zaliczamy na ten.`;
  return [gap(10), ...paragraph(note)];
}

function letterheadOf(document: Document): Letterhead {
  const { kind, number, issueDate, seller, buyer } = document;
  const subject = kind === 'correction' ? document.original : document;
  return {
    title: titleOf(document),
    reference: `nr ${number}`,
    date: issueDate,
    seller,
    tagline: document.tariffName,
    facts: [
      ['Data wystawienia', formatDate(issueDate)],
      ['Okres rozliczeniowy', monthName(kind === 'correction' ? subject.period : periodBilledBy(document))],
      ['Konto abonenta', document.account],
      factOfKind(document),
    ],
    buyer,
    roles: subject.kind === 'invoice' ? ['Sprzedawca', 'Nabywca'] : ['Wystawca', 'Abonent'],
  };
}

function factOfKind(document: Document): Fact {
  if (document.kind === 'statement') return ['Numer telefonu', formatPhoneNumber(document.card)];
  if (document.kind === 'correction') return ['Do dokumentu', document.corrects];
  return ['Termin płatności', formatDate(document.dueDate)];
}

function bodyOf(document: Document, { correctedKsefNumber, ksef, quotesKsefNumber }: Extras): Block[] {
  const quoted = quotesKsefNumber && ksef?.number;
  switch (document.kind) {
    case 'invoice':
      return invoiceBody(document, quoted);
    case 'correction':
      return correctionBody(document, correctedKsefNumber, quoted);
    case 'debit-note':
      return debitNoteBody(document);
    case 'statement':
      return statementBody(document);
  }
}

function ksefCode({ number, url }: NonNullable<Extras['ksef']>): Block {
  const side = 96;
  const label = { x: BODY.x, width: 170 };
  const beside = { x: label.x + label.width + 10, width: BODY.width - label.width - 10 };
  return stacked([
    gap(12),
    sideBySide([
      stacked([qrCode(url, label.x + (label.width - side) / 2, side), text(number, STYLE.dense, label, 'centre')]),
      stacked([
        gap(28),
        text('Faktura w Krajowym Systemie e-Faktur', STYLE.heading, beside),
        text('Zeskanuj kod, aby sprawdzić tę fakturę w KSeF. Pod kodem jest jej numer KSeF.', STYLE.cell, beside),
      ]),
    ]),
  ]);
}
