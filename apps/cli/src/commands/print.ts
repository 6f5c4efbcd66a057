import type { Command } from 'commander';
import type { Period } from '#values/calendar';
import { periodArgument } from '../arguments';
import { invoke } from '../invocation';
import { printable } from '../output';

interface PrintOptions {
  readonly period?: Period;
  readonly account?: string;
  readonly itemised?: boolean;
  readonly out: string;
}

const EXAMPLES = `
Examples:
  grosz print --period 2026-03
  grosz print FV/DEMO/2026/03/17 --itemised --out reprints
  grosz print --account K-1001`;

export function addPrintCommand(program: Command): void {
  program
    .command('print')
    .summary('write the PDFs of issued documents')
    .description('Writes the PDFs of issued documents. Those already in the folder and sound are left as they are.')
    .argument('[numbers...]', 'document numbers, such as FV/DEMO/2026/03/17')
    .option('--period <period>', "that period's documents", periodArgument)
    .option('--account <id>', "that account's documents")
    .option('--itemised', 'list the records on every PDF, not only where the subscriber has ordered it')
    .option('--out <dir>', 'where PDFs go, in a folder for each period', 'out')
    .addHelpText('after', EXAMPLES)
    .action(async (numbers: string[], { period, account, itemised, out }: PrintOptions, command: Command) => {
      const byNumber = numbers.length > 0;
      const byFilter = period !== undefined || account !== undefined;
      if (byNumber === byFilter) command.error('error: name either document numbers, or --period or --account');
      const { PrintIssued } = await import('#operations/documents/print-issued');
      await invoke(command, async ({ execute, actor, progress, present }) => {
        const request = { numbers, period, account, itemised, outDir: out, actor, progress };
        present(
          await execute(new PrintIssued(request)),
          ({ printed, folder }) => `${printed} ${printed === 1 ? 'PDF is' : 'PDFs are'} in ${printable(folder)}`,
        );
      });
    });
}
