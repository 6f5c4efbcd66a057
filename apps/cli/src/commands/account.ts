import type { Command } from 'commander';
import { momentArgument } from '../arguments';
import { commandGroup } from '../command-groups';
import { invoke } from '../invocation';
import { describeAccount } from '../views/account';

export function addAccountCommands(program: Command): void {
  commandGroup(program, 'account')
    .command('show')
    .description('state, allowances, balance, running bill and history')
    .argument('<id>', 'the account')
    .option(
      '--known-at <time>',
      'as the log knew it then: "2026-04-02 09:30" in Warsaw, or with an offset',
      momentArgument,
    )
    .action(async (account: string, { knownAt }: { knownAt?: string }, command: Command) => {
      const { ShowAccount } = await import('#operations/accounts/show-account');
      await invoke(command, async ({ execute, present }) =>
        present(await execute(new ShowAccount({ account, knownAt })), describeAccount),
      );
    });
}
