import type { Command } from 'commander';
import type { Log } from '#event-store/log';
import type { QueueWorkforce } from '#operations/closing/queue/queue-workforce';
import type { IsoDate, Period } from '#values/calendar';
import { dateArgument, periodArgument } from '../arguments';
import { EXIT } from '../exit-status';
import { invoke } from '../invocation';
import { say } from '../output';
import { configOption, configuredSellers } from '../sellers-option';
import { describeClose } from '../views/close';

interface CloseOptions {
  readonly dryRun?: boolean;
  readonly strict?: boolean;
  readonly out: string;
  readonly pdf: boolean;
  readonly itemised?: boolean;
  readonly issueDate?: IsoDate;
  readonly queue?: string;
  readonly config?: string;
}

export function addCloseCommand(program: Command): void {
  program
    .command('close')
    .summary("issue a period's documents")
    .description('Issues what each account owes less what it was billed. Safe to run again, and to interrupt.')
    .argument('<period>', '2026-03, or a range such as 2026-01..2026-06', rangeArgument)
    .option('--dry-run', 'show what would be issued; append nothing and take no number')
    .option('--strict', 'issue nothing, and exit 1, while there are warnings')
    .option('--out <dir>', 'where PDFs go, in a folder for each period', 'out')
    .option('--no-pdf', 'print no PDFs; "grosz print" or a rerun can do so later')
    .option('--itemised', 'list the records on every PDF, not only where the subscriber has ordered it')
    .option(
      '--issue-date <date>',
      "the documents' date (default: the day after the period, or as the seller says)",
      dateArgument,
    )
    .option('--queue <address>', 'hand the work to the workers on redis://… (a dry run never does)')
    .addOption(configOption())
    .addHelpText('after', '\nExamples:\n  grosz close 2026-03 --dry-run\n  grosz close 2026-01..2026-06 --out invoices')
    .action(async ([first, last]: [Period, Period], options: CloseOptions, command: Command) => {
      const { ClosePeriods } = await import('#operations/closing/close-periods');
      const { dryRun, strict, issueDate, itemised, queue } = options;
      const sellers = await configuredSellers(options.config);
      const outDir = options.pdf ? options.out : undefined;
      await invoke(command, async ({ log, execute, actor, progress, present }) => {
        const request = { first, last, actor, dryRun, strict, issueDate, sellers, outDir, itemised, progress };
        const workforce = queue === undefined || dryRun ? undefined : await workforceOn(queue, log);
        const result = await execute(new ClosePeriods({ ...request, workforce })).finally(() => workforce?.close());
        present(result, ({ periods }) => periods.map(describeClose).join('\n\n\n'));
        if (result.periods.some(({ status }) => status === 'refused')) {
          say('Nothing was issued, because of the warnings. Mend their cause, or close without --strict.');
          process.exitCode = EXIT.failed;
        }
        const parked = result.periods.at(-1)?.parked.length ?? 0;
        if (parked === 0) return;
        say(`Parked and not billed: ${parked} of the accounts. Mend the cause, then close ${last} again.`);
        if (!dryRun) process.exitCode = EXIT.failed;
      });
    });
}

async function workforceOn(queue: string, log: Log): Promise<QueueWorkforce> {
  return (await import('#operations/closing/queue/queue-workforce')).QueueWorkforce.open(log, queue, say);
}

function rangeArgument(text: string): [Period, Period] {
  const [first = '', ...last] = text.split('..');
  return [periodArgument(first), periodArgument(last.length > 0 ? last.join('..') : first)];
}
