import { Refusal } from '#values/refusal';
import { cleaned } from './cells';
import type { ColumnFinder } from './columns';
import { splitCells } from './delimited';
import { LIMITS } from './limits';
import { quoted, type Row, type Rows } from './row';

const DELIMITERS = [',', ';', '\t', '|'];

export interface Header {
  /** For each wanted column, its place in a row, or -1. */
  readonly places: readonly number[];
  readonly width: number;
}

/** The table is not of the kind that was looked for. */
export class NoHeader extends Refusal {}

/** The one that Excel's `sep=` line names, or else the one that makes the best header of an early line. */
export function delimiterOf(lines: readonly string[], finder: ColumnFinder): string {
  return bestDelimiter(lines, (cells) => finder.score(cells));
}

/** The same for a table without a header: the one that makes the most cells. */
export function commonestDelimiter(lines: readonly string[]): string {
  return bestDelimiter(lines, (cells) => cells.length);
}

function bestDelimiter(lines: readonly string[], scoreOf: (cells: string[]) => number): string {
  const named = /^\ufeff?"?sep=([^"])"?\s*$/i.exec(lines[0] ?? '')?.[1];
  if (named) return named;
  const early = lines.filter((line) => line.trim() !== '').slice(0, LIMITS.titleRows + 1);
  const scores = DELIMITERS.map((delimiter) =>
    Math.max(0, ...early.map((line) => scoreOf(splitCells(line, { delimiter })?.slice(0, LIMITS.columns) ?? []))),
  );
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}

/** Finds the header, and gives each row below it with clean cells in the order of the finder's columns. */
export async function* underHeader(
  batches: Rows,
  finder: ColumnFinder,
  onHeader?: (header: Header) => void,
): AsyncGenerator<Row[], void> {
  let early: Row[] = [];
  let arrange: ((rows: Row[]) => Row[]) | undefined;
  const start = (): Row[] => {
    const header = headerAmong(early.slice(0, LIMITS.titleRows + 1), finder);
    const at = early.indexOf(header);
    const places = placesUnder(header, finder);
    const width = header.cells.length;
    onHeader?.({ places, width });
    arrange = arranger(header.cells, places);
    // A row of data above the header, as in a sorted file, is no title.
    const isData = ({ cells }: Row): boolean => cells.filter(Boolean).length >= Math.max(4, width / 3);
    return arrange(early.filter((row, index) => index > at || (index < at && isData(row))));
  };
  for await (const rows of batches) {
    if (arrange) yield arrange(rows);
    else if ((early = early.concat(rows.filter((row) => !isEmpty(row.cells)))).length > LIMITS.titleRows) yield start();
  }
  if (!arrange && early.length > 0) yield start();
}

function headerAmong(rows: readonly Row[], finder: ColumnFinder): Row {
  const wide = rows.find(({ cells }) => cells.findLastIndex(Boolean) >= LIMITS.columns);
  if (wide) throw new Refusal(`line ${wide.line} has too many columns: the limit is ${LIMITS.columns}`);
  const scores = rows.map(({ cells }) => finder.score(cells));
  const best = Math.max(0, ...scores);
  const header = rows[scores.indexOf(best)];
  if (header && best >= Math.min(2, finder.columns.length)) return header;
  const required = finder.columns.filter((column) => column.required).map(({ name }) => name);
  throw new NoHeader(
    `no header row names the columns ${required.join(', ')}; the file starts with ${quoted(rows[0]?.cells.join(',') ?? '')}`,
  );
}

function placesUnder({ line, cells }: Row, finder: ColumnFinder): number[] {
  const places = finder.placesIn(cells.slice(0, LIMITS.columns));
  const missing = finder.columns.filter(({ required }, column) => required && places[column] === -1);
  if (missing.length > 0) {
    throw new NoHeader(`the header on line ${line} has no column ${missing.map(({ name }) => name).join(', ')}`);
  }
  return places;
}

/** Puts cells in the wanted order. Empty rows are not rows, nor is a header repeated where files were joined. */
function arranger(headers: readonly string[], places: readonly number[]): (rows: Row[]) => Row[] {
  const width = headers.length;
  const empty = places.map(() => '');
  const present = places.flatMap((place, column) => (place < 0 ? [] : [{ place, column }]));
  const titles = headers.map(cleaned);
  const isHeader = (cells: readonly string[]): boolean =>
    titles.every((title, place) => cleaned(cells[place] ?? '') === title);

  return (rows) => {
    const arranged: Row[] = [];
    for (const row of rows) {
      if (row.linesRead) {
        arranged.push(row);
        continue;
      }
      const { line, cells: written } = row;
      const first = cleaned(written[0] ?? '');
      if ((first.length === 0 && isEmpty(written)) || (first === titles[0] && isHeader(written))) continue;
      const cells = empty.slice();
      for (const { place, column } of present) cells[column] = cleaned(written[place] ?? '');
      if (row.fault) arranged.push({ ...row, cells });
      else if (written.length <= width || isEmpty(written.slice(width))) arranged.push({ line, cells });
      else {
        const fault = `the row has ${written.length} cells for ${width} columns; a value that holds the delimiter needs quotes`;
        arranged.push({ line, cells, fault, text: written.join(' | ') });
      }
    }
    return arranged;
  };
}

function isEmpty(cells: readonly string[]): boolean {
  return cells.every((cell) => cleaned(cell) === '');
}
