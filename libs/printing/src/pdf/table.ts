import { chunksOf } from '#values/collections';
import { type Align, type Block, lineAt } from './blocks';
import { box, type Mark, type Style } from './marks';
import { linesOf } from './text';
import { BODY, COLOUR, type Span, STYLE } from './theme';

export interface Column {
  readonly title: string;
  /** The one column without a width takes what the others leave. */
  readonly width?: number;
  readonly align?: Align;
}

/** Text, or text with a smaller note under it. */
export type Cell = string | readonly [text: string, note: string];

interface CellLine {
  readonly text: string;
  readonly style: Style;
}

const SIDE_PADDING = 4;
/** Only a row that might not fit on any page is continued in another. */
const MOST_LINES_IN_A_ROW = 45;

/** Makes a table's rows one at a time. Each knows the header, to repeat it at the top of a page. */
export class Table {
  readonly header: Block;
  private readonly columns: readonly (Span & { align: Align })[];

  constructor(
    columns: readonly Column[],
    private readonly span: Span = BODY,
    private readonly style: Style = STYLE.cell,
    private readonly padding = 2.5,
  ) {
    const rest = span.width - columns.reduce((taken, { width = 0 }) => taken + width, 0);
    let right = span.x;
    this.columns = columns.map(({ width = rest, align = 'left' }) => {
      right += width;
      return { x: right - width + SIDE_PADDING, width: width - 2 * SIDE_PADDING, align };
    });
    const titles = columns.map(({ title }) => title);
    const { height, marks } = this.band(this.wrap(titles, STYLE.column), 3.5);
    this.header = { height, marks: [box(span.x, 0, span.width, height, COLOUR.tint), ...marks], keepWithNext: true };
  }

  row(cells: readonly Cell[], style: Style = this.style): Block[] {
    const wrapped = this.wrap(cells, style);
    if (wrapped.every((lines) => lines.length <= MOST_LINES_IN_A_ROW)) return [this.ruled(wrapped)];
    const parts = wrapped.map((lines) => chunksOf(lines, MOST_LINES_IN_A_ROW));
    const length = Math.max(...parts.map((chunks) => chunks.length));
    return Array.from({ length }, (_, part) => this.ruled(parts.map((chunks) => chunks[part] ?? [])));
  }

  /** The header, the rows, and a total in bold, which never opens a page alone. */
  of(rows: readonly (readonly Cell[])[], total?: readonly Cell[]): Block[] {
    const blocks = [this.header, ...rows.flatMap((cells) => this.row(cells))];
    if (!total) return blocks;
    const last = blocks.splice(-1).map((block) => ({ ...block, keepWithNext: true }));
    return [...blocks, ...last, ...this.row(total, STYLE.total)];
  }

  private wrap(cells: readonly Cell[], style: Style): CellLine[][] {
    return this.columns.map(({ width }, index) => {
      const cell = cells[index] ?? '';
      const wrapped = (content: string, style: Style): CellLine[] =>
        linesOf(content, style, width).map((text) => ({ text, style }));
      return typeof cell === 'string'
        ? wrapped(cell, style)
        : [...wrapped(cell[0], style), ...wrapped(cell[1], STYLE.note)];
    });
  }

  private ruled(cells: readonly (readonly CellLine[])[]): Block {
    const { height, marks } = this.band(cells, this.padding);
    marks.push(box(this.span.x, height - 0.5, this.span.width, 0.5, COLOUR.rule));
    return { height, marks, header: this.header };
  }

  private band(cells: readonly (readonly CellLine[])[], padding: number): { height: number; marks: Mark[] } {
    const marks: Mark[] = [];
    let bottom = padding;
    this.columns.forEach((column, index) => {
      let y = padding;
      for (const { text, style } of cells[index] ?? []) {
        marks.push(lineAt(y, text, style, column, column.align));
        y += style.leading;
      }
      bottom = Math.max(bottom, y);
    });
    return { height: bottom + padding, marks };
  }
}
