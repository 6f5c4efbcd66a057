import { z } from 'zod';
import { distinct } from '#values/collections';
import { Exact } from '#values/money';
import { cleaned, plainDecimal } from '../table/cells';
import { DATE_ORDERS, withIsoDates } from '../table/dates';
import { rowsUnderHeader, rowsWithoutHeader, type TableOptions } from '../table/read-table';
import { BadValue, type Row } from '../table/row';
import { readYaml } from '../yaml/read-yaml';
import { validateYaml } from '../yaml/validate-yaml';
import { fingerprintOf } from './fingerprint';
import { type Layout, START, type UsageRow } from './layout';
import { SWITCHES, switchLayout } from './switch-layouts';
import { USAGE_COLUMNS } from './usage-columns';

const FIELDS = USAGE_COLUMNS.map(({ name }) => name);
const UNITS = { milliseconds: '0.001', seconds: '1', minutes: '60', B: '1', kB: '1024', MB: '1048576' } as const;

const text = z.string().min(1);
const texts = z.union([z.array(text).min(1), text.transform((one) => [one])]);
const forEachField = <Value>(value: z.ZodType<Value>): z.ZodType<Partial<Record<string, Value>>> =>
  z.strictObject(Object.fromEntries(FIELDS.map((field) => [field, value.optional()])));

const settings = {
  timezone: text.optional(),
  encoding: text.optional(),
  delimiter: z.string().length(1).optional(),
  sheet: text.optional(),
  dateOrder: z.enum(DATE_ORDERS).optional(),
};

const switchSchema = z.strictObject({
  ...settings,
  switch: z.enum(SWITCHES),
  incomingContexts: texts.optional(),
  extensions: z.record(text, text).optional(),
});

const mappingSchema = z
  .strictObject({
    ...settings,
    header: z.boolean().default(true),
    columns: forEachField(texts),
    defaults: forEachField(text).default({}),
    values: forEachField(z.record(text, z.string())).default({}),
    units: z
      .strictObject({
        seconds: z.enum(['milliseconds', 'seconds', 'minutes']).optional(),
        bytes: z.enum(['B', 'kB', 'MB']).optional(),
      })
      .default({}),
    skip: z.record(text, texts).default({}),
  })
  .superRefine(({ header, columns, defaults, skip }, context) => {
    const refuse = (message: string): void => context.addIssue({ code: 'custom', path: ['columns'], message });
    for (const field of ['number', 'start', 'service']) {
      if (!columns[field] && !defaults[field]) refuse(`${field} needs a column or a default`);
    }
    const named = sourcesOf({ columns, skip }).find((source) => !/^[1-9]\d{0,2}$/.test(source));
    if (!header && named) refuse(`without a header, columns are numbered from 1; "${named}" is not a number`);
  });

type Mapping = z.output<typeof mappingSchema>;

/** Reads a partner's mapping file, or a switch's dial plan. */
export function readLayoutFile(path: string): Layout {
  const tree = readYaml(path);
  if (tree.content instanceof Map && tree.content.has('switch')) {
    const dialPlan = validateYaml(tree, switchSchema);
    return { ...switchLayout(dialPlan.switch, dialPlan), options: dialPlan };
  }
  const mapping = validateYaml(tree, mappingSchema);
  return {
    options: mapping,
    rows(file, options) {
      const rows = withIsoDates(() => mappedRows(file, mapping, options), USAGE_COLUMNS, options.dateOrder);
      return mapping.columns.id ? rows : withContentIds(rows);
    },
  };
}

/** The partner's columns that the mapping uses. */
function sourcesOf({ columns, skip }: { columns: Partial<Record<string, string[]>>; skip: object }): string[] {
  return distinct([...Object.values(columns).flatMap((names) => names ?? []), ...Object.keys(skip)]);
}

async function* mappedRows(path: string, mapping: Mapping, options: TableOptions): AsyncGenerator<UsageRow[]> {
  const sources = sourcesOf(mapping);
  const readers = FIELDS.map((field) => fieldReader(field, mapping, sources));
  const skips = Object.entries(mapping.skip).flatMap(([source, values]) =>
    values.map((value) => ({
      place: sources.indexOf(source),
      value: value.toLowerCase(),
      why: `with ${source} ${value}`,
    })),
  );

  const usageRowOf = (row: Row): UsageRow => {
    const skip = row.fault ? undefined : skips.find(({ place, value }) => row.cells[place]?.toLowerCase() === value);
    if (skip) return { line: row.line, cells: [], skipped: skip.why };
    return { ...row, cells: readers.map((read) => read(row.cells)) };
  };
  for await (const rows of sourceRows(path, mapping.header, sources, options)) yield rows.map(usageRowOf);
}

async function* sourceRows(
  path: string,
  header: boolean,
  sources: readonly string[],
  options: TableOptions,
): AsyncGenerator<Row[], void> {
  if (header) {
    const columns = sources.map((name) => ({ name, required: true }));
    // The mapping says which columns matter, so the others call for no warning.
    return yield* rowsUnderHeader(path, columns, { ...options, warn: undefined });
  }
  for await (const rows of rowsWithoutHeader(path, options)) {
    yield rows
      .filter(({ cells }) => cells.some(cleaned))
      .map((row) => ({ ...row, cells: sources.map((source) => cleaned(row.cells[Number(source) - 1] ?? '')) }));
  }
}

function fieldReader(
  field: string,
  mapping: Mapping,
  sources: readonly string[],
): (cells: readonly string[]) => string {
  const places = (mapping.columns[field] ?? []).map((source) => sources.indexOf(source));
  const words = new Map(Object.entries(mapping.values[field] ?? {}).map(([from, to]) => [from.toLowerCase(), to]));
  const unit =
    field === 'seconds' ? mapping.units.seconds : field.startsWith('bytes') ? mapping.units.bytes : undefined;
  return (cells) => {
    const written = places
      .map((place) => cells[place] ?? '')
      .join(' ')
      .trim();
    const value = words.get(written.toLowerCase()) ?? (written || mapping.defaults[field]) ?? '';
    return unit ? inWholeUnits(value, UNITS[unit]) : value;
  };
}

/** A started second or byte counts whole. What is no plain number is left for the row's reader to reject. */
function inWholeUnits(value: string, factor: string): string {
  try {
    const decimal = plainDecimal('', value);
    return /^\d{1,15}(?:\.\d{1,15})?$/.test(decimal) ? new Exact(decimal).times(factor).ceil().toFixed() : value;
  } catch (error) {
    if (error instanceof BadValue) return value;
    throw error;
  }
}

/** Ids from what rows say. Rows that say the same at the same time, as two messages in one minute do, are numbered. */
async function* withContentIds(batches: AsyncIterable<UsageRow[]>): AsyncGenerator<UsageRow[]> {
  const counts = new Map<string, number>();
  let start: string | undefined;
  for await (const rows of batches) {
    for (const { cells, skipped } of rows) {
      if (skipped) continue;
      if (cells[START] !== start) counts.clear();
      start = cells[START];
      const fingerprint = fingerprintOf(cells);
      const count = (counts.get(fingerprint) ?? 0) + 1;
      counts.set(fingerprint, count);
      cells[0] = count === 1 ? fingerprint : `${fingerprint}-${count}`;
    }
    yield rows;
  }
}
