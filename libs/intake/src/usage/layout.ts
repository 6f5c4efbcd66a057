import { createHash } from 'node:crypto';
import { Refusal } from '#values/refusal';
import { TimeZone, WARSAW } from '#values/warsaw-time';
import type { Column } from '../table/columns';
import { withIsoDates } from '../table/dates';
import { NoHeader } from '../table/header';
import { fromDisk, type InputFile } from '../table/input-file';
import { rowsUnderHeader, type TableOptions } from '../table/read-table';
import { quoted, type Row } from '../table/row';
import { USAGE_COLUMNS } from './usage-columns';

/** A row of `USAGE_COLUMNS`, or one that is not usage, with why not. */
export type UsageRow = Row & { readonly skipped?: string };

/** How one kind of file holds usage. */
export interface Layout {
  /** The layout's own settings, which those of an import override. */
  readonly options?: TableOptions & { readonly timezone?: string };
  rows(path: string, options: TableOptions): AsyncIterable<UsageRow[]>;
}

const START = USAGE_COLUMNS.findIndex(({ name }) => name === 'start');
const TIME_OF_DAY: Column = { name: 'time', aliases: ['godzina', 'godzina rozpoczęcia'], fallbacks: ['czas'] };

/** Grosz's own columns under a header. The time of day may have a column to itself. */
export const OWN_LAYOUT: Layout = {
  async *rows(path, options) {
    try {
      for await (const rows of rowsUnderHeader(path, [...USAGE_COLUMNS, TIME_OF_DAY], options)) {
        for (const { cells } of rows) {
          const time = cells[USAGE_COLUMNS.length];
          if (time && !cells[START]?.includes(':')) cells[START] += ` ${time}`;
        }
        yield rows;
      }
    } catch (error) {
      if (!(error instanceof NoHeader)) throw error;
      throw new Refusal(`${error.message}. A switch's log or a partner's own columns need --layout`);
    }
  },
};

export function readUsageRows(file: InputFile, layout: Layout, given: TableOptions): AsyncGenerator<UsageRow[]> {
  const own = layout.options;
  const options = {
    ...own,
    warn: given.warn,
    encoding: given.encoding ?? own?.encoding,
    sheet: given.sheet ?? own?.sheet,
    dateOrder: given.dateOrder ?? own?.dateOrder,
  };
  return fromDisk(file, (path) => withIsoDates(() => layout.rows(path, options), USAGE_COLUMNS, options.dateOrder));
}

export function timeZoneNamed(name: string | undefined): TimeZone {
  if (name === undefined) return WARSAW;
  const zone = new TimeZone(name);
  try {
    zone.wallTimeAt(0);
  } catch {
    throw new Refusal(`There is no time zone ${quoted(name)}. Name one as Europe/Warsaw, UTC or +01:00.`);
  }
  return zone;
}

/** The same for the same values in any file, so that a row sent twice is a duplicate. Stored ids depend on it. */
export function fingerprintOf(values: readonly string[]): string {
  return createHash('sha256').update(JSON.stringify(values)).digest('hex').slice(0, 16);
}
