import { type Command, Option } from 'commander';
import type { Period } from '#values/calendar';
import { Refusal } from '#values/refusal';
import { periodArgument } from '../arguments';
import { EXIT } from '../exit-status';
import { invoke } from '../invocation';
import { configOption, configuredSellers } from '../sellers-option';
import { paragraphs } from '../table';
import { describeKsefSending, describeKsefStatus } from '../views/ksef';
import { describeEndpoints, describeMailStatus } from '../views/mail';
import { addMailCommands } from './send-mail';
import { addWebhookCommand } from './send-webhooks';

interface SendOptions {
  readonly period?: Period;
  readonly dryRun?: boolean;
  readonly config?: string;
}

export function addSendCommands(program: Command): void {
  const send = program.command('send').description('send documents, each once, and see what is waiting');

  addChannel(send, 'ksef')
    .summary('send invoices and corrections to KSeF')
    .description('Sends to KSeF what it should have and has not. Safe to run again, twice at once, and to interrupt.')
    .option('--dry-run', 'contact no one and store nothing')
    .option('--rejected', 'also send again, unchanged, what KSeF has rejected')
    .addHelpText(
      'after',
      `
The login comes from GROSZ_KSEF_TOKEN, or from the files in GROSZ_KSEF_CERTIFICATE and GROSZ_KSEF_KEY.

Example:
  grosz send ksef && grosz print --period 2026-03`,
    )
    .action(async ({ config, ...options }: SendOptions & { rejected?: boolean }, command: Command) => {
      const { SendKsef } = await import('#operations/sending/send-ksef');
      const sellers = await configuredSellers(config);
      await invoke(command, async ({ execute, present, actor, progress }) => {
        const result = await execute(new SendKsef({ ...options, sellers, actor, progress }));
        if (result.sellers.length === 0) {
          throw new Refusal('No seller uses KSeF, so nothing was sent. Configure one with "ksef: { environment: … }".');
        }
        present(result, describeKsefSending);
        const { waiting, failures, receiptsOwed, dryRun } = result;
        if (waiting.length + failures.length + (dryRun ? 0 : receiptsOwed.length) > 0)
          process.exitCode = EXIT.partlyDone;
      });
    });

  addMailCommands(send);
  addWebhookCommand(send);

  addChannel(send, 'status')
    .summary('what is waiting to be sent, by when, and what is late')
    .description('Shows what is waiting to be sent, and exits 3 if anything is. It contacts no one and stores nothing.')
    // It changes nothing here, but a script may give it to every subcommand of send.
    .addOption(new Option('--dry-run').hideHelp())
    .action(async ({ config, period }: SendOptions, command: Command) => {
      const { ShowSending } = await import('#operations/sending/show-sending');
      const sellers = await configuredSellers(config);
      await invoke(command, async ({ execute, present }) => {
        const status = await execute(new ShowSending({ period, sellers }));
        const { ksef, mail, webhooks } = status;
        present(status, () =>
          paragraphs(describeKsefStatus(ksef), mail && describeMailStatus(mail), describeEndpoints(webhooks)),
        );
        const letters = mail ? mail.toMail + mail.toPost + mail.unsent.length : 0;
        if (ksef.waiting.length + letters > 0 || webhooks.some(({ failure }) => failure))
          process.exitCode = EXIT.partlyDone;
      });
    });
}

/** A subcommand of `send`, with the options that they all take. */
function addChannel(send: Command, name: string): Command {
  return send
    .command(name)
    .option('--period <period>', "only that close's documents (default: all)", periodArgument)
    .addOption(configOption());
}
