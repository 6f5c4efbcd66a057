import { createHash } from 'node:crypto';
import { parseDialledNumber } from '#values/phone-number';

/**
 * An id for a row that has none. It is the same in any file, and after a spreadsheet has respelt the row's numbers, so
 * that a row sent twice is a duplicate. Stored ids depend on it: it must never change.
 */
export function fingerprintOf(cells: readonly string[]): string {
  const values = cells.map((cell) => {
    const text = cell.replace(/[.,]0+$/, '').replace(/(?<=\d)T(?=\d\d:)/, ' ');
    return parseDialledNumber(text) ?? text.toLowerCase();
  });
  return createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 16);
}
