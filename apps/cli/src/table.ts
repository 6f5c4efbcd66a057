import { printable } from './output';

export type Cell = string | number | undefined;

/** Aligned columns under a header. Columns of numbers and amounts are set to the right. */
export function table(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const body = rows.map((row) => header.map((_, column) => printable(String(row[column] ?? ''))));
  const columns = header.map((title, column) => ({
    width: body.reduce((widest, row) => Math.max(widest, row[column]?.length ?? 0), title.length),
    numeric: body.every((row) => /^(-?\d+(\.\d+)?)?$/.test(row[column] ?? '')),
  }));
  const line = (cells: readonly string[]): string =>
    columns
      .map(({ width, numeric }, column) => (numeric ? cells[column]?.padStart(width) : cells[column]?.padEnd(width)))
      .join('  ')
      .trimEnd();
  return [header, columns.map(({ width }) => '─'.repeat(width)), ...body].map(line).join('\n');
}

/** A titled table, or nothing if it has no rows. */
export function section(title: string, header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return rows.length === 0 ? '' : `${title}\n${table(header, rows)}`;
}

export function paragraphs(...parts: readonly (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
