import type { Command } from 'commander';
import type { TariffDefinition } from '#tariff/schema';
import type { Period } from '#values/calendar';
import { fieldsArgument, periodArgument } from '../arguments';
import { invoke } from '../invocation';
import { describeWhatIf } from '../views/dispute';
import { describeTrial } from '../views/tariff-trial';

interface WhatIfOptions {
  readonly account?: string;
  readonly period?: Period;
  readonly without?: string[];
  readonly order?: Record<string, string>;
  readonly plan?: string;
  readonly tariff?: string;
}

export function addWhatIfCommand(program: Command): void {
  program
    .command('what-if')
    .summary('the same period under a supposition; writes nothing')
    .description(
      "Compares what an account owes for a period on today's log with what it would owe otherwise. With only --tariff and --period, it does so for every account.",
    )
    .argument('[number]', 'a document, which gives the account and period')
    .option('--account <id>', 'in place of a document')
    .option('--period <period>', 'in place of a document, or of its period', periodArgument)
    .option('--without <ids...>', 'leave these records out')
    .option('--order <field=value...>', "one more order; its date is by default the period's first day", fieldsArgument)
    .option('--plan <plan>', 'as if it had always been on this plan')
    .option('--tariff <path>', 'as if this draft tariff had been published')
    .addHelpText(
      'after',
      `
Examples:
  grosz what-if FV/DEMO/2026/03/1 --without u17 u18
  grosz what-if FV/DEMO/2026/03/1 --plan TARIFF/PLAN
  grosz what-if --account A1 --period 2026-03 --order type=suspend number=601234567 days=30
  grosz what-if --tariff drafts/TARIFF --period 2026-03`,
    )
    .action(async (number: string | undefined, options: WhatIfOptions, command: Command) => {
      const { without, plan, order, tariff } = options;
      const isOfBase = number === undefined && options.account === undefined && !(without ?? plan ?? order);
      if (isOfBase && tariff !== undefined && options.period) return tryOnBase(command, tariff, options.period);
      if (number === undefined && !(options.account && options.period))
        command.error('error: give a document, or --account and --period; or --tariff and --period for the whole base');
      if (!(without ?? plan ?? order ?? tariff)) command.error('error: give --without, --order, --plan or --tariff');
      const { supposedOrder, WhatIf } = await import('#operations/disputes/what-if');
      const { loadDocument } = await import('#history/documents/load-documents');
      await invoke(command, async ({ execute, present, log }) => {
        const document = number === undefined ? undefined : await loadDocument(log, number);
        const { account = document?.account, period = document?.period } = options;
        if (account === undefined || period === undefined) throw new Error('a what-if has no account or no period');
        if (document && document.account !== account)
          command.error(`error: ${document.number} is not a document of that account`);
        const orders = order && [supposedOrder(order, period)];
        const tariffs = tariff === undefined ? undefined : await drafts(tariff);
        present(
          await execute(new WhatIf({ account, period, without, plan: plan?.toLowerCase(), orders, tariffs })),
          describeWhatIf,
        );
      });
    });
}

async function tryOnBase(command: Command, path: string, period: Period): Promise<void> {
  const { TryTariffs } = await import('#operations/closing/try-tariffs');
  await invoke(command, async ({ execute, present, progress }) => {
    present(await execute(new TryTariffs({ period, drafts: await drafts(path), progress })), describeTrial);
  });
}

async function drafts(path: string): Promise<TariffDefinition[]> {
  const { tariffFilesAt } = await import('#intake/tariffs/tariff-file');
  const { readSoundTariff } = await import('#intake/tariffs/check-tariff-file');
  return tariffFilesAt(path).map((file) => readSoundTariff(file).definition);
}
