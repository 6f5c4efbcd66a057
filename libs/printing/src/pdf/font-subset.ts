import { chunksOf, distinct } from '#values/collections';
import { withoutHinting } from './font-hinting';
import { addDeflated, deflate } from './streams';
import type { Typeface } from './typeface';

function hexCode(code: number): string {
  return code.toString(16).padStart(4, '0');
}

/** pdfkit writes an object of a kind that it does not know as its text. That saves spelling a long list for each file. */
class Verbatim {
  readonly [Symbol.toStringTag] = 'Verbatim';

  constructor(private readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

/**
 * Some characters of a typeface, ready to embed in any number of PDFs. A character's code is its index plus one. Each
 * has a code of its own even where the font has no glyph, so text that shows as boxes can still be copied and found.
 */
export class FontSubset {
  private readonly program: Uint8Array;
  private readonly programLength: number;
  private readonly glyphsByCode: Uint8Array;
  private readonly unicodeByCode: Uint8Array;
  private readonly widths: Verbatim;
  private readonly name: string;
  private readonly metrics: object;

  constructor(typeface: Typeface, characters: readonly string[], isHinted: boolean) {
    const { font } = typeface;
    const glyphs = characters.map((character) => font.glyphForCodePoint(character.codePointAt(0) ?? 0));
    const subset = font.createSubset();
    for (const glyph of glyphs) subset.includeGlyph(glyph);
    const program = isHinted ? subset.encode() : withoutHinting(subset.encode());
    // A subset numbers its glyphs in the order of inclusion, after the missing-glyph box.
    const included = distinct([0, ...glyphs.map(({ id }) => id)]);
    const glyphsByCode = [0, ...glyphs.map(({ id }) => included.indexOf(id))].map(hexCode).join('');
    const scaled = (length: number): number => Math.round((length * 1000) / font.unitsPerEm);

    this.program = deflate(program);
    this.programLength = program.length;
    this.glyphsByCode = deflate(Buffer.from(glyphsByCode, 'hex'));
    this.unicodeByCode = deflate(Buffer.from(unicodeMap(characters)));
    this.widths = new Verbatim(`[${characters.map((character) => typeface.widthOf(character)).join(' ')}]`);
    this.name = `GROSZA+${font.postscriptName}`;
    this.metrics = {
      FontBBox: [font.bbox.minX, font.bbox.minY, font.bbox.maxX, font.bbox.maxY].map(scaled),
      Ascent: scaled(font.ascent),
      Descent: scaled(font.descent),
      CapHeight: scaled(font.capHeight),
    };
  }

  /** Gives the entries of the font's dictionary. */
  embedIn(pdf: PDFKit.PDFDocument): object {
    const SYMBOLIC = 4;
    const descriptor = pdf.ref({
      Type: 'FontDescriptor',
      FontName: this.name,
      Flags: SYMBOLIC,
      ItalicAngle: 0,
      StemV: 0,
      ...this.metrics,
      FontFile2: addDeflated(pdf, this.program, { Length1: this.programLength }),
    });
    descriptor.end(undefined);
    const glyphs = pdf.ref({
      Type: 'Font',
      Subtype: 'CIDFontType2',
      BaseFont: this.name,
      // pdfkit writes a String object as text, and a plain string as a name.
      CIDSystemInfo: { Registry: new String('Adobe'), Ordering: new String('Identity'), Supplement: 0 },
      FontDescriptor: descriptor,
      W: [1, this.widths],
      CIDToGIDMap: addDeflated(pdf, this.glyphsByCode),
    });
    glyphs.end(undefined);
    return {
      Type: 'Font',
      Subtype: 'Type0',
      BaseFont: this.name,
      Encoding: 'Identity-H',
      DescendantFonts: [glyphs],
      ToUnicode: addDeflated(pdf, this.unicodeByCode),
    };
  }
}

function unicodeMap(characters: readonly string[]): string {
  const MOST_IN_A_SECTION = 100;
  const pairs = characters.map(
    (character, index) => `<${hexCode(index + 1)}> <${Buffer.from(character, 'utf16le').swap16().toString('hex')}>`,
  );
  return [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <0000> <ffff> endcodespacerange',
    ...chunksOf(pairs, MOST_IN_A_SECTION).map((some) => `${some.length} beginbfchar\n${some.join('\n')}\nendbfchar`),
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ].join('\n');
}
