import { type Command, Option } from 'commander';
import type { Period } from '#values/calendar';
import { periodArgument } from '../arguments';
import { commandGroup } from '../command-groups';
import { invoke } from '../invocation';
import { printAll, say } from '../output';
import { configOption, configuredSellers } from '../sellers-option';

interface BookOptions {
  readonly period?: Period;
  readonly seller?: string;
  readonly format: string;
  readonly excel?: boolean;
  readonly config?: string;
  readonly withPrepaid?: boolean;
}

export function addBookCommands(program: Command): void {
  addBook(program, 'journal', ['hledger', 'csv'])
    .description('the double-entry journal, to standard output')
    .option('--period <period>', "that close's documents and that month's money (default: everything)", periodArgument)
    .option('--seller <id>', "only this seller's")
    .addHelpText('after', '\nExample:\n  grosz export journal | hledger -f - balance --depth 2')
    .action(async ({ period, seller, format, excel, config }: BookOptions, command: Command) => {
      const { ExportJournal } = await import('#operations/finance/export-journal');
      const { csvJournal, hledgerJournal } = await import('#printing/journal');
      const sellers = await configuredSellers(config);
      await invoke(command, async ({ execute, json, present }) => {
        const journal = await execute(new ExportJournal({ period, seller, sellers }));
        if (json) return present(journal, String);
        await printAll(format === 'csv' ? csvJournal(journal.entries, { excel }) : hledgerJournal(journal.entries));
      });
    });

  addBook(program, 'vat', ['csv', 'jpk'])
    .description('the VAT sales register, to standard output')
    .option('--period <period>', 'the month of issue: the close of March is usually issued in April', periodArgument)
    .option('--seller <id>', 'whose register, by id or NIP, if there are several')
    .option('--with-prepaid', 'add prepaid use as an internal document, if its VAT falls due on use')
    .addHelpText('after', '\nExample:\n  grosz export vat --period 2026-04 --format jpk > jpk-2026-04.xml')
    .action(async ({ period, seller, format, excel, config, withPrepaid }: BookOptions, command: Command) => {
      const { ExportVat } = await import('#operations/finance/export-vat');
      const [{ jpkXml }, { vatCsv }] = await Promise.all([
        import('#printing/tax/jpk'),
        import('#printing/tax/vat-csv'),
      ]);
      const sellers = await configuredSellers(config);
      await invoke(command, async ({ execute, json, present }) => {
        const register = await execute(new ExportVat({ period, seller, sellers, withPrepaid }));
        if (json) present(register, String);
        else await printAll(format === 'jpk' ? [jpkXml(register, register.seller)] : vatCsv(register, { excel }));
        if (period && register.rows.length === 0) {
          say(`No invoice is dated in ${period}. The register goes by the date of issue, not by the period billed.`);
        }
        if (register.prepaidVatLeftOut !== '0.00') {
          say(`Left out: ${register.prepaidVatLeftOut} of VAT in prepaid statements. --with-prepaid adds it.`);
        }
      });
    });
}

function addBook(program: Command, name: string, formats: readonly string[]): Command {
  return commandGroup(program, 'export')
    .command(name)
    .addOption(new Option('--format <format>', 'how it is written').choices(formats).default(formats[0]))
    .addOption(new Option('--excel', 'CSV for Polish Excel').implies({ format: 'csv' }))
    .addOption(configOption());
}
