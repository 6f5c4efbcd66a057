import type { Column } from '../table/columns';

/** What a KSeF gateway reports of the invoices that it has sent. */
export const KSEF_COLUMNS: readonly Column[] = [
  { name: 'number', required: true, aliases: ['document', 'invoice', 'invoiceNumber', 'numer', 'numer faktury'] },
  { name: 'ksef_number', required: true, aliases: ['ksef', 'numer ksef', 'nr ksef'] },
  { name: 'hash', aliases: ['invoiceHash', 'skrót', 'skrót dokumentu'] },
];
