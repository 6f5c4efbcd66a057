import type { Colour, Style, Weight } from './marks';

/** A4. */
export const PAGE = { width: 595.28, height: 841.89, top: 40, bottom: 786 } as const;

/** A stretch across the page. */
export interface Span {
  readonly x: number;
  readonly width: number;
}

export const BODY: Span = { x: 42, width: 511 };
export const LEFT_HALF: Span = { x: BODY.x, width: 240 };
export const RIGHT_HALF: Span = { x: BODY.x + 261, width: 250 };

export const COLOUR = {
  ink: '#1b2430',
  muted: '#5d6877',
  accent: '#12467b',
  tint: '#edf3fa',
  rule: '#d5dce5',
  paper: '#ffffff',
  warning: '#7a4b00',
  warningTint: '#fff4dc',
} as const;

function style(weight: Weight, size: number, leading: number, colour: Colour): Style {
  return { weight, size, leading, colour };
}

export const STYLE = {
  title: style('bold', 20, 24, COLOUR.accent),
  brand: style('bold', 13, 17, COLOUR.accent),
  figure: style('bold', 22, 28, COLOUR.accent),
  heading: style('bold', 10.5, 14, COLOUR.accent),
  lead: style('bold', 10.5, 14, COLOUR.ink),
  body: style('regular', 9, 12, COLOUR.ink),
  strong: style('bold', 9, 12, COLOUR.ink),
  cell: style('regular', 8.5, 11, COLOUR.ink),
  total: style('bold', 8.5, 11, COLOUR.ink),
  dense: style('regular', 7, 9, COLOUR.ink),
  column: style('bold', 7.5, 10, COLOUR.accent),
  note: style('regular', 7.5, 10, COLOUR.muted),
  warning: style('regular', 8, 11, COLOUR.warning),
} as const;

export function inset({ x, width }: Span, by: number): Span {
  return { x: x + by, width: width - 2 * by };
}
