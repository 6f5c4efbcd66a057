import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import type { Identity, Role } from './role';
import { Roster } from './roster';
import { hashPassword } from './secrets';

/** A new password ends the user's sessions. */
export class ChangeUser extends Command<Identity> {
  constructor(
    readonly request: {
      readonly name: string;
      readonly role?: Role;
      readonly password?: string;
      readonly actor: string;
    },
  ) {
    super();
  }
}

@CommandHandler(ChangeUser)
export class ChangeUserHandler implements ICommandHandler<ChangeUser> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ChangeUser): Promise<Identity> {
    const { name, role, actor } = request;
    const password = request.password === undefined ? undefined : await hashPassword(request.password);
    await Roster.change(this.log, actor, (roster) => {
      const user = roster.activeUser(name);
      return password || user.role !== (role ?? user.role)
        ? { type: 'UserChanged', data: { name, role, password } }
        : undefined;
    });
    return { name, role: (await Roster.read(this.log)).user(name).role };
  }
}
