import { Refusal } from '#values/refusal';
import { TimeZone, WARSAW } from '#values/warsaw-time';
import type { Column } from '../table/columns';
import { withIsoDates } from '../table/dates';
import { type Header, NoHeader } from '../table/header';
import { fromDisk, type InputFile } from '../table/input-file';
import { rowsUnderHeader, type TableOptions } from '../table/read-table';
import { quoted, type Row, type Shortcut } from '../table/row';
import { refuseWrongFile } from '../wrong-file';
import { PlainLineReader } from './plain-line';
import type { PackedRecords } from './usage-block';
import { USAGE_COLUMNS } from './usage-columns';
import type { UsageRowReader } from './usage-row';

/** A row of `USAGE_COLUMNS`; or records, if they were read the quick way; or why the row is not usage. */
export type UsageRow = Row & { readonly packed?: PackedRecords; readonly skipped?: string };

/** How one kind of file holds usage. */
export interface Layout {
  /** The layout's own settings, which those of an import override. */
  readonly options?: TableOptions & { readonly timezone?: string };
  /** With their dates in ISO 8601. */
  rows(path: string, options: TableOptions, reader: UsageRowReader): AsyncIterable<UsageRow[], void>;
}

export const START = USAGE_COLUMNS.findIndex(({ name }) => name === 'start');
const TIME_OF_DAY: Column = { name: 'time', aliases: ['godzina', 'godzina rozpoczęcia'], fallbacks: ['czas'] };

/** Grosz's own columns under a header. The time of day may have a column to itself. */
export const OWN_LAYOUT: Layout = {
  rows: (path, options, reader) => withIsoDates(() => ownRows(path, options, reader), USAGE_COLUMNS, options.dateOrder),
};

async function* ownRows(path: string, options: TableOptions, reader: UsageRowReader): AsyncGenerator<UsageRow[]> {
  const shortcutFor = (header: Header, delimiter: string): Shortcut | undefined => {
    if (delimiter > '~') return undefined;
    const plainLines = new PlainLineReader(header, delimiter, reader);
    return (lines, firstLine) => plainLines.read(lines, firstLine);
  };
  try {
    for await (const rows of rowsUnderHeader(path, [...USAGE_COLUMNS, TIME_OF_DAY], options, shortcutFor)) {
      for (const { cells } of rows) {
        const time = cells[USAGE_COLUMNS.length];
        if (time && !cells[START]?.includes(':')) cells[START] += ` ${time}`;
      }
      yield rows;
    }
  } catch (error) {
    if (!(error instanceof NoHeader)) throw error;
    throw new Refusal(`${error.message}. A switch's log or a partner's own columns need a layout`);
  }
}

export function readUsageRows(
  file: InputFile,
  layout: Layout,
  reader: UsageRowReader,
  given: TableOptions,
): AsyncGenerator<UsageRow[]> {
  const own = layout.options;
  const options = {
    ...own,
    warn: given.warn,
    encoding: given.encoding ?? own?.encoding,
    sheet: given.sheet ?? own?.sheet,
    dateOrder: given.dateOrder ?? own?.dateOrder,
  };
  return fromDisk(file, async function* (path) {
    await refuseWrongFile(path, 'usage', { ...options, hasOwnHeaders: layout !== OWN_LAYOUT });
    yield* layout.rows(path, options, reader);
  });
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
