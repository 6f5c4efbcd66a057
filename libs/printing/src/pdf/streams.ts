import { zlibSync } from 'fflate';

/**
 * Node's own zlib may give other bytes on another processor or in another release. This one is plain JavaScript, of a
 * pinned version.
 */
export function deflate(data: Uint8Array): Uint8Array {
  return zlibSync(data, { level: 2, mem: 2 });
}

export function addStream(pdf: PDFKit.PDFDocument, data: Uint8Array, entries = {}): PDFKit.PDFKitReference {
  const stream = pdf.ref({ ...entries });
  stream.end(data);
  return stream;
}

export function addDeflated(pdf: PDFKit.PDFDocument, deflated: Uint8Array, entries = {}): PDFKit.PDFKitReference {
  return addStream(pdf, deflated, Object.assign({}, entries, { Filter: 'FlateDecode' }));
}
