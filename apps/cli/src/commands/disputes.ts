import { dirname, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { fileStemOf } from '#billing/document-number';
import type { IsoDate } from '#values/calendar';
import { countArgument, dateArgument } from '../arguments';
import { EXIT } from '../exit-status';
import { invoke } from '../invocation';
import { describeCorrecting, describeExplanation, describeReplay } from '../views/dispute';

const NUMBER = 'the document, such as FV/DEMO/2026/03/1';

interface CorrectOptions {
  readonly reason: string;
  readonly issueDate?: IsoDate;
  readonly dryRun?: boolean;
  readonly out: string;
  readonly pdf: boolean;
}

export function addDisputeCommands(program: Command): void {
  program
    .command('explain')
    .summary('every line of a document, down to records, rules and arithmetic')
    .description('Explains a document as it was known when it was issued.')
    .argument('<number>', NUMBER)
    .option('--line <n>', 'only this line, counted from 1', countArgument)
    .option('--record <id>', 'only this record')
    .action(async (number: string, { line, record }: { line?: number; record?: string }, command: Command) => {
      const { ExplainDocument } = await import('#operations/disputes/explain-document');
      await invoke(command, async ({ execute, present }) =>
        present(await execute(new ExplainDocument({ number, line, record })), describeExplanation),
      );
    });

  program
    .command('replay')
    .summary('rebuild a document from the log and compare')
    .description(
      "Rebuilds a document from the events that it pins, and exits 0 only if it is identical. Also shows what today's log would give, and why.",
    )
    .argument('<number>', NUMBER)
    .action(async (number: string, _: object, command: Command) => {
      const { ReplayDocument } = await import('#operations/disputes/replay-document');
      await invoke(command, async ({ execute, present }) => {
        const replay = await execute(new ReplayDocument({ number }));
        present(replay, describeReplay);
        if (!replay.identical) process.exitCode = EXIT.failed;
      });
    });

  program
    .command('correct')
    .summary("issue the correction that today's log calls for")
    .description(
      'Corrects the document now, and later ones that bear knock-on effects. The next close does not repeat it.',
    )
    .argument('<number>', NUMBER)
    .requiredOption('--reason <text>', 'printed on the correction, so write it in Polish')
    .option('--issue-date <date>', "the correction's date (default: today)", dateArgument)
    .option('--dry-run', 'show the correction; append nothing and take no number')
    .option('--out <dir>', 'where PDFs go', 'out')
    .option('--no-pdf', 'print no PDFs')
    .action(async (number: string, { reason, issueDate, dryRun, out, pdf }: CorrectOptions, command: Command) => {
      const { CorrectDocument } = await import('#operations/disputes/correct-document');
      await invoke(command, async ({ execute, present, actor }) =>
        present(
          await execute(
            new CorrectDocument({ number, reason, issueDate, dryRun, outDir: pdf ? out : undefined, actor }),
          ),
          describeCorrecting,
        ),
      );
    });

  program
    .command('dispute-report')
    .summary('a PDF for the subscriber: what was billed, what was checked, the outcome')
    .description(
      'Prints a report on a disputed document, and records nothing. Settle the dispute first: the report names its ' +
        'corrections and credits. To answer a registered complaint, use "complaint answer".',
    )
    .argument('<number>', NUMBER)
    .option('--complaint <text>', 'what the subscriber complained of, in Polish')
    .option('--date <date>', "the report's date (default: today)", dateArgument)
    .option('--out <dir>', 'where the PDF goes, in a folder "disputes"', 'out')
    .action(
      async (
        number: string,
        { complaint, date, out }: { complaint?: string; date?: IsoDate; out: string },
        command: Command,
      ) => {
        const { GetDisputeReport } = await import('#operations/disputes/get-dispute-report');
        const { prepareFolder, writeWhole } = await import('#platform/output-folder');
        await invoke(command, async ({ execute, present }) => {
          const report = await execute(new GetDisputeReport({ number, complaint, date }));
          const file = resolve(join(out, 'disputes', `${fileStemOf(report.number)}.pdf`));
          prepareFolder(dirname(file));
          writeWhole(file, report.pdf);
          present({ number: report.number, file }, () => `Report: ${file}`);
        });
      },
    );
}
