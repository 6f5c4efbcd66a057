import { type Command, Option } from 'commander';
import type { IsoDate } from '#values/calendar';
import { dateArgument } from '../arguments';
import { commandGroup } from '../command-groups';
import { invoke } from '../invocation';
import { printAll } from '../output';
import { describeAgeing, describeRevenue, describeStatement, describeTopUps } from '../views/finance';

interface AgeingOptions {
  readonly asOf?: IsoDate;
  readonly seller?: string;
  readonly format: 'table' | 'csv';
  readonly excel?: boolean;
}

const AS_OF = ['--as-of <date>', 'the end of this day (default: today)', dateArgument] as const;

export function addReportCommands(program: Command): void {
  commandGroup(program, 'account')
    .command('statement')
    .description("an account's documents and payments, and what is still open")
    .argument('<id>', "the account's id")
    .option(...AS_OF)
    .addHelpText('after', '\nExample:\n  grosz account statement K-1001 --as-of 2026-06-30')
    .action(async (id: string, { asOf }: { asOf?: IsoDate }, command: Command) => {
      const { ShowStatement } = await import('#operations/finance/show-statement');
      await invoke(command, async ({ execute, present }) =>
        present(await execute(new ShowStatement({ account: id, asOf })), describeStatement),
      );
    });

  const report = program.command('report').description('ageing of receivables, revenue, and top-ups of ended cards');
  report
    .command('ageing')
    .description('who owes what, by days past the due date')
    .option(...AS_OF)
    .option('--seller <id>', 'only what is owed to this seller, named by its id or NIP')
    .addOption(new Option('--format <format>', 'how it is written').choices(['table', 'csv']).default('table'))
    .addOption(new Option('--excel', 'CSV for Polish Excel').implies({ format: 'csv' }))
    .addHelpText('after', '\nExample:\n  grosz report ageing --as-of 2026-06-30')
    .action(async ({ asOf, seller, format, excel }: AgeingOptions, command: Command) => {
      const { ageingCsv } = await import('#printing/ageing-csv');
      const { ReportAgeing } = await import('#operations/finance/report-ageing');
      await invoke(command, async ({ execute, json, present }) => {
        const ageing = await execute(new ReportAgeing({ asOf, seller }));
        if (json || format === 'table') return present(ageing, describeAgeing);
        await printAll(ageingCsv(ageing, { excel }));
      });
    });

  report
    .command('top-ups')
    .description('top-ups left on ended cards, and what of them falls due to UKE')
    .option(...AS_OF)
    .option('--seller <id>', "only this seller's")
    .action(async (request: { asOf?: IsoDate; seller?: string }, command: Command) => {
      const { ReportTopUps } = await import('#operations/finance/report-top-ups');
      await invoke(command, async ({ execute, present }) =>
        present(await execute(new ReportTopUps(request)), describeTopUps),
      );
    });

  report
    .command('revenue')
    .description('net revenue by kind, for each month of service')
    .option('--seller <id>', "only this seller's")
    .action(async (request: { seller?: string }, command: Command) => {
      const { ReportRevenue } = await import('#operations/finance/report-revenue');
      await invoke(command, async ({ execute, present }) =>
        present(await execute(new ReportRevenue(request)), describeRevenue),
      );
    });
}
