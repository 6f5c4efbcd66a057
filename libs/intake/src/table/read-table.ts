import { Refusal } from '#values/refusal';
import { type FileKind, refuseWrongFile } from '../wrong-file';
import { type Column, ColumnFinder } from './columns';
import { type DateOrder, withIsoDates } from './dates';
import { delimitedRows, type Dialect } from './delimited';
import { openContent } from './file-kind';
import { commonestDelimiter, delimiterOf, type Header, NoHeader, underHeader } from './header';
import { fromDisk, type InputFile } from './input-file';
import { jsonRows, ObjectReader } from './objects';
import { quoted, type Row, type Shortcut } from './row';
import type { Sheet } from './xlsx/workbook';

export interface TableOptions {
  /** Each of these four is found from the file unless it is given. */
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly sheet?: string;
  readonly dateOrder?: DateOrder;
  /** Told of whatever the file holds that is not read; the same warning may come more than once. */
  readonly warn?: (warning: string) => void;
}

/**
 * Streams a table from CSV, TSV, JSON Lines or xlsx, gzipped or not; the content decides which, never the name. Each
 * row's cells are in the order of `columns`, trimmed, and empty where the file has none. With `kind`, it refuses a file
 * that is of another.
 */
export function readTable(
  file: InputFile,
  columns: readonly Column[],
  options: TableOptions & { readonly kind?: FileKind } = {},
): AsyncGenerator<Row[]> {
  return fromDisk(file, async function* (path) {
    if (options.kind) await refuseWrongFile(path, options.kind, options);
    yield* withIsoDates(() => rowsUnderHeader(path, columns, options), columns, options.dateOrder);
  });
}

/** The same from objects that are already parsed. Their `line` is their place in the list, from 1. */
export function readObjects(
  objects: readonly unknown[],
  columns: readonly Column[],
  options: TableOptions = {},
): AsyncGenerator<Row[]> {
  const reader = new ObjectReader(finderOf(columns, options));
  const read = (): Row[][] => [objects.map((object, index) => reader.rowOf(object, index + 1))];
  return withIsoDates(read, columns, options.dateOrder);
}

/** `readTable` with dates left as they are written. */
export async function* rowsUnderHeader(
  path: string,
  columns: readonly Column[],
  options: TableOptions,
  shortcutFor?: (header: Header, delimiter: string) => Shortcut | undefined,
): AsyncGenerator<Row[], void> {
  const finder = finderOf(columns, options);
  const content = await openContent(path, options.encoding);
  if (content.kind === 'json') yield* jsonRows(content.lines, finder);
  else if (content.kind === 'workbook') {
    const sheet = await sheetToRead(content.sheets, options, (candidate) => hasHeader(candidate, columns));
    yield* underHeader(sheet.rows(), finder);
  } else {
    const delimiter = options.delimiter ?? delimiterOf(content.head, finder);
    let shortcut: Shortcut | undefined;
    const rows = delimitedRows(content.lines, { delimiter }, () => shortcut);
    yield* underHeader(rows, finder, (header) => (shortcut = shortcutFor?.(header, delimiter)));
  }
}

/** The rows of a table that has no header, with their cells as they are written. */
export async function* rowsWithoutHeader(
  path: string,
  options: TableOptions & Partial<Dialect>,
): AsyncGenerator<Row[], void> {
  const content = await openContent(path, options.encoding);
  if (content.kind === 'json') throw new Refusal('this is JSON, but the layout is one of delimited columns');
  if (content.kind === 'workbook') yield* (await sheetToRead(content.sheets, options, hasRows)).rows();
  else {
    const { delimiter = commonestDelimiter(content.head), escapesQuotes } = options;
    for await (const rows of delimitedRows(content.lines, { delimiter, escapesQuotes })) {
      yield rows.filter(({ line, cells }) => line > 1 || !cells[0]?.startsWith('sep='));
    }
  }
}

/** One that warns of each header that it does not read. */
export function finderOf(columns: readonly Column[], { warn }: TableOptions): ColumnFinder {
  return new ColumnFinder(columns, (header) => warn?.(`the column ${quoted(header)} was not read`));
}

/** The sheet that is named, or else the only visible one that holds such a table. */
async function sheetToRead(
  sheets: readonly Sheet[],
  { sheet: named, warn }: TableOptions,
  holdsTable: (sheet: Sheet) => Promise<boolean>,
): Promise<Sheet> {
  const namesOf = (some: readonly Sheet[]): string => some.map(({ name }) => quoted(name)).join(', ');
  if (named !== undefined) {
    const sheet = sheets.find(({ name }) => name.toLowerCase() === named.toLowerCase());
    if (!sheet) throw new Refusal(`there is no sheet ${quoted(named)}; the sheets are ${namesOf(sheets)}`);
    return sheet;
  }
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const fitting: Sheet[] = [];
  for (const sheet of visible) if (visible.length > 1 && (await holdsTable(sheet))) fitting.push(sheet);
  if (fitting.length > 1) throw new Refusal(`the sheets ${namesOf(fitting)} each hold a table; choose one`);
  const chosen = fitting[0] ?? visible[0];
  if (!chosen) throw new Refusal('the workbook has no visible sheet');
  for (const sheet of sheets) {
    if (sheet !== chosen && (await hasRows(sheet))) warn?.(`the sheet ${quoted(sheet.name)} was not read`);
  }
  return chosen;
}

async function hasRows(sheet: Sheet): Promise<boolean> {
  for await (const rows of sheet.rows()) if (rows.length > 0) return true;
  return false;
}

async function hasHeader(sheet: Sheet, columns: readonly Column[]): Promise<boolean> {
  const rows = underHeader(sheet.rows(), new ColumnFinder(columns));
  try {
    return !(await rows.next()).done;
  } catch (error) {
    if (error instanceof NoHeader) return false;
    throw error;
  } finally {
    await rows.return();
  }
}
