// Times Grosz's PDFs against plain pdfkit drawing the same pages. Needs `npm run build`.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';

const require = createRequire(import.meta.url);
const PDFDocument = require('pdfkit');
const { openLog } = require('#history/open-log');
const { printDocuments } = require('#operations/documents/print-documents');
const { layOutDocument } = require('#printing/pdf/render-document');
const { PAGE } = require('#printing/pdf/theme');
const { MAIN } = require('#printing/pdf/typeface');

/**
 * Prints `documents` both ways into a scratch folder, and gives milliseconds a document. Grosz prints them all as a
 * close does: hashed, renamed into place and recorded in a new store. Plain pdfkit prints an even sample on one core.
 * `ratio` compares wall time, and `cpuRatio` the processor time of all threads.
 */
export async function measurePdfs(documents, { sample = 200 } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'grosz-bench-pdf-'));
  const log = await openLog(join(folder, 'prints.db'));
  try {
    // The scratch store holds no usage, so neither side prints itemised lists.
    const all = documents.map((document) => (document.itemised ? { ...document, itemised: false } : document));
    const grosz = await timed(all.length, () => printDocuments(log, all, { outDir: folder, actor: 'bench' }));

    const some = all.filter((_, index) => index % Math.ceil(all.length / sample) === 0);
    const printPlainly = async (batch) => {
      for (const [index, document] of batch.entries()) {
        writeFileSync(join(folder, `plain-${index}.pdf`), await plainPdfkit(document));
      }
    };
    // A sample would otherwise carry more of the warm-up than a whole month does.
    await printPlainly(some.slice(0, 20));
    const plain = await timed(some.length, () => printPlainly(some));
    return { grosz, plain, ratio: plain.wallMs / grosz.wallMs, cpuRatio: plain.cpuMs / grosz.cpuMs };
  } finally {
    await log.store.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

async function timed(documents, work) {
  const started = performance.now();
  const cpuBefore = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(cpuBefore);
  return { documents, wallMs: (performance.now() - started) / documents, cpuMs: (user + system) / 1000 / documents };
}

/** The same marks in the same places, through pdfkit's own calls. It is given the line breaks for nothing. */
export function plainPdfkit(document) {
  const layout = layOutDocument(document);
  const pdf = new PDFDocument({ size: [PAGE.width, PAGE.height], margin: 0, font: '', autoFirstPage: false });
  for (const [weight, { file }] of Object.entries(MAIN)) pdf.registerFont(weight, file);
  [...layout.pages].forEach((marks, index, pages) => {
    pdf.addPage();
    draw(pdf, [...marks, ...layout.footer(index + 1, pages.length)], 0);
  });
  pdf.end();
  return buffer(pdf);
}

function draw(pdf, marks, top) {
  for (const mark of marks) {
    const y = top + mark.y;
    if (mark.kind === 'group') draw(pdf, mark.marks, y);
    if (mark.kind === 'box') pdf.rect(mark.x, y, mark.width, mark.height).fill(mark.colour);
    if (mark.kind === 'text') {
      pdf.font(mark.style.weight, mark.style.size).fillColor(mark.style.colour);
      pdf.text(mark.text, mark.x, y, { lineBreak: false, baseline: 'alphabetic' });
    }
    if (mark.kind === 'code') {
      pdf.save().translate(mark.x, y).scale(mark.module);
      for (const box of mark.boxes) pdf.rect(box.x, box.y, box.width, box.height);
      pdf.fill('black').restore();
    }
  }
}
