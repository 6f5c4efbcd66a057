import { type Command, Option } from 'commander';
import type { UsageFilter } from '#operations/usage/export-usage';
import { periodArgument } from '../arguments';
import { commandGroup } from '../command-groups';
import { invoke } from '../invocation';
import { printAll } from '../output';

interface ExportOptions extends UsageFilter {
  readonly format: 'jsonl' | 'csv';
  readonly excel?: boolean;
}

export function addExportCommands(program: Command): void {
  addExport(program, 'documents', 'one row for each document')
    .addHelpText('after', '\nExample:\n  grosz export documents --period 2026-03 --format csv --excel > march.csv')
    .action(async ({ period, account, format, excel }: ExportOptions, command: Command) => {
      const { ExportDocuments } = await import('#operations/documents/export-documents');
      const { DOCUMENT_COLUMNS, exportedText } = await import('#printing/exported-text');
      await invoke(command, async ({ execute }) =>
        printAll(
          exportedText(await execute(new ExportDocuments({ period, account })), DOCUMENT_COLUMNS, { format, excel }),
        ),
      );
    });

  addExport(program, 'usage', "one row for each record, rated on today's log")
    .addOption(new Option('--status <status>', 'only such records').choices(['rated', 'held', 'voided']))
    .addHelpText('after', '\nExample:\n  grosz export usage --period 2026-03 --status held')
    .action(async ({ period, account, status, format, excel }: ExportOptions, command: Command) => {
      const { ExportUsage } = await import('#operations/usage/export-usage');
      const { USAGE_ROW_COLUMNS, exportedText } = await import('#printing/exported-text');
      await invoke(command, async ({ execute }) =>
        printAll(
          exportedText(await execute(new ExportUsage({ period, account, status })), USAGE_ROW_COLUMNS, {
            format,
            excel,
          }),
        ),
      );
    });
}

function addExport(program: Command, name: string, description: string): Command {
  return commandGroup(program, 'export')
    .command(name)
    .description(`${description}, to standard output`)
    .option('--period <period>', 'only this period, such as 2026-03', periodArgument)
    .option('--account <id>', 'only this account')
    .addOption(new Option('--format <format>', 'JSON Lines or CSV').choices(['jsonl', 'csv']).default('jsonl'))
    .addOption(
      new Option('--excel', 'CSV for Polish Excel: byte-order mark, semicolons, decimal commas').implies({
        format: 'csv',
      }),
    );
}
