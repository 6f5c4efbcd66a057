export type CsvValue = string | number | undefined;

export interface CsvColumn<Row> {
  readonly header: string;
  /** `text` by default. `phone` suits any digits that a spreadsheet must not take for a number, such as a NIP. */
  readonly kind?: 'text' | 'money' | 'phone' | 'number';
  readonly value: (row: Row) => CsvValue;
}

export interface CsvOptions {
  /** The form that Polish Excel opens with a double click: a byte-order mark, semicolons and decimal commas. */
  readonly excel?: boolean;
}

const DECIMAL = /^-?\d+(\.\d+)?$/;
const DIGITS = /^\+?\d+$/;
/** Spreadsheets skip leading blanks before they look for a formula's first sign. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;
/** Polish Excel splits a comma-separated file at semicolons, in quotes or not. */
const FORMULA_AFTER_BREAK = /([;\t\r\n])(?=[\s"]{0,20}[=+\-@])/g;
/** Digits from which Excel would drop a leading zero, or which it would show as 4,86012E+10. */
const MANGLED_DIGITS = /^(?:0\d+|\d{12,})$/;

/** The header, then a line for each row, each with its line ending. */
export async function* csvLines<Row>(
  columns: readonly CsvColumn<Row>[],
  rows: AsyncIterable<Row> | Iterable<Row>,
  options: CsvOptions = {},
): AsyncGenerator<string> {
  yield csvHeader(columns, options);
  for await (const row of rows) yield csvLine(columns, row, options);
}

export function csvHeader<Row>(columns: readonly CsvColumn<Row>[], { excel = false }: CsvOptions = {}): string {
  const headers = columns.map(({ header }) => textCell(header, excel));
  return `${excel ? '\ufeff' : ''}${lineOf(headers, excel)}`;
}

export function csvLine<Row>(columns: readonly CsvColumn<Row>[], row: Row, { excel = false }: CsvOptions = {}): string {
  const cells = columns.map(({ kind = 'text', value }) => {
    const text = String(value(row) ?? '');
    if ((kind === 'money' || kind === 'number') && DECIMAL.test(text)) return excel ? text.replace('.', ',') : text;
    if (kind === 'phone' && DIGITS.test(text)) return excel ? keptAsText(text) : text;
    return excel && MANGLED_DIGITS.test(text) ? keptAsText(text) : textCell(text, excel);
  });
  return lineOf(cells, excel);
}

function lineOf(cells: readonly string[], excel: boolean): string {
  return excel ? `${cells.join(';')}\r\n` : `${cells.join(',')}\n`;
}

/** A constant in quotes is the only way in which a CSV file can tell Excel that digits are text. */
function keptAsText(digits: string): string {
  return `"=""${digits}"""`;
}

function textCell(text: string, excel: boolean): string {
  const whole = excel ? text : text.replace(FORMULA_AFTER_BREAK, "$1'");
  const inert = FORMULA.test(whole) ? `'${whole}` : whole;
  return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
