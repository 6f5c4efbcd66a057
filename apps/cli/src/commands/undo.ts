import type { Command } from 'commander';
import type { Period } from '#values/calendar';
import { countArgument, periodArgument } from '../arguments';
import { commandGroup } from '../command-groups';
import { invoke } from '../invocation';
import { say, warn } from '../output';
import { describeHeldVoided, describeImports, describeWithdrawal } from '../views/undo';

interface UndoOptions {
  readonly reason: string;
  readonly dryRun?: boolean;
}

const REASON = 'why; a dispute report prints it, so write it in Polish';

/** The commands that take back many rows at once. */
export function addUndoCommands(program: Command): void {
  commandGroup(program, 'import')
    .command('list')
    .description('list the imports of usage, orders and payments, newest first')
    .option('--limit <count>', 'how many', countArgument, 1000)
    .option('--cursor <cursor>', 'go on where the page before ended')
    .action(async (options: { limit: number; cursor?: string }, command: Command) => {
      const { ListImports } = await import('#operations/imports/list-imports');
      await invoke(command, async ({ execute, present }) =>
        present(await execute(new ListImports(options)), describeImports),
      );
    });

  commandGroup(program, 'import')
    .command('withdraw')
    .summary('take back all that an import added')
    .description('Takes back all that an import added, by new events, and frees its ids for the right file.')
    .argument('<id>', 'from "grosz import list"')
    .requiredOption('--reason <text>', REASON)
    .option('--dry-run', 'show the effect and store nothing')
    .addHelpText('after', '\nExample:\n  grosz import withdraw 17 --reason "Zły plik" --dry-run')
    .action(async (id: string, options: UndoOptions, command: Command) => {
      const { WithdrawImport } = await import('#operations/imports/withdraw-import');
      await invoke(command, async ({ execute, present, actor, progress }) => {
        const result = await execute(new WithdrawImport({ id, ...options, actor, progress }));
        warn(result.warnings);
        present(result, describeWithdrawal);
      });
    });

  commandGroup(program, 'import')
    .command('rejects')
    .description("print an import's rejected rows as CSV, to be mended and imported again")
    .argument('<id>', 'from "grosz import list"')
    .option('--excel', 'for Polish Excel: byte-order mark and semicolons')
    .action(async (id: string, options: { excel?: boolean }, command: Command) => {
      const { GetRejectedRows } = await import('#operations/imports/get-rejected-rows');
      await invoke(command, async ({ execute, present }) => {
        const result = await execute(new GetRejectedRows({ id, ...options }));
        if (result.rejected !== null && result.kept < result.rejected)
          say(`Warning: only ${result.kept} of its ${result.rejected} rejected rows were kept.`);
        present(result, ({ csv }) => csv.slice(0, -1));
      });
    });

  commandGroup(program, 'record')
    .command('void-held')
    .description('void all the records that are held for one reason')
    .argument('<held>', 'the reason as a close gives it, or words that only it has, such as "not in service"')
    .requiredOption('--reason <text>', REASON)
    .option('--period <period>', 'only records of this month', periodArgument)
    .option('--account <account>', "only this account's")
    .option('--dry-run', 'show them and store nothing')
    .action(async (held: string, options: UndoOptions & { period?: Period; account?: string }, command: Command) => {
      const { VoidHeldRecords } = await import('#operations/usage/void-held');
      await invoke(command, async ({ execute, present, actor }) =>
        present(await execute(new VoidHeldRecords({ held, ...options, actor })), describeHeldVoided),
      );
    });
}
