import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import type { ImportRequest } from '#intake/import-request';
import type { ImportResult } from '#intake/import-tally';
import type { Column } from '#intake/table/columns';
import { DATE_ORDERS, type DateOrder } from '#intake/table/dates';
import type { InputFile } from '#intake/table/input-file';
import { commandGroup } from '../command-groups';
import { reportImport } from '../import-report';
import { type Invocation, invoke } from '../invocation';

interface ImportOptions {
  readonly dryRun?: boolean;
  readonly rejects?: string;
  readonly excel?: boolean;
  readonly encoding?: string;
  readonly sheet?: string;
  readonly dateOrder?: DateOrder;
}

interface UsageOptions {
  readonly layout?: string;
  readonly timezone?: string;
}

const STANDARD_INPUT = '-';

export function addImportCommands(program: Command): void {
  addImport(program, 'orders')
    .summary('append what happened to accounts')
    .description('Appends orders. They are judged in file order, on what the store knows by then.')
    .addHelpText(
      'after',
      `
Each order has an id, a type and a date. A repeated id is a duplicate, and is rejected if its content differs:
  {"id": "o2", "type": "activate", "date": "2026-03-01", "account": "A1", "plan": "…", "number": "601234567"}

Examples:
  grosz import orders orders.jsonl
  grosz import orders zlecenia.xlsx --dry-run`,
    )
    .action(async (_paths: string[], _options: ImportOptions, command: Command) => {
      const { ImportOrders } = await import('#operations/orders/import-orders');
      const { ORDER_COLUMNS } = await import('#intake/orders/order-row');
      await invoke(command, (invocation) =>
        runImport(command, invocation, ORDER_COLUMNS, (request) => invocation.execute(new ImportOrders(request))),
      );
    });

  addImport(program, 'usage')
    .summary('append usage records')
    .description('Appends usage records. They may come before or after the orders for their numbers.')
    .option('--layout <layout>', "asterisk, freeswitch, or a partner's mapping file")
    .option('--timezone <zone>', 'of times without an offset, such as UTC (default: Europe/Warsaw)')
    .addHelpText(
      'after',
      `
Columns: id, number, start, service, direction, peer, seconds, parts, bytes_up, bytes_down, country, network.
A record is known by its number, month and id: a repeat is a duplicate, and a repeat with other content is rejected.

Examples:
  grosz import usage march/*.csv.gz
  grosz import usage partner.xlsx --layout partner.yaml --dry-run
  grosz import usage Master.csv --layout asterisk --timezone UTC`,
    )
    .action(async (_paths: string[], options: UsageOptions, command: Command) => {
      const { ImportUsage } = await import('#operations/usage/import-usage');
      const { USAGE_COLUMNS } = await import('#intake/usage/usage-columns');
      const { findLayout } = await import('#intake/usage/find-layout');
      const layout = options.layout === undefined ? undefined : await findLayout(options.layout);
      const { timezone } = options;
      await invoke(command, (invocation) =>
        runImport(command, invocation, USAGE_COLUMNS, (request) =>
          invocation.execute(new ImportUsage({ ...request, layout, timezone })),
        ),
      );
    });
}

export function addImport(program: Command, name: string): Command {
  return commandGroup(program, 'import')
    .command(name)
    .argument('<files...>', 'CSV, TSV, JSON Lines or xlsx, gzipped or not; - for standard input')
    .option('--dry-run', 'check the files and store nothing')
    .option('--rejects <file>', 'where to write rejected rows (default: NAME.rejected.csv, except in a dry run)')
    .option('--excel', 'write rejected rows for Polish Excel: byte-order mark and semicolons')
    .option('--sheet <name>', 'of a workbook in which several hold a table')
    .option('--encoding <name>', 'such as windows-1250 or iso-8859-2 (default: found from the file)')
    .addOption(
      new Option('--date-order <order>', 'how to read 02/03/2026 (default: found from the file)').choices(DATE_ORDERS),
    );
}

/** The log keeps a file's name without its folder, unless it takes the folder to tell two of them apart. */
function inputFiles(paths: readonly string[]): InputFile[] {
  const names = paths.map((path) => basename(path));
  const areDistinct = new Set(names).size === new Set(paths).size;
  return paths.map((path) =>
    path === STANDARD_INPUT
      ? { name: 'stdin', bytes: process.stdin }
      : { name: (areDistinct && basename(path)) || path, path },
  );
}

export async function runImport(
  command: Command,
  invocation: Invocation,
  columns: readonly Column[],
  run: (request: ImportRequest) => Promise<ImportResult>,
): Promise<void> {
  const { dryRun, rejects, excel = false, sheet, encoding, dateOrder } = command.opts<ImportOptions>();
  if (rejects !== undefined && [...command.args, invocation.store].some((path) => isSameFile(path, rejects))) {
    command.error(`error: --rejects would overwrite ${rejects}, which this import reads`);
  }
  const files = inputFiles(command.args);
  const [first] = files;
  if (!first) throw new Error('an import has no file');
  const { RejectsFile } = await import('../rejects-file.js');
  const rejectsPath = rejects ?? (dryRun ? undefined : RejectsFile.freePathFor(first.name));
  const rejectsFile = rejectsPath === undefined ? undefined : new RejectsFile(rejectsPath, columns, excel);
  const { actor, progress } = invocation;
  const result = await run({
    files,
    actor,
    dryRun,
    sheet,
    encoding,
    dateOrder,
    progress,
    onRejected: (row) => rejectsFile?.add(row),
  });
  const { path, failure } = rejectsFile?.close() ?? {};
  reportImport(
    { ...result, warnings: [...result.warnings, ...(failure ? [failure] : [])], rejectsFile: path },
    invocation,
  );
}

function isSameFile(one: string, other: string): boolean {
  const first = statSync(one, { throwIfNoEntry: false });
  const second = statSync(other, { throwIfNoEntry: false });
  return first !== undefined && first.ino === second?.ino && first.dev === second.dev;
}
