import { entryOf } from '#values/collections';
import type { DocumentFonts } from './document-fonts';
import type { CodeMark, Colour, Mark, TextMark } from './marks';
import { Operators } from './operators';
import { PAGE } from './theme';

/** Lengths are written as whole twentieths of a point, which is finer than a printer and quick to spell. */
const UNITS_A_POINT = 20;
const units = (points: number): number => Math.round(points * UNITS_A_POINT);

const fillOperators = new Map<Colour, string>();

/** The PDF operators that draw these marks. They leave the graphics state as they found it. */
export function contentOf(marks: readonly Mark[], fonts: DocumentFonts): Buffer {
  const content = new Content(fonts);
  content.operators.write(`q ${1 / UNITS_A_POINT} 0 0 ${1 / UNITS_A_POINT} 0 0 cm\n`);
  content.draw(marks, 0);
  return content.operators.write('Q\n').bytes();
}

class Content {
  readonly operators = new Operators();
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
          this.rectangle(units(mark.x), units(y), units(mark.width), -units(mark.height)).write(' f\n');
          break;
        case 'code':
          this.code(mark, y);
      }
    }
  }

  private text({ x, text, style }: TextMark, y: number): void {
    this.fillWith(style.colour);
    const { operators } = this;
    operators.write('BT ').operand(units(x)).operand(units(y)).write('Td');
    for (const { font, scale, codes } of this.fonts.encode(text, style.weight)) {
      const size = units(style.size * scale);
      if (font !== this.font || size !== this.fontSize)
        operators.write('/').write(font).write(' ').operand(size).write('Tf');
      this.font = font;
      this.fontSize = size;
      operators.write('(');
      for (const code of codes) operators.write(code);
      operators.write(')Tj');
    }
    operators.write(' ET\n');
  }

  /** One path for the whole code, so that no hairlines show between its modules. */
  private code({ x, module, boxes }: CodeMark, y: number): void {
    this.operators.write(`q 0 g ${units(module)} 0 0 ${-units(module)} ${units(x)} ${units(y)} cm\n`);
    for (const box of boxes) this.rectangle(box.x, box.y, box.width, box.height).write('\n');
    this.operators.write('f Q\n');
  }

  private rectangle(x: number, y: number, width: number, height: number): Operators {
    return this.operators.operand(x).operand(y).operand(width).operand(height).write('re');
  }

  private fillWith(colour: Colour): void {
    if (colour === this.colour) return;
    this.colour = colour;
    const operator = entryOf(fillOperators, colour, () => {
      const channels = [...Buffer.from(colour.slice(1), 'hex')].map((channel) => (channel / 255).toFixed(3));
      return `${channels.join(' ')} rg\n`;
    });
    this.operators.write(operator);
  }
}
