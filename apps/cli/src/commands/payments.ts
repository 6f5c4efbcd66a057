import { type Command, Option } from 'commander';
import { LAYOUT_NAMES } from '#intake/bank/bank-layouts';
import type { Part } from '#ledger/bank-items';
import type { PaymentFilter } from '#operations/payments/list-payments';
import { Refusal } from '#values/refusal';
import { periodArgument } from '../arguments';
import { invoke } from '../invocation';
import { describePayments, describePlacing } from '../views/payments';
import { addImport, runImport } from './import';

export function addPaymentCommands(program: Command): void {
  addImport(program, 'payments')
    .summary("append payments from a bank's statement, export or report")
    .description(
      "Appends a bank's transactions, from MT940, camt, a bank's export or report, or a plain table, and puts each " +
        'on the account that the evidence supports. The rest wait in suspense. Statements may overlap.',
    )
    .option('--layout <layout>', `for a table that is not recognised: a layout file, or one of ${LAYOUT_NAMES}`)
    .addHelpText(
      'after',
      `
Recognised: exports of PKO BP, mBank, ING, Pekao, Millennium, Santander and Alior; Elixir-0, SIMP2 and Santander's reports.
A plain table has date, amount, and any of id, title, account, virtual_account, payer, payer_account, currency, type.

Examples:
  grosz import payments statements/*.sta
  grosz import payments historia.csv --layout my-bank.yaml --dry-run`,
    )
    .action(async (_paths: string[], options: { layout?: string }, command: Command) => {
      const { ImportPayments } = await import('#operations/payments/import-payments');
      const { PAYMENT_COLUMNS } = await import('#intake/bank/payment-row');
      const { findBankLayout } = await import('#intake/bank/find-bank-layout');
      const layout = options.layout === undefined ? undefined : findBankLayout(options.layout);
      await invoke(command, (invocation) =>
        runImport(command, invocation, PAYMENT_COLUMNS, (request) =>
          invocation.execute(new ImportPayments({ ...request, layout })),
        ),
      );
    });

  const payments = program.command('payments').description('see bank transactions, and clear suspense');
  payments
    .command('list')
    .description('list bank transactions and what became of them')
    .addOption(new Option('--status <status>', 'only such').choices(['suspense', 'assigned', 'other']))
    .option('--period <period>', 'only those of this month', periodArgument)
    .option('--account <id>', 'only those put on this account')
    .addHelpText('after', '\nExample:\n  grosz payments list --status suspense')
    .action(async (filter: PaymentFilter, command: Command) => {
      const { ListPayments } = await import('#operations/payments/list-payments');
      await invoke(command, async ({ execute, present }) =>
        present(await execute(new ListPayments(filter)), describePayments),
      );
    });

  payments
    .command('assign')
    .description('put a transaction, or what is left of it, on an account, as of the day the money moved')
    .argument('<id>', 'from "grosz payments list", or the bank\'s reference')
    .argument('<account>', "the subscriber's account")
    .option('--dry-run', 'check it, and store nothing')
    .addHelpText('after', '\nExample:\n  grosz payments assign 3f9c0a51d27be864 K-1001')
    .action(async (id: string, account: string, { dryRun }: { dryRun?: boolean }, command: Command) => {
      const { AssignPayment } = await import('#operations/payments/assign-payment');
      await invoke(command, async ({ execute, actor, present }) =>
        present(await execute(new AssignPayment({ id, account, actor, dryRun })), (item) =>
          describePlacing(item, dryRun),
        ),
      );
    });

  payments
    .command('split')
    .description('share a transaction out among accounts, to the grosz')
    .argument('<id>', 'from "grosz payments list", or the bank\'s reference')
    .argument('<parts...>', 'each as ACCOUNT=AMOUNT')
    .option('--dry-run', 'check it, and store nothing')
    .addHelpText('after', '\nExample:\n  grosz payments split 3f9c0a51d27be864 K-1001=30.25 K-1002=61.50')
    .action(async (id: string, written: string[], { dryRun }: { dryRun?: boolean }, command: Command) => {
      const { SplitPayment } = await import('#operations/payments/split-payment');
      const parts = written.map(partIn);
      await invoke(command, async ({ execute, actor, present }) =>
        present(await execute(new SplitPayment({ id, parts, actor, dryRun })), (item) => describePlacing(item, dryRun)),
      );
    });

  payments
    .command('dismiss')
    .description("take out of suspense what is no customer's money")
    .argument('<id>', 'from "grosz payments list", or the bank\'s reference')
    .requiredOption('--reason <text>', 'what it is')
    .option('--dry-run', 'check it, and store nothing')
    .addHelpText('after', '\nExample:\n  grosz payments dismiss 3f9c0a51d27be864 --reason "the bank\'s interest"')
    .action(async (id: string, { reason, dryRun }: { reason: string; dryRun?: boolean }, command: Command) => {
      const { DismissPayment } = await import('#operations/payments/dismiss-payment');
      await invoke(command, async ({ execute, actor, present }) =>
        present(
          await execute(new DismissPayment({ id, reason, actor, dryRun })),
          ({ amount, date }) => `${amount} of ${date} ${dryRun ? 'would be' : 'is'} booked as no customer's money.`,
        ),
      );
    });
}

function partIn(text: string): Part {
  const [, account, amount] = /^(.+)=([^=]+)$/.exec(text) ?? [];
  if (account === undefined || amount === undefined) throw new Refusal(`"${text}" is not a part such as K-1001=30.25.`);
  return { account, amount };
}
