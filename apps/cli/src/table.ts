import { printable } from './output';

export type Cell = string | number | undefined;

/** Aligned columns under a header. Columns of numbers and amounts are set to the right. */
export function table(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const textOf = (cell: Cell): string => printable(String(cell ?? ''));
  const columns = header.map((title, column) => ({
    width: rows.reduce((widest, row) => Math.max(widest, textOf(row[column]).length), title.length),
    numeric: rows.every((row) => /^(-?\d+(\.\d+)?)?$/.test(textOf(row[column]))),
  }));
  const line = (cells: readonly Cell[]): string =>
    columns
      .map(({ width, numeric }, column) => textOf(cells[column])[numeric ? 'padStart' : 'padEnd'](width))
      .join('  ')
      .trimEnd();
  return [header, columns.map(({ width }) => '─'.repeat(width)), ...rows].map(line).join('\n');
}

/** A titled table, or nothing if it has no rows. */
export function section(title: string, header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return rows.length === 0 ? '' : `${title}\n${table(header, rows)}`;
}

export function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
