import type { Command } from 'commander';
import type { Amendment } from '#operations/disputes/amend-record';
import type { Period } from '#values/calendar';
import { fieldsArgument, periodArgument, phoneArgument } from '../arguments';
import { commandGroup } from '../command-groups';
import { invoke } from '../invocation';
import { printable, warn } from '../output';
import { DRY_RUN } from '../views/wording';

type Fields = Record<string, string>;

interface AmendOptions {
  readonly reason: string;
  readonly period?: Period;
  readonly dryRun?: boolean;
}

const THEN_CORRECT = 'The next close settles the difference, or "grosz correct" does so now.';

/** The commands that settle a dispute by adding to the log. */
export function addAmendCommands(program: Command): void {
  const record = commandGroup(program, 'record');
  const addAmendment = (name: string, description: string): Command =>
    record
      .command(name)
      .description(description)
      .argument('<number>', "the subscriber's own number", phoneArgument)
      .argument('<id>', "the record's id")
      .requiredOption('--reason <text>', 'why; a dispute report prints it, so write it in Polish')
      .option('--period <period>', 'needed only if the number has used the id in several months', periodArgument)
      .option('--dry-run', 'check it, and store nothing');

  addAmendment('void', 'the record no longer counts').action(
    (number: string, id: string, options: AmendOptions, command: Command) => amend(command, { number, id, ...options }),
  );
  addAmendment('replace', 'the record counts with other values')
    .argument('<field=value...>', "new values, by the names of a usage file's columns", fieldsArgument)
    .addHelpText('after', '\nExample:\n  grosz record replace 601234567 u17 seconds=60 --reason "Błąd centrali"')
    .action((number: string, id: string, changes: Fields, options: AmendOptions, command: Command) =>
      amend(command, { number, id, changes, ...options }),
    );

  addOrder(program, 'order', 'place one order of any type')
    .argument('<type>', 'such as change-details, terminate or top-up')
    .argument('<field=value...>', "the order's fields", fieldsArgument)
    .addHelpText('after', '\nExample:\n  grosz order change-details account=A1 street="ul. Polna 2" --date 2026-03-01')
    .action((type: string, fields: Fields, _: object, command: Command) => place(command, { ...fields, type }));
  addOrder(program, 'credit', 'grant a credit: on the document that it names, the next invoice, or the prepaid card')
    .argument('<account>', 'the account')
    .argument('<amount>', "net or gross, as the account's tariff is billed")
    .requiredOption('--reason <text>', 'printed on the invoice, so write it in Polish')
    .option('--reference <number>', 'the document to correct, up to what it still holds')
    .action((account: string, amount: string, { reason, reference }: Fields, command: Command) =>
      place(command, { type: 'credit', account, amount, reason, reference }),
    );
  addOrder(program, 'revoke', 'undo an order that was entered by mistake, as if it had never been placed')
    .argument('<order>', "the order's id")
    .requiredOption('--reason <text>', 'why')
    .action((order: string, { reason }: Fields, command: Command) => place(command, { type: 'revoke', order, reason }));
}

function addOrder(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .option(
      '--date <date>',
      'when it takes effect (default: today, or the last day of the next period to close if that is earlier)',
    )
    .option('--id <id>', 'its id (default: drawn from its content, so that a repeat is a duplicate)')
    .option('--dry-run', 'check it, and store nothing');
}

async function amend(
  command: Command,
  request: AmendOptions & { number: string; id: string; changes?: Fields },
): Promise<void> {
  const { AmendRecord } = await import('#operations/disputes/amend-record');
  await invoke(command, async ({ execute, present, actor }) =>
    present(await execute(new AmendRecord({ ...request, actor })), (amendment) =>
      describeAmendment(amendment, request.dryRun),
    ),
  );
}

function describeAmendment({ status, period, record }: Amendment, dryRun = false): string {
  const outcome = dryRun ? `would be ${status}. ${DRY_RUN}` : `is ${status}. ${THEN_CORRECT}`;
  return printable(
    `Record ${record.id} of ${record.number} in ${period} ${status === 'unchanged' ? 'was so already.' : outcome}`,
  );
}

async function place(command: Command, given: Record<string, string | undefined>): Promise<void> {
  const { PlaceOrder } = await import('#operations/orders/place-order');
  const { date = given.date, id = given.id, dryRun } = command.opts<{ date?: string; id?: string; dryRun?: boolean }>();
  const accepted = dryRun ? `would be accepted. ${DRY_RUN}` : 'is accepted.';
  const fields = Object.fromEntries(Object.entries({ ...given, date, id }).filter(([, value]) => value !== undefined));
  await invoke(command, async ({ execute, present, actor }) => {
    const placed = await execute(new PlaceOrder({ fields, actor, dryRun }));
    warn(placed.warnings ?? []);
    present(placed, ({ status, order }) =>
      printable(
        `Order ${order.id}, dated ${order.date}, ${status === 'accepted' ? accepted : 'had been accepted already.'}`,
      ),
    );
  });
}
