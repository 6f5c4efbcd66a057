import { Refusal } from '#values/refusal';
import { LIMITS } from '../limits';
import type { Row } from '../row';
import type { Attributes, XmlListener } from './archive';
import { type NumberFormat, plainNumber } from './number-formats';

/** Gathers a value, or the runs of a rich text without their phonetic guides. */
export class TextGatherer implements XmlListener {
  private gathered = '';
  private isInValue = false;
  private isInGuide = false;

  open(name: string): void {
    if (name === 'rPh') this.isInGuide = true;
    this.isInValue = !this.isInGuide && (name === 't' || name === 'v');
  }

  text(text: string): void {
    if (this.isInValue) this.gathered += text;
    if (this.gathered.length > LIMITS.rowCharacters) {
      throw new Refusal(`a cell is too long: the limit is ${LIMITS.rowCharacters} characters`);
    }
  }

  close(name: string): void {
    if (name === 'rPh') this.isInGuide = false;
    this.isInValue = false;
  }

  take(): string {
    // Excel writes a character that XML forbids as _x000D_.
    const text = this.gathered.replace(/_x([\dA-F]{4})_/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
    this.gathered = '';
    return text;
  }
}

/** Turns a worksheet's XML into rows of text. A row's line is its number in the sheet. */
export class SheetReader implements XmlListener {
  private readonly value = new TextGatherer();
  private rows: Row[] = [];
  private cells: string[] = [];
  private characters = 0;
  private line = 0;
  private column = -1;
  private cell: Attributes = {};
  private hasFormula = false;

  constructor(
    private readonly sharedTexts: readonly string[],
    private readonly formats: readonly NumberFormat[],
  ) {}

  takeRows(): Row[] {
    const { rows } = this;
    this.rows = [];
    return rows;
  }

  open(name: string, attributes: Attributes): void {
    this.value.open(name);
    if (name === 'f') this.hasFormula = true;
    else if (name === 'c') {
      this.column = columnOf(attributes.r) ?? this.column + 1;
      this.cell = attributes;
      this.hasFormula = false;
    } else if (name === 'row') {
      this.line = /^\d{1,9}$/.test(attributes.r ?? '') ? Number(attributes.r) : this.line + 1;
      this.column = -1;
      this.cells = [];
      this.characters = 0;
    }
  }

  text(text: string): void {
    this.value.text(text);
  }

  close(name: string): void {
    this.value.close(name);
    if (name === 'c') this.put(this.textOf(this.value.take()));
    else if (name === 'row' && this.cells.length > 0) this.rows.push({ line: this.line, cells: this.cells });
  }

  private put(text: string): void {
    if (text === '') return;
    if (this.column >= LIMITS.columns) {
      throw new Refusal(`line ${this.line} has too many columns: the limit is ${LIMITS.columns}`);
    }
    if ((this.characters += text.length) > LIMITS.rowCharacters) {
      throw new Refusal(`line ${this.line} is too long: the limit is ${LIMITS.rowCharacters} characters`);
    }
    while (this.cells.length < this.column) this.cells.push('');
    this.cells[this.column] = text;
  }

  private textOf(stored: string): string {
    const { t: type = 'n', s: style = '0' } = this.cell;
    // A formula that no spreadsheet has worked out yet is not an empty cell.
    if (stored === '') return this.hasFormula && type !== 'str' ? '#VALUE!' : '';
    if (type === 's') return this.sharedTexts[Number(stored)] ?? '#REF!';
    if (type === 'b') return stored === '1' ? 'TRUE' : 'FALSE';
    if (type !== 'n' || !Number.isFinite(Number(stored))) return stored;
    return (this.formats[Number(style)] ?? plainNumber)(Number(stored));
  }
}

/** The place of a cell such as AB7 in its row, from 0. */
function columnOf(reference: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(reference ?? '')?.[0];
  return letters ? [...letters].reduce((column, letter) => column * 26 + parseInt(letter, 36) - 9, 0) - 1 : undefined;
}
