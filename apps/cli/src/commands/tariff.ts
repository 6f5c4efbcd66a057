import type { Command } from 'commander';
import type { FileFinding } from '#intake/tariffs/check-tariff-file';
import type { CheckTariffsResult } from '#operations/tariffs/check-tariffs';
import { EXIT } from '../exit-status';
import type { GlobalOptions } from '../invocation';
import { present, printable } from '../output';
import { paragraphs, table } from '../table';

export function addTariffCommands(program: Command): void {
  const tariff = program.command('tariff').description('check, publish and list tariffs');
  addCheck(tariff);
}

function addCheck(tariff: Command): void {
  tariff
    .command('check')
    .summary('find mistakes in tariff files')
    .description(
      'Finds mistakes in tariff files: misspelt keys and names, overlapping or unreachable rules, unknown or ' +
        'doubled countries, missing prices and wrong units. Warns where a net and a gross price disagree.',
    )
    .argument('[paths...]', 'tariff files, their folders, or a folder of those (default: the shipped tariffs)')
    .addHelpText(
      'after',
      `
Exit status is 1 if there is any error; warnings alone give 0. The store is not opened.

Examples:
  grosz tariff check
  grosz tariff check tariffs/my-operator`,
    )
    .action(async (paths: string[], _: unknown, command: Command) => {
      const { CheckTariffs, CheckTariffsHandler } = await import('#operations/tariffs/check-tariffs');
      // Not through `invoke`, which would create a store where there is none.
      const result = await new CheckTariffsHandler().execute(new CheckTariffs({ paths }));
      present(result, command.optsWithGlobals<GlobalOptions>().json ?? false, describeCheck);
      if (result.errors > 0) process.exitCode = EXIT.failed;
    });
}

function describeCheck({ tariffs }: CheckTariffsResult): string {
  return paragraphs(
    [...new Set(tariffs.flatMap(({ findings }) => findings.map(describeFinding)))].join('\n'),
    table(
      ['Tariff', 'Rules', 'Errors', 'Warnings', 'File'],
      tariffs.map(({ id, rules, errors, warnings, file }) => [id, rules, errors, warnings, file]),
    ),
  );
}

function describeFinding({ file, line, severity, message }: FileFinding): string {
  return printable(`${file}:${line}: ${severity}: ${message}`);
}
