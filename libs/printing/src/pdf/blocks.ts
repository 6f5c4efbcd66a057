import { lowered, type Mark, type Style } from './marks';
import { linesOf, widthOf } from './text';
import { BODY, PAGE, type Span, STYLE } from './theme';

/** A band of the page that is never split. Its marks are measured from its own top. */
export interface Block {
  readonly height: number;
  readonly marks: readonly Mark[];
  /** A heading stays on the page of what follows it. */
  readonly keepWithNext?: boolean;
  readonly startsPage?: boolean;
  /** Drawn first if this block opens a page: its table's header. */
  readonly header?: Block;
}

export type Align = 'left' | 'right' | 'centre';

export const NOTHING: Block = { height: 0, marks: [] };

export function gap(height: number): Block {
  return { height, marks: [], keepWithNext: true };
}

/** One line that is known to fit, with its top at `y`. */
export function lineAt(y: number, line: string, style: Style, { x, width }: Span, align: Align): Mark {
  const slack = align === 'left' ? 0 : width - widthOf(line, style);
  const baseline = y + style.leading / 2 + style.size * 0.36;
  return { kind: 'text', x: x + (align === 'centre' ? slack / 2 : slack), y: baseline, text: line, style };
}

export function text(content: string, style: Style, span: Span = BODY, align: Align = 'left'): Block {
  const lines = linesOf(content, style, span.width);
  const marks = lines.map((line, index) => lineAt(index * style.leading, line, style, span, align));
  return { height: lines.length * style.leading, marks };
}

/** Text of any length, a block a line, so that it can run over pages. It keeps the writer's line breaks. */
export function paragraph(content: string, style: Style = STYLE.body): Block[] {
  return content
    .split(/\r\n?|\n/)
    .flatMap((part) => linesOf(part, style, BODY.width))
    .map((line) => ({ height: style.leading, marks: [lineAt(0, line, style, BODY, 'left')] }));
}

export function heading(title: string, span: Span = BODY): Block {
  return { ...stacked([gap(14), text(title, STYLE.heading, span), gap(4)]), keepWithNext: true };
}

export function stacked(blocks: Iterable<Block>): Block {
  const marks: Mark[] = [];
  let height = 0;
  for (const block of blocks) {
    if (block.marks.length > 0) marks.push(lowered(height, block.marks));
    height += block.height;
  }
  return { height, marks };
}

export function sideBySide(blocks: readonly Block[]): Block {
  return {
    height: Math.max(0, ...blocks.map(({ height }) => height)),
    marks: blocks.map(({ marks }) => lowered(0, marks)),
  };
}

/** Fills pages from the top. Each after the first opens with the running head. */
export function* paginate(blocks: Iterable<Block>, runningHead: () => Block): Generator<Mark[]> {
  let page: Mark[] = [];
  let y: number = PAGE.top;
  const place = ({ height, marks }: Block): void => {
    if (marks.length > 0) page.push(lowered(y, marks));
    y += height;
  };
  let head: Block | undefined;
  for (const group of keptTogether(blocks)) {
    const height = group.reduce((sum, block) => sum + block.height, 0);
    if (page.length > 0 && (y + height > PAGE.bottom || group[0]?.startsPage)) {
      yield page;
      [page, y] = [[], PAGE.top];
      place((head ??= runningHead()));
      place(group[0]?.header ?? NOTHING);
    }
    group.forEach(place);
  }
  yield page;
}

function* keptTogether(blocks: Iterable<Block>): Generator<Block[]> {
  let group: Block[] = [];
  for (const block of blocks) {
    group.push(block);
    if (block.keepWithNext) continue;
    yield group;
    group = [];
  }
  if (group.length > 0) yield group;
}
