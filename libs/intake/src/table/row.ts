/** One row of a table, whatever kind of file it came from. */
export interface Row {
  /** Where it starts in its file, from 1. */
  readonly line: number;
  readonly cells: string[];
  /** Why its cells cannot be trusted. */
  readonly fault?: string;
  /** The row as it was written; kept only with a fault. */
  readonly text?: string;
  /** Set by a `Shortcut`: it stands for so many rows of a line each, and holds what they mean in place of cells. */
  readonly linesRead?: number;
}

/** A quicker way to read a delimited file's lines. It gives no row for a line that it leaves to the ordinary one. */
export type Shortcut = (lines: readonly string[], firstLine: number) => (index: number) => Row | undefined;

/** Rows travel in batches, because an `await` for each would cost more than reading it. */
export type Rows<Kind extends Row = Row> = AsyncIterable<Kind[]> | Iterable<Kind[]>;

/** A cell that cannot be read. It rejects its row, where a `Refusal` refuses the whole file. */
export class BadValue extends Error {}

/** A user's value as a message shows it. */
export function quoted(text: string): string {
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}
