import type { Style, Weight } from './marks';
import { FALLBACK, isCommon, MAIN, tableOfCommon } from './typeface';

const COMMON_WIDTHS: Readonly<Record<Weight, readonly number[]>> = {
  regular: tableOfCommon((character) => MAIN.regular.widthOf(character)),
  bold: tableOfCommon((character) => MAIN.bold.widthOf(character)),
};

/** Anyone's text made fit to draw: accents composed, controls turned to spaces, invisible formatting dropped. */
export function drawable(text: string): string {
  if (isCommon(text)) return text;
  return text
    .replace(/\p{Cs}/gu, '\ufffd')
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ')
    .replace(/[\p{Cf}\p{Variation_Selector}]/gu, '')
    .normalize('NFC');
}

export function widthOf(text: string, { weight, size }: Style): number {
  const common = COMMON_WIDTHS[weight];
  let width = 0;
  for (let index = 0; index < text.length; index++) {
    const known = common[text.charCodeAt(index)];
    if (known !== undefined) {
      width += known;
      continue;
    }
    const character = String.fromCodePoint(text.codePointAt(index) ?? 0);
    width += FALLBACK[weight].widthOf(character) * FALLBACK[weight].scale;
    index += character.length - 1;
  }
  return (width * size) / 1000;
}

/** The commonest legal form, which ends many names and reads badly in pieces. */
const WORDS = /sp\. z o\. ?o\.[^ ]*|[^ ]+/gi;

/** Breaks at spaces, and inside a word only if it is wider than a whole line. Nothing is ever cut off. */
export function linesOf(text: string, style: Style, width: number): string[] {
  const whole = drawable(text);
  if (widthOf(whole, style) <= width) return whole === '' ? [] : [whole];
  const lines: string[] = [];
  let line = '';
  for (const word of whole.match(WORDS) ?? []) {
    const longer = line === '' ? word : `${line} ${word}`;
    if (widthOf(longer, style) <= width) {
      line = longer;
      continue;
    }
    if (line !== '') lines.push(line);
    line = '';
    for (const character of word) {
      if (line !== '' && widthOf(line + character, style) > width) {
        lines.push(line);
        line = '';
      }
      line += character;
    }
  }
  return line === '' ? lines : [...lines, line];
}

/** For running heads, which repeat what stands in full elsewhere. */
export function shortened(text: string, style: Style, width: number): string {
  const [first = '', ...rest] = linesOf(text, style, width - widthOf('…', style));
  return rest.length === 0 ? first : `${first}…`;
}
