import { entryOf } from '#values/collections';
import type { DocumentFonts } from './document-fonts';
import type { CodeMark, Colour, Mark, TextMark } from './marks';
import { PAGE } from './theme';

/** Lengths are written as whole twentieths of a point, which is finer than a printer and quick to spell. */
const UNITS_A_POINT = 20;
const units = (points: number): number => Math.round(points * UNITS_A_POINT);

const fillOperators = new Map<Colour, string>();

/** The PDF operators that draw these marks. They leave the graphics state as they found it. */
export function contentOf(marks: readonly Mark[], fonts: DocumentFonts): Buffer {
  const content = new Content(fonts);
  content.draw(marks, 0);
  return Buffer.from(`q ${1 / UNITS_A_POINT} 0 0 ${1 / UNITS_A_POINT} 0 0 cm\n${content.operators}Q\n`, 'latin1');
}

class Content {
  operators = '';
  private colour = '';
  private font = '';
  private fontSize = 0;

  constructor(private readonly fonts: DocumentFonts) {}

  draw(marks: readonly Mark[], top: number): void {
    for (const mark of marks) {
      // PDF measures from the foot of the page.
      const y = PAGE.height - top - mark.y;
      switch (mark.kind) {
        case 'group':
          this.draw(mark.marks, top + mark.y);
          break;
        case 'text':
          this.text(mark, y);
          break;
        case 'box':
          this.fillWith(mark.colour);
          this.operators += `${units(mark.x)} ${units(y)} ${units(mark.width)} ${-units(mark.height)} re f\n`;
          break;
        case 'code':
          this.code(mark, y);
      }
    }
  }

  private text({ x, text, style }: TextMark, y: number): void {
    this.fillWith(style.colour);
    this.operators += `BT ${units(x)} ${units(y)} Td`;
    for (const { font, scale, codes } of this.fonts.encode(text, style.weight)) {
      const size = units(style.size * scale);
      if (font !== this.font || size !== this.fontSize) this.operators += `/${font} ${size} Tf`;
      this.font = font;
      this.fontSize = size;
      this.operators += `(${codes})Tj`;
    }
    this.operators += ' ET\n';
  }

  /** One path for the whole code, so that no hairlines show between its modules. */
  private code({ x, module, boxes }: CodeMark, y: number): void {
    this.operators += `q 0 g ${units(module)} 0 0 ${-units(module)} ${units(x)} ${units(y)} cm\n`;
    for (const box of boxes) this.operators += `${box.x} ${box.y} ${box.width} ${box.height} re\n`;
    this.operators += 'f Q\n';
  }

  private fillWith(colour: Colour): void {
    if (colour === this.colour) return;
    this.colour = colour;
    this.operators += entryOf(fillOperators, colour, () => {
      const channels = [...Buffer.from(colour.slice(1), 'hex')].map((channel) => (channel / 255).toFixed(3));
      return `${channels.join(' ')} rg\n`;
    });
  }
}
