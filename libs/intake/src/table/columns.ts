import { entryOf } from '#values/collections';
import { Refusal } from '#values/refusal';
import { quoted } from './row';

export interface Column {
  /** Its own name, as in `bytes_up` or `contractStart`. */
  readonly name: string;
  /** Other headers that mean it. Case, spaces, punctuation and Polish diacritics never matter. */
  readonly aliases?: readonly string[];
  /** Headers that mean it only in a file that has no better column for it, the likeliest first. */
  readonly fallbacks?: readonly string[];
  readonly required?: boolean;
  /** Its dates are handed on in ISO 8601, however the file spells them. */
  readonly isDate?: boolean;
  readonly isPhone?: boolean;
}

/** Columns that a file of rejected rows adds, and that an import of that file passes over. */
export const REJECTION_COLUMNS = { reason: 'rejected_because', source: 'rejected_from', text: 'rejected_text' };

/** The form in which headers and words are compared: "Czas trwania [s]" is "czastrwanias". */
export function folded(text: string): string {
  if (/^[a-z\d]*$/.test(text)) return text;
  return text
    .toLowerCase()
    .normalize('NFD')
    .replaceAll('ł', 'l')
    .replace(/[^\p{L}\d]/gu, '');
}

interface FoldedHeaders {
  readonly names: readonly string[];
  readonly fallbacks: readonly string[];
}

const foldedByColumn = new WeakMap<Column, FoldedHeaders>();

/** Remembered, as each posted batch asks again. */
export function headersOf(column: Column): FoldedHeaders {
  const { name, aliases = [], fallbacks = [] } = column;
  return entryOf(foldedByColumn, column, () => ({
    names: [name, ...aliases].map(folded),
    fallbacks: fallbacks.map(folded),
  }));
}

/** Matches a file's headers, or an object's keys, to the columns that a reader wants. */
export class ColumnFinder {
  private readonly keys: readonly FoldedHeaders[];
  private readonly knownKeys: ReadonlySet<string>;
  private readonly passedOver = new Set(Object.values(REJECTION_COLUMNS).map(folded));

  constructor(
    readonly columns: readonly Column[],
    private readonly onIgnored: (header: string) => void = () => {},
  ) {
    this.keys = columns.map(headersOf);
    this.knownKeys = new Set(this.keys.flatMap(({ names, fallbacks }) => [...names, ...fallbacks]));
  }

  /** How many different known headers these cells hold. */
  score(cells: readonly string[]): number {
    return new Set(cells.map(folded).filter((key) => this.knownKeys.has(key))).size;
  }

  /** For each wanted column, its place among the headers, or -1. */
  placesIn(headers: readonly string[]): number[] {
    const keys = headers.map(folded);
    const places = this.keys.map(({ names }, column) => {
      const rivals = headers.filter((_, place) => names.includes(keys[place] ?? ''));
      if (rivals.length < 2) return keys.findIndex((key) => names.includes(key));
      const both = rivals.slice(0, 2).map(quoted).join(' and ');
      throw new Refusal(`the columns ${both} both mean ${this.columns[column]?.name}; remove or rename one`);
    });
    this.keys.forEach(({ fallbacks }, column) => {
      const free = fallbacks.map((key) => keys.indexOf(key)).find((place) => place >= 0 && !places.includes(place));
      if (places[column] === -1) places[column] = free ?? -1;
    });
    headers.forEach((header, place) => {
      const key = keys[place] ?? '';
      if (places.includes(place) || header.trim() === '' || this.passedOver.has(key)) return;
      // Ignoring "contry" would bill every call made abroad as one made at home.
      const meant = this.columns.find(({ name }, column) => places[column] === -1 && isSlipFor(key, folded(name)));
      if (meant) throw new Refusal(`there is no column ${quoted(header)}; did you mean ${meant.name}?`);
      this.onIgnored(header.trim());
    });
    return places;
  }
}

/** Whether one letter is missing, extra or wrong, or two are swapped. Short names are too alike to tell. */
function isSlipFor(typed: string, name: string): boolean {
  if (typed.length < 4 || name.length < 4) return false;
  let at = 0;
  while (at < name.length && typed[at] === name[at]) at++;
  const agreeAfter = (inTyped: number, inName: number): boolean =>
    typed.slice(at + inTyped) === name.slice(at + inName);
  const isSwap = typed[at] === name[at + 1] && typed[at + 1] === name[at] && agreeAfter(2, 2);
  return isSwap || agreeAfter(1, 0) || agreeAfter(0, 1) || (name.length > 4 && agreeAfter(1, 1));
}
