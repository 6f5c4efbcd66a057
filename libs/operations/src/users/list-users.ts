import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { Roster, type Token, type User } from './roster';

export interface UserList {
  readonly users: readonly (Omit<User, 'password'> & { readonly hasPassword: boolean })[];
  readonly tokens: readonly Omit<Token, 'digest'>[];
}

/** Users and tokens, revoked ones too, without their hashes. */
export class ListUsers extends Query<UserList> {}

@QueryHandler(ListUsers)
export class ListUsersHandler implements IQueryHandler<ListUsers> {
  constructor(private readonly log: Log) {}

  async execute(): Promise<UserList> {
    const { users, tokens } = await Roster.read(this.log);
    return {
      users: [...users.values()].map(({ password, ...user }) => ({ ...user, hasPassword: password !== undefined })),
      tokens: [...tokens.values()].map(({ digest, ...token }) => token),
    };
  }
}
