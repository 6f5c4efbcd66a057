import { Refusal } from '#values/refusal';
import { type Column, ColumnFinder } from './columns';
import { type DateOrder, withIsoDates } from './dates';
import { delimitedRows } from './delimited';
import { decode } from './encoding';
import { delimiterOf, underHeader } from './header';
import { contentOf, fromDisk, type InputFile, peek } from './input-file';
import { linesOf } from './lines';
import { jsonRows, ObjectReader } from './objects';
import type { Row } from './row';

export interface TableOptions {
  /** Each of these is found from the file unless it is given. */
  readonly encoding?: string;
  readonly delimiter?: string;
  readonly dateOrder?: DateOrder;
  /** Told of whatever the file holds that is not read. */
  readonly warn?: (warning: string) => void;
}

/**
 * Streams a table from CSV, TSV, JSON Lines or xlsx, gzipped or not; the content decides which, never the name. Each
 * row's cells are in the order of `columns`, trimmed, and empty where the file has none.
 */
export function readTable(
  file: InputFile,
  columns: readonly Column[],
  options: TableOptions = {},
): AsyncGenerator<Row[]> {
  return fromDisk(file, (path) =>
    withIsoDates(() => rowsOf(path, finderOf(columns, options), options), datesAmong(columns), options.dateOrder),
  );
}

/** The same from objects that are already parsed. Their `line` is their place in the list, from 1. */
export function readObjects(
  objects: readonly unknown[],
  columns: readonly Column[],
  options: TableOptions = {},
): AsyncGenerator<Row[]> {
  const reader = new ObjectReader(finderOf(columns, options));
  const read = (): Row[][] => [objects.map((object, index) => reader.rowOf(object, index + 1))];
  return withIsoDates(read, datesAmong(columns), options.dateOrder);
}

async function* rowsOf(path: string, finder: ColumnFinder, options: TableOptions): AsyncGenerator<Row[]> {
  const [head, batches] = await peek(linesOf(decode(contentOf(path), options.encoding)));
  const lines = head?.lines ?? [];
  if (lines.length === 0) throw new Refusal('the file is empty');
  if (lines.some((line) => /^\s*\{/.test(line))) return yield* jsonRows(batches, finder);
  const delimiter = options.delimiter ?? delimiterOf(lines, finder);
  yield* underHeader(delimitedRows(batches, { delimiter }), finder);
}

function finderOf(columns: readonly Column[], { warn }: TableOptions): ColumnFinder {
  return new ColumnFinder(columns, (header) => warn?.(`the column "${header}" is not known and was ignored`));
}

function datesAmong(columns: readonly Column[]): number[] {
  return columns.flatMap(({ isDate }, column) => (isDate ? [column] : []));
}
