import type { Document } from '#billing/document';
import { toGrosze } from '#values/money';
import { type Block, gap, paragraph } from './blocks';
import { linesTable } from './charges';
import { paymentPanel } from './payment';
import { STYLE } from './theme';

export const OUTSIDE_VAT = 'Kwoty na tym dokumencie nie podlegają opodatkowaniu VAT. Nota nie jest fakturą.';

export function debitNoteBody(note: Document<'debit-note'>): Block[] {
  return [
    ...(toGrosze(note.total) > 0 ? [paymentPanel(note, note.total)] : []),
    ...linesTable('Obciążenia', note.lines, note.basis),
    gap(6),
    ...paragraph(OUTSIDE_VAT, STYLE.note),
  ];
}
