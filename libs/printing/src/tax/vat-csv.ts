import type { VatRegister, VatRow } from '#ledger/vat-register';
import { type CsvColumn, csvLines, type CsvOptions } from '../csv';

const columns = (kind: CsvColumn<VatRow>['kind'], ...names: (keyof VatRow)[]): CsvColumn<VatRow>[] =>
  names.map((header) => ({ header, kind, value: (row) => row[header] }));

const COLUMNS = [
  ...columns('text', 'number', 'kind', 'issueDate', 'buyer'),
  ...columns('phone', 'nip'),
  ...columns('money', 'net', 'vat', 'gross'),
  ...columns('text', 'corrects', 'ksefNumber'),
];

export function vatCsv({ rows }: VatRegister, options: CsvOptions): AsyncGenerator<string> {
  return csvLines(COLUMNS, rows, options);
}
