/** What a page is made of. Lengths are in points, from the top left corner. */

export type Weight = 'regular' | 'bold';

/** Such as "#1d2733". */
export type Colour = `#${string}`;

export interface Style {
  readonly weight: Weight;
  readonly size: number;
  /** From one baseline to the next. */
  readonly leading: number;
  readonly colour: Colour;
}

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** One line of text; `y` is its baseline. */
export interface TextMark {
  readonly kind: 'text';
  readonly x: number;
  readonly y: number;
  readonly text: string;
  readonly style: Style;
}

export interface BoxMark extends Box {
  readonly kind: 'box';
  readonly colour: Colour;
}

/** Black boxes measured in a QR code's modules, each `module` points wide. */
export interface CodeMark {
  readonly kind: 'code';
  readonly x: number;
  readonly y: number;
  readonly module: number;
  readonly boxes: readonly Box[];
}

/** Marks moved down by `y`. */
export interface GroupMark {
  readonly kind: 'group';
  readonly y: number;
  readonly marks: readonly Mark[];
}

export type Mark = TextMark | BoxMark | CodeMark | GroupMark;

/** A document laid out, and ready for any painter. */
export interface Layout {
  readonly title: string;
  readonly author: string;
  /** An ISO date. It stands in for the time of printing, which must not reach the bytes. */
  readonly date: string;
  /** Made one at a time, so that a long document is never whole in memory. */
  readonly pages: Iterable<readonly Mark[]>;
  readonly footer: (page: number, pages: number) => readonly Mark[];
}

export function box(x: number, y: number, width: number, height: number, colour: Colour): BoxMark {
  return { kind: 'box', x, y, width, height, colour };
}

export function lowered(y: number, marks: readonly Mark[]): GroupMark {
  return { kind: 'group', y, marks };
}
