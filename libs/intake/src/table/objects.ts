import { entryOf } from '#values/collections';
import { messageOf, Refusal } from '#values/refusal';
import { decimalText } from './cells';
import type { ColumnFinder } from './columns';
import { LIMITS } from './limits';
import type { Lines } from './lines';
import { BadValue, type Row } from './row';

const REMEMBERED_SHAPES = 1000;

export async function* jsonRows(batches: AsyncIterable<Lines>, finder: ColumnFinder): AsyncGenerator<Row[], void> {
  const reader = new ObjectReader(finder);
  for await (const { first, lines } of batches) {
    yield lines.flatMap((text, index) => (text.trim() === '' ? [] : reader.rowOfJson(text.trim(), first + index)));
  }
}

/** Reads objects as rows. Their keys are matched to columns as a file's headers are. */
export class ObjectReader {
  private readonly placesByKeys = new Map<string, number[]>();

  constructor(private readonly finder: ColumnFinder) {}

  rowOfJson(text: string, line: number): Row {
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch (error) {
      return { line, cells: [], fault: `the line is not valid JSON: ${messageOf(error)}`, text };
    }
    const row = this.rowOf(value, line);
    return row.fault ? { ...row, text } : row;
  }

  rowOf(object: unknown, line: number): Row {
    if (typeof object !== 'object' || object === null || Array.isArray(object)) {
      return { line, cells: [], fault: 'the row is not a JSON object' };
    }
    const keys = Object.keys(object);
    const values = Object.values(object) as unknown[];
    if (keys.length > LIMITS.columns) return { line, cells: [], fault: `the row has over ${LIMITS.columns} fields` };
    try {
      if (this.placesByKeys.size > REMEMBERED_SHAPES) this.placesByKeys.clear();
      const places = entryOf(this.placesByKeys, JSON.stringify(keys), () => this.finder.placesIn(keys));
      return { line, cells: places.map((place) => (place < 0 ? '' : cellOf(keys[place] ?? '', values[place]))) };
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof BadValue)) throw error;
      const id = values[keys.indexOf('id')];
      const cells = this.finder.columns.map(({ name }) => (name === 'id' && typeof id === 'string' ? id : ''));
      return { line, cells, fault: error.message };
    }
  }
}

function cellOf(key: string, value: unknown): string {
  if (value === null || value === undefined) return '';
  if (typeof value === 'string') return value.trim();
  if (typeof value !== 'number') throw new BadValue(`${key} must be text or a number`);
  if (Math.abs(value) > Number.MAX_SAFE_INTEGER) {
    throw new BadValue(`${key} has more digits than a JSON number keeps; write it in quotes`);
  }
  return decimalText(value);
}
