import { Argument, type Command, Option } from 'commander';
import type { ChangeUser } from '#operations/users/change-user';
import type { UserList } from '#operations/users/list-users';
import { type Role, ROLES } from '#platform/credentials/role';
import { type Invocation, invoke } from '../invocation';
import { say } from '../output';
import { table } from '../table';

interface Previewed {
  readonly dryRun?: boolean;
}

const told = ({ dryRun }: Previewed, outcome: string): string =>
  dryRun ? `Dry run, with nothing stored: ${outcome}` : outcome;

const nameArgument = (): Argument => new Argument('<name>', 'the user').argParser((name) => name.toLowerCase());

export function addUserCommands(program: Command): void {
  const user = program.command('user').description('who may use the console and the API');
  user
    .command('add')
    .description('add a user; the password is asked for, or read from standard input')
    .addArgument(nameArgument())
    .addOption(new Option('--role <role>', 'what the user may do').choices(ROLES).makeOptionMandatory())
    .option('--no-password', 'for a program, which will have only tokens')
    .option('--dry-run', 'check it, and store nothing')
    .addHelpText(
      'after',
      `
Roles:
  admin    everything
  ops      imports, orders, closes, disputes, payments, audits and exports
  support  reads accounts and documents, places orders and settles disputes
  finance  reads, exports and audits, and changes nothing
  ingest   sends usage, and nothing else

Examples:
  grosz user add anna --role ops
  grosz user add switch --role ingest --no-password && grosz token create switch`,
    )
    .action(async (name: string, options: { role: Role; password: boolean } & Previewed, command: Command) => {
      const { AddUser } = await import('#operations/users/add-user');
      const { role } = options;
      const password = options.password ? await askPassword() : undefined;
      await invoke(command, async ({ execute, present, actor }) =>
        present(await execute(new AddUser({ name, role, password, dryRun: options.dryRun, actor })), () =>
          told(options, `Added ${name}, as ${role}.`),
        ),
      );
    });
  user
    .command('password')
    .description("set a new password, which ends the user's sessions")
    .addArgument(nameArgument())
    .option('--dry-run', 'check it, and store nothing')
    .action(async (name: string, { dryRun }: Previewed, command: Command) =>
      change(command, { name, password: await askPassword(), dryRun }, 'has a new password'),
    );
  user
    .command('role')
    .description('give a user another role')
    .addArgument(nameArgument())
    .addArgument(new Argument('<role>', 'what the user may do').choices(ROLES))
    .option('--dry-run', 'check it, and store nothing')
    .action((name: string, role: Role, { dryRun }: Previewed, command: Command) =>
      change(command, { name, role, dryRun }, `is now ${role}`),
    );
  user
    .command('revoke')
    .description("end a user's access, sessions and tokens, at once and for good")
    .addArgument(nameArgument())
    .option('--dry-run', 'check it, and store nothing')
    .action(async (name: string, options: Previewed, command: Command) => {
      const { RevokeUser } = await import('#operations/users/revoke-user');
      await invoke(command, async ({ execute, present, actor }) =>
        present(await execute(new RevokeUser({ name, ...options, actor })), () =>
          told(options, `The user ${name} is revoked.`),
        ),
      );
    });
  addList(user, 'list users', ({ users }, present) =>
    present({ users }, () =>
      table(
        ['Name', 'Role', 'Password', 'Added', 'By', 'Revoked'],
        users.map((each) => [
          each.name,
          each.role,
          each.hasPassword ? 'yes' : 'no',
          each.createdAt,
          each.createdBy,
          each.revokedAt,
        ]),
      ),
    ),
  );
}

export function addTokenCommands(program: Command): void {
  const token = program.command('token').description('bearer tokens, with which programs use the API');
  token
    .command('create')
    .description("print a new token, which acts in the user's name and role")
    .addArgument(nameArgument())
    .option('--label <text>', 'what it is for')
    .addHelpText('after', '\nExample:\n  TOKEN=$(grosz token create switch --label "exchange in Łódź")')
    .action(async (user: string, { label }: { label?: string }, command: Command) => {
      const { IssueToken } = await import('#operations/users/issue-token');
      await invoke(command, async ({ execute, present, actor }) => {
        const issued = await execute(new IssueToken({ user, label, actor }));
        present(issued, () => issued.token);
        say(`Its id is ${issued.id}. Keep the token now: it cannot be shown again.`);
      });
    });
  token
    .command('revoke')
    .description('end a token at once')
    .argument('<id>', 'from "grosz token list"')
    .option('--dry-run', 'check it, and store nothing')
    .action(async (id: string, options: Previewed, command: Command) => {
      const { RevokeToken } = await import('#operations/users/revoke-token');
      await invoke(command, async ({ execute, present, actor }) =>
        present(await execute(new RevokeToken({ id, ...options, actor })), () =>
          told(options, `The token ${id} is revoked.`),
        ),
      );
    });
  addList(token, 'list tokens, without their secrets', ({ tokens }, present) =>
    present({ tokens }, () =>
      table(
        ['Id', 'User', 'Label', 'Created', 'By', 'Revoked'],
        tokens.map((each) => [each.id, each.user, each.label, each.createdAt, each.createdBy, each.revokedAt]),
      ),
    ),
  );
}

function addList(
  parent: Command,
  description: string,
  show: (list: UserList, present: Invocation['present']) => void,
): void {
  parent
    .command('list')
    .description(description)
    .action(async (_: object, command: Command) => {
      const { ListUsers } = await import('#operations/users/list-users');
      await invoke(command, async ({ execute, present }) => show(await execute(new ListUsers()), present));
    });
}

async function change(command: Command, request: Omit<ChangeUser['request'], 'actor'>, outcome: string): Promise<void> {
  const { ChangeUser } = await import('#operations/users/change-user');
  await invoke(command, async ({ execute, present, actor }) =>
    present(await execute(new ChangeUser({ ...request, actor })), ({ name }) =>
      told(request, `The user ${name} ${outcome}.`),
    ),
  );
}

async function askPassword(): Promise<string> {
  return (await import('../password-prompt.js')).askPassword();
}
