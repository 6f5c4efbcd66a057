import type { Command } from 'commander';

const GROUPS = {
  import: 'append orders, usage or payments to the log',
  export: 'write documents, usage or the books',
  account: 'look at one account',
  record: 'void or replace usage records',
};

/** A command to which several files add subcommands. The first to ask for it makes it. */
export function commandGroup(program: Command, name: keyof typeof GROUPS): Command {
  return program.commands.find((command) => command.name() === name) ?? program.command(name).description(GROUPS[name]);
}
