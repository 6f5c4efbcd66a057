import { z } from 'zod';
import type { SellerList } from '#operations/sellers/list-sellers';
import type { SellersSet } from '#operations/sellers/set-sellers';
import type { IssuedToken } from '#operations/users/issue-token';
import type { UserList } from '#operations/users/list-users';
import { type Identity, ROLES } from '#platform/credentials/role';
import { dryRun, id, row } from './fields';
import { ADMINS, EVERYONE, json, READERS, type Route } from './route';

const name = id.toLowerCase();
const role = z.enum(ROLES);
const password = z.string().max(1000);
const byAdmin = { method: 'POST', roles: ADMINS } as const;

export const SETTINGS_ROUTES = {
  listSellers: {
    method: 'GET',
    path: '/api/sellers',
    summary: 'The sellers that the next close would bill as, and where they come from',
    roles: READERS,
    answer: json<SellerList>(),
  },
  setSellers: {
    ...byAdmin,
    path: '/api/sellers',
    summary: 'Record, or with dryRun preview, all the sellers; refused where a config file names them',
    body: z.strictObject({
      sellers: z.array(row).max(100).describe('As in a config file'),
      revision: z.number().int().min(0).optional().describe('Refuse if the sellers have changed since this one'),
      dryRun,
    }),
    answer: json<SellersSet>(),
  },
  listUsers: {
    method: 'GET',
    path: '/api/users',
    summary: 'Users and tokens, revoked ones too',
    roles: ADMINS,
    answer: json<UserList>(),
  },
  addUser: {
    ...byAdmin,
    path: '/api/users',
    summary: 'Add a user; a program needs no password',
    body: z.strictObject({ name, role, password: password.optional(), dryRun }),
    answer: json<Identity>(),
  },
  changeUser: {
    ...byAdmin,
    path: '/api/users/:name',
    summary: 'Give another user a new role or password',
    params: z.object({ name }),
    body: z.strictObject({ role: role.optional(), password: password.optional(), dryRun }),
    answer: json<Identity>(),
  },
  revokeUser: {
    ...byAdmin,
    path: '/api/users/:name/revocation',
    summary: "End another user's access, sessions and tokens, for good",
    params: z.object({ name }),
    body: z.strictObject({ dryRun }),
    answer: json<{ revoked: string }>(),
  },
  issueToken: {
    ...byAdmin,
    path: '/api/tokens',
    summary: "A new token, which acts in its user's name and role, and is shown only once",
    body: z.strictObject({ user: name, label: id.optional() }),
    answer: json<IssuedToken>(),
  },
  revokeToken: {
    ...byAdmin,
    path: '/api/tokens/:id/revocation',
    summary: 'End a token at once',
    params: z.object({ id }),
    body: z.strictObject({ dryRun }),
    answer: json<{ revoked: string }>(),
  },
  changePassword: {
    method: 'POST',
    path: '/api/me/password',
    summary: "Change the caller's own password, which ends their other sessions",
    roles: EVERYONE,
    body: z.strictObject({ current: password, password }),
    answer: json<Identity>(),
  },
} as const satisfies Record<string, Route>;
