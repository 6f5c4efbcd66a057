import { execFileSync } from 'node:child_process';

/** Each page's text as laid out, with runs of spaces made one. Needs poppler's pdftotext. */
export function pagesOf(pdf: Uint8Array) {
  const text = execFileSync('pdftotext', ['-layout', '-', '-'], { input: pdf, encoding: 'utf8', maxBuffer: 2 ** 28 });
  return text.replace(/ +/g, ' ').split('\f').slice(0, -1);
}

export const textOf = (pdf: Uint8Array) => pagesOf(pdf).join('\n');
