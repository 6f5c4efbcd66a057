import { type Command, Option } from 'commander';
import type { AnswerRequest } from '#operations/disputes/complaints/answer-complaint';
import type { ComplaintStep } from '#operations/disputes/complaints/complaint-step';
import type { FilingRequest } from '#operations/disputes/complaints/open-complaint';
import type { ComplaintFilter } from '#projections/complaints';
import { countArgument, dateArgument } from '../arguments';
import { invoke } from '../invocation';
import { printable, warn } from '../output';
import { describeAnswer, describeComplaints, describeStep } from '../views/complaints';

/** A request as its flags give it. */
type Flags<Request> = Omit<Request, 'id' | 'number' | 'actor' | 'outDir'> & { readonly out: string };

const ID = 'from "grosz complaint list"';
const DRY_RUN = ['--dry-run', 'show it and store nothing'] as const;
const OUT = ['--out <dir>', 'where the PDF goes, in a folder "complaints"', 'out'] as const;

const UNDOINGS = [
  ['cancel', 'take back a complaint that was entered by mistake'],
  ['reopen', 'take back an answer that was given by mistake'],
] as const;

export function addComplaintCommands(program: Command): void {
  const complaint = program.command('complaint').description('the register of complaints');

  complaint
    .command('open')
    .description('enter a complaint about a document, and print its acknowledgement')
    .argument('<number>', "the document's, such as FV/DEMO/2026/03/1")
    .requiredOption('--text <text>', 'what the subscriber complained of, in Polish')
    .option('--date <date>', 'when it was filed (default: today)', dateArgument)
    .option('--amount <amount>', 'how much is in dispute, gross (default: all of the document)')
    .option(...OUT)
    .option(...DRY_RUN)
    .action(async (number: string, { out, ...flags }: Flags<FilingRequest>, command: Command) => {
      const { OpenComplaint } = await import('#operations/disputes/complaints/open-complaint');
      await invoke(command, async ({ execute, present, actor }) =>
        present(warned(await execute(new OpenComplaint({ ...flags, number, outDir: out, actor }))), describeStep),
      );
    });

  complaint
    .command('list')
    .description('list complaints: the open ones first, and the nearest deadline first')
    .option('--account <id>', "only this account's")
    .addOption(new Option('--status <status>', 'only these').choices(['open', 'answered', 'cancelled']))
    .option('--limit <count>', 'how many', countArgument, 1000)
    .option('--cursor <cursor>', 'go on where the page before ended')
    .action(async (filter: ComplaintFilter, command: Command) => {
      const { ListComplaints } = await import('#operations/disputes/complaints/list-complaints');
      await invoke(command, async ({ execute, present }) =>
        present(await execute(new ListComplaints(filter)), describeComplaints),
      );
    });

  complaint
    .command('answer')
    .summary('record and print the answer, for "send mail" to send')
    .description('Records and prints the answer. Void, credit and correct first: it names what was done.')
    .argument('<id>', ID)
    .addOption(
      new Option('--decision <decision>', 'by default, what the corrections and credits amount to').choices([
        'upheld',
        'partly-upheld',
        'refused',
      ]),
    )
    .option('--reasons <text>', 'your own, in Polish, besides what was checked')
    .addOption(new Option('--signatory <name>', "the employee's name").env('GROSZ_SIGNATORY'))
    .addOption(new Option('--post <post>', "the employee's post, in Polish").env('GROSZ_SIGNATORY_POST'))
    .option('--date <date>', "the answer's date (default: today)", dateArgument)
    .option(...OUT)
    .option(...DRY_RUN)
    .action(async (id: string, { out, ...flags }: Flags<AnswerRequest>, command: Command) => {
      const { AnswerComplaint } = await import('#operations/disputes/complaints/answer-complaint');
      await invoke(command, async ({ execute, present, actor }) =>
        present(warned(await execute(new AnswerComplaint({ ...flags, id, outDir: out, actor }))), describeAnswer),
      );
    });

  complaint
    .command('print')
    .description('write the acknowledgement and the answer again')
    .argument('<id>', ID)
    .option(...OUT)
    .action(async (id: string, { out }: { out: string }, command: Command) => {
      const { PrintComplaint } = await import('#operations/disputes/complaints/print-complaint');
      await invoke(command, async ({ execute, present, actor }) =>
        present(await execute(new PrintComplaint({ id, outDir: out, actor })), ({ files }) =>
          files.map(printable).join('\n'),
        ),
      );
    });

  for (const [action, description] of UNDOINGS) {
    complaint
      .command(action)
      .description(description)
      .argument('<id>', ID)
      .requiredOption('--reason <text>', 'why')
      .option(...DRY_RUN)
      .action(async (id: string, flags: { reason: string; dryRun?: boolean }, command: Command) => {
        const { TakeBackComplaintStep } = await import('#operations/disputes/complaints/take-back-step');
        await invoke(command, async ({ execute, present, actor }) =>
          present(warned(await execute(new TakeBackComplaintStep({ ...flags, id, action, actor }))), describeStep),
        );
      });
  }
}

function warned<Step extends ComplaintStep>(step: Step): Step {
  warn(step.warnings);
  return step;
}
