import { LIMITS } from './limits';
import type { Lines } from './lines';
import type { Row, Shortcut } from './row';

export interface Dialect {
  readonly delimiter: string;
  /** False for a writer that leaves quotes inside a quoted value as they are. */
  readonly escapesQuotes?: boolean;
}

const UNCLOSED = 'a quote is opened and never closed';
const CUT_SHORT = 'the file ends in the middle of this row, so it may have been cut short';

/**
 * Reads CSV and its kin. CSV libraries lose either a row's line or all the rows after a stray quote; here a stray quote
 * costs only its own row.
 */
export async function* delimitedRows(
  batches: AsyncIterable<Lines>,
  dialect: Dialect,
  currentShortcut?: () => Shortcut | undefined,
): AsyncGenerator<Row[]> {
  let waiting: string[] = [];
  let narrowest = Infinity;
  let nextLine = 1;

  function read(lines: string[], isEnd: boolean): Row[] {
    const rows: Row[] = [];
    const readQuickly = currentShortcut?.()?.(lines, nextLine);
    let at = 0;
    while (at < lines.length) {
      const text = lines[at] ?? '';
      const line = nextLine + at;
      const readAlready = readQuickly?.(at);
      if (readAlready?.linesRead) {
        rows.push(readAlready);
        at += readAlready.linesRead;
        continue;
      }
      let cells = splitCells(text, dialect);
      let span = 1;
      if (!cells && !isEnd && lines.length - at < LIMITS.linesInRow) break;
      if (!cells) [cells, span] = splitAcrossLines(lines.slice(at, at + LIMITS.linesInRow), dialect);
      rows.push(cells ? { line, cells } : { line, cells: splitPlain(text, dialect.delimiter), fault: UNCLOSED, text });
      at += span;
    }
    waiting = lines.slice(at);
    nextLine += at;
    return rows;
  }

  for await (const { lines, unended } of batches) {
    const rows = read(waiting.length > 0 ? waiting.concat(lines) : lines, unended !== undefined);
    const last = unended ? rows.pop() : undefined;
    for (const { cells } of rows) if (cells.length > 1 && cells.length < narrowest) narrowest = cells.length;
    if (last) {
      // Some writers leave off empty last cells, but not in the last row alone.
      const isCut = last.cells.length < narrowest && narrowest < Infinity && last.cells.join('').trim() !== '';
      rows.push(isCut ? { fault: CUT_SHORT, text: lines.at(-1), ...last } : last);
    }
    yield rows;
  }
}

/** Undefined if a quote is still open at the end of the text. */
export function splitCells(text: string, dialect: Dialect): string[] | undefined {
  if (!text.includes('"')) return splitPlain(text, dialect.delimiter);
  // A writer that escapes nothing quotes everything; any other line has been through a spreadsheet since.
  const isResaved = dialect.escapesQuotes === false && !text.trimEnd().endsWith('"');
  return splitQuoted(text, isResaved ? { delimiter: dialect.delimiter } : dialect)?.cells;
}

/** About twice as quick as `String.split` on short lines. */
function splitPlain(text: string, delimiter: string): string[] {
  const cells: string[] = [];
  let start = 0;
  for (let end; (end = text.indexOf(delimiter, start)) >= 0; start = end + 1) cells.push(text.slice(start, end));
  cells.push(text.slice(start));
  return cells;
}

/** The cells, and how many lines they take. Only well-formed quoting may join lines. */
function splitAcrossLines(lines: readonly string[], dialect: Dialect): [string[] | undefined, number] {
  let text = lines[0] ?? '';
  for (let span = 2; span <= lines.length && dialect.escapesQuotes !== false; span++) {
    const line = lines[span - 1] ?? '';
    text += `\n${line}`;
    if (text.length > LIMITS.rowCharacters) break;
    const split = line.includes('"') ? splitQuoted(text, dialect) : undefined;
    if (split) return split.isWellFormed ? [split.cells, span] : [undefined, 1];
  }
  return [undefined, 1];
}

function splitQuoted(text: string, dialect: Dialect): { cells: string[]; isWellFormed: boolean } | undefined {
  const { delimiter, escapesQuotes = true } = dialect;
  const cells: string[] = [];
  let isWellFormed = true;
  for (let start = 0; start <= text.length;) {
    const opening = afterSpaces(text, start);
    const isQuoted = text[opening] === '"';
    const closing = isQuoted ? closingQuote(text, opening, dialect) : start;
    if (closing < 0) return undefined;
    const next = text.indexOf(delimiter, closing);
    const end = next < 0 ? text.length : next;
    if (isQuoted && afterSpaces(text, closing + 1) === end) {
      const inner = text.slice(opening + 1, closing);
      cells.push(escapesQuotes && inner.includes('"') ? inner.replaceAll('""', '"') : inner);
    } else {
      // The quotes of `"Kowalski" sp. z o.o.` are part of the text.
      cells.push(text.slice(start, end));
      if (isQuoted) isWellFormed = false;
    }
    start = end + 1;
  }
  return { cells, isWellFormed };
}

function closingQuote(text: string, opening: number, { delimiter, escapesQuotes = true }: Dialect): number {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    if (escapesQuotes) {
      if (text[at + 1] !== '"') return at;
      at++;
    } else {
      // With no escapes, only the next value's opening quote or the line's end shows that this value is over.
      const next = afterSpaces(text, at + 1);
      if (next === text.length || (text[next] === delimiter && text[afterSpaces(text, next + 1)] === '"')) return at;
    }
  }
  return -1;
}

function afterSpaces(text: string, start: number): number {
  let at = start;
  while (text[at] === ' ') at++;
  return at;
}
