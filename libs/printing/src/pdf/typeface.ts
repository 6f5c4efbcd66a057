import { readFileSync } from 'node:fs';
import { create, type Font } from 'fontkit';
import type { Weight } from './marks';

/** Every document embeds all of these, so that one subset of the font, made once, serves them all. */
export const COMMON_CHARACTERS: readonly string[] = [
  ...Array.from({ length: 95 }, (_, index) => String.fromCharCode(32 + index)),
  ...'ĄĆĘŁŃÓŚŹŻąćęłńóśźżäéöü„”’–—−×·…§',
];

/** Lato's own space is too narrow to part the groups of digits in an amount or an account number. */
const SPACE_WIDTH = 250;

/** A font file, parsed when it is first needed. */
export class Typeface {
  private parsed?: Font;
  private readonly widths = new Map([[' ', SPACE_WIDTH]]);

  constructor(
    private readonly module: string,
    /** Brings its letters to the size of the main typeface's. */
    readonly scale = 1,
  ) {}

  get file(): string {
    return require.resolve(this.module);
  }

  get font(): Font {
    return (this.parsed ??= create(readFileSync(this.file)) as Font);
  }

  /** In thousandths of the font size. A character that the font lacks is as wide as the box drawn for it. */
  widthOf(character: string): number {
    let width = this.widths.get(character);
    if (width === undefined) {
      const { advanceWidth } = this.font.glyphForCodePoint(character.codePointAt(0) ?? 0);
      this.widths.set(character, (width = Math.round((advanceWidth * 1000) / this.font.unitsPerEm)));
    }
    return width;
  }
}

export const MAIN: Readonly<Record<Weight, Typeface>> = {
  regular: new Typeface('@expo-google-fonts/lato/400Regular/Lato_400Regular.ttf'),
  bold: new Typeface('@expo-google-fonts/lato/700Bold/Lato_700Bold.ttf'),
};

/** For all other characters. Carlito is drawn from Lato, and adds Cyrillic, Greek and the rest of Latin. */
export const FALLBACK: Readonly<Record<Weight, Typeface>> = {
  regular: new Typeface('@expo-google-fonts/carlito/400Regular/Carlito_400Regular.ttf', 1.08),
  bold: new Typeface('@expo-google-fonts/carlito/700Bold/Carlito_700Bold.ttf', 1.08),
};

const COMMON = COMMON_CHARACTERS.join('').replace(/[\\\]^-]/g, '\\$&');
const IS_COMMON = tableOfCommon(() => true);
const RUNS = new RegExp(`[${COMMON}\u00a0]+|[^${COMMON}\u00a0]+`, 'g');

export function isCommon(text: string): boolean {
  for (let index = 0; index < text.length; index++) if (!IS_COMMON[text.charCodeAt(index)]) return false;
  return true;
}

/** Text cut into stretches that are each wholly common or wholly not. */
export function runsOf(text: string): string[] {
  return text.match(RUNS) ?? [];
}

/** A look-up by character code. A no-break space has done its work once lines are broken, and becomes a space. */
export function tableOfCommon<Value>(valueOf: (character: string, index: number) => Value): Value[] {
  const table = new Array<Value>(Math.max(...COMMON_CHARACTERS.map((character) => character.charCodeAt(0))) + 1);
  COMMON_CHARACTERS.forEach((character, index) => (table[character.charCodeAt(0)] = valueOf(character, index)));
  table[0xa0] = valueOf(' ', 0);
  return table;
}
