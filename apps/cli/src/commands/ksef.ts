import type { Command } from 'commander';
import type { KsefRequest } from '#operations/sending/export-ksef';
import { periodArgument } from '../arguments';
import { commandGroup } from '../command-groups';
import { EXIT } from '../exit-status';
import { invoke } from '../invocation';
import { describeKsefExport } from '../views/ksef';
import { addImport, runImport } from './import';

export function addKsefCommands(program: Command): void {
  commandGroup(program, 'export')
    .command('ksef')
    .summary('FA(3) files of invoices and their corrections')
    .description('Writes FA(3) files of invoices and their corrections. What has been sent is written as it was sent.')
    .option('--period <period>', "that close's documents (default: all)", periodArgument)
    .option('--number <number>', 'only this document')
    .option('--out <dir>', 'where the files go', 'out/ksef')
    .option('--seller <id>', "only this seller's")
    .option('--consumers', "consumers' invoices too, not only businesses'")
    .option('--unsent', 'only those that have no KSeF number yet')
    .option('--receipts', 'also the receipt (UPO) of each that Grosz sent')
    .addHelpText('after', '\nExample:\n  grosz export ksef --period 2026-03 --out outbox')
    .action(async ({ out, ...request }: Omit<KsefRequest, 'outDir'> & { out: string }, command: Command) => {
      const { ExportKsef } = await import('#operations/sending/export-ksef');
      await invoke(command, async ({ execute, present }) => {
        const result = await execute(new ExportKsef({ ...request, outDir: out }));
        present(result, describeKsefExport);
        if (result.failed.length > 0) process.exitCode = EXIT.partlyDone;
      });
    });

  addImport(program, 'ksef')
    .summary('append the numbers that KSeF gave')
    .description(
      'Appends the numbers that KSeF gave to files sent by your own gateway. They then appear in PDFs, in corrections and in JPK.',
    )
    .addHelpText(
      'after',
      `
Columns: number, ksef_number, and optionally hash (the Base64 SHA-256 of the file that was sent, which is checked).
A correction needs the hash if it could have been exported both before and after its invoice had a number.

Example:
  grosz import ksef accepted.csv && grosz print --period 2026-03`,
    )
    .action(async (_paths: string[], _options: unknown, command: Command) => {
      const { ImportKsef } = await import('#operations/sending/import-ksef');
      const { KSEF_COLUMNS } = await import('#intake/ksef/ksef-columns');
      await invoke(command, (invocation) =>
        runImport(command, invocation, KSEF_COLUMNS, (request) => invocation.execute(new ImportKsef(request))),
      );
    });
}
