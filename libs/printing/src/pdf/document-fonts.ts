import { entryOf } from '#values/collections';
import { FontSubset } from './font-subset';
import type { Weight } from './marks';
import { COMMON_CHARACTERS, FALLBACK, isCommon, MAIN, runsOf, tableOfCommon } from './typeface';

/** Text in one font. */
export interface Run {
  readonly font: string;
  readonly scale: number;
  /** For each character, as it stands inside a PDF string. */
  readonly codes: readonly string[];
}

const COMMON_CODES = tableOfCommon((_, index) => literalCode(index + 1));
const COMMON_NAMES: Readonly<Record<Weight, string>> = { regular: 'R', bold: 'B' };
const LAST_CODE = 0xffff;

/** With and without hinting, each made when it is first needed. */
const commonFonts = new Map<boolean, { name: string; subset: FontSubset }[]>();

/** The fonts of one PDF. Only the fallback's subset depends on the text, and only on this document's. */
export class DocumentFonts {
  private readonly fallbackCodes = new Map<Weight, Map<string, number>>();

  encode(text: string, weight: Weight): Run[] {
    if (isCommon(text)) return [commonRun(text, weight)];
    return runsOf(text).map((run) => (isCommon(run) ? commonRun(run, weight) : this.fallbackRun(run, weight)));
  }

  /** Gives the fonts' dictionaries by name. */
  embedIn(pdf: PDFKit.PDFDocument, isHinted: boolean): Record<string, PDFKit.PDFKitReference> {
    const common = entryOf(commonFonts, isHinted, () =>
      (['regular', 'bold'] as const).map((weight) => ({
        name: COMMON_NAMES[weight],
        subset: new FontSubset(MAIN[weight], COMMON_CHARACTERS, isHinted),
      })),
    );
    const fallbacks = [...this.fallbackCodes].map(([weight, codes]) => ({
      name: fallbackName(weight),
      subset: new FontSubset(FALLBACK[weight], [...codes.keys()], isHinted),
    }));
    const fonts: Record<string, PDFKit.PDFKitReference> = {};
    for (const { name, subset } of [...common, ...fallbacks]) {
      (fonts[name] = pdf.ref(subset.embedIn(pdf))).end(undefined);
    }
    return fonts;
  }

  private fallbackRun(text: string, weight: Weight): Run {
    const known = entryOf(this.fallbackCodes, weight, () => new Map<string, number>());
    const codes: string[] = [];
    for (const character of text) {
      if (!known.has(character) && known.size < LAST_CODE) known.set(character, known.size + 1);
      codes.push(literalCode(known.get(character) ?? 0));
    }
    return { font: fallbackName(weight), scale: FALLBACK[weight].scale, codes };
  }
}

function commonRun(text: string, weight: Weight): Run {
  const codes: string[] = [];
  for (let index = 0; index < text.length; index++) codes.push(COMMON_CODES[text.charCodeAt(index)] as string);
  return { font: COMMON_NAMES[weight], scale: 1, codes };
}

/** Two bytes, escaped where they would end the string or be read as a line's end. */
function literalCode(code: number): string {
  return String.fromCharCode(code >> 8, code & 0xff)
    .replace(/[\\()]/g, '\\$&')
    .replaceAll('\r', '\\r')
    .replaceAll('\n', '\\n');
}

function fallbackName(weight: Weight): string {
  return `${COMMON_NAMES[weight]}2`;
}
