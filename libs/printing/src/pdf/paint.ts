import PDFDocument from 'pdfkit';
import { DocumentFonts } from './document-fonts';
import { LAYOUT_VERSION } from './layout-version';
import type { Layout } from './marks';
import { contentOf } from './page-content';
import { quickDeflate } from './quick-deflate';
import { addDeflated, addStream, deflate } from './streams';
import { drawable } from './text';
import { PAGE } from './theme';

/** An ordinary invoice is compressed for speed, and a long list for size. */
const QUICK_PAGES = 2;

/**
 * pdfkit builds the file. Its own text drawing is passed by, because that shapes every word and subsets every font
 * anew for each document, which is nearly all of the time that an invoice takes.
 */
export function paint({ title, author, date, pages, footer }: Layout, version = LAYOUT_VERSION): Buffer {
  const pdf = new PDFDocument({
    size: [PAGE.width, PAGE.height],
    margin: 0,
    font: '',
    lang: 'pl-PL',
    displayTitle: true,
    compress: false,
    autoFirstPage: false,
    info: { Title: drawable(title), Author: drawable(author), Creator: 'Grosz', CreationDate: new Date(date) },
  });
  const parts = partsOf(pdf);
  const fonts = new DocumentFonts();

  // A page's body is written as soon as it is laid out; only its footer waits for the number of pages.
  const bodies = Array.from(pages, (marks, index) => {
    const content = contentOf(marks, fonts);
    if (index >= QUICK_PAGES) return addDeflated(pdf, deflate(content));
    return version === 1 ? addStream(pdf, content) : addDeflated(pdf, quickDeflate(content));
  });
  const footers = bodies.map((_, index) => addStream(pdf, contentOf(footer(index + 1, bodies.length), fonts)));
  const embedded = fonts.embedIn(pdf, version === 1);
  bodies.forEach((body, index) => {
    const { page } = pdf.addPage();
    Object.assign(page.fonts as object, embedded);
    Object.assign(page.dictionary.data, { Contents: [body, footers[index], page.content] });
  });
  pdf.end();
  return Buffer.concat(parts.splice(0));
}

/** All that the document writes. Its some 150 pieces would spend a tenth of its time in the stream's own buffer. */
function partsOf(pdf: PDFKit.PDFDocument): Uint8Array[] {
  const parts = [pdf.read() as Uint8Array];
  const push = (part: Uint8Array | null): boolean => part !== null && parts.push(part) > 0;
  Object.assign(pdf, { push });
  return parts;
}
