import type { Route } from '#api/routes/route';
import type { Part, RouteName, Routes, Sent } from '#api/routes/table';
import type { Role } from '#platform/credentials/role';

/** Filled in from the API's own table when the console is built. */
declare const API_ROUTES: Readonly<Record<RouteName, Pick<Route, 'method' | 'path' | 'roles'>>>;
const ROUTES = API_ROUTES;

type Has<Name extends RouteName, Which extends string> = Which extends keyof Routes[Name] ? Which : never;

export type RequestOf<Name extends RouteName> = {
  readonly [Which in Has<Name, 'params' | 'body'>]: Sent<Name, Which & Part>;
} & { readonly [Which in Has<Name, 'query'>]?: Sent<Name, 'query'> } & {
  readonly [Which in Has<Name, 'upload'>]: readonly File[];
};

/** Any route's request. */
export interface AnyRequest {
  readonly params?: Readonly<Record<string, string>>;
  readonly query?: Readonly<Record<string, string | number | undefined>>;
  readonly body?: object;
  readonly upload?: readonly File[];
}

export function methodOf(name: RouteName): string {
  return ROUTES[name].method;
}

export function addressOf<Name extends RouteName>(name: Name, request: RequestOf<Name>): string {
  const { params = {}, query = {} } = request as AnyRequest;
  const path = ROUTES[name].path.replace(/:(\w+)/g, (_, param: string) => {
    const value = params[param];
    if (value === undefined) throw new Error(`${name} lacks its ${param}`);
    return encodeURIComponent(value);
  });
  const given = Object.entries(query).flatMap(([key, value]) => (value === undefined ? [] : [[key, String(value)]]));
  return given.length > 0 ? `${path}?${new URLSearchParams(given)}` : path;
}

export function isAllowed(role: Role, name: RouteName): boolean {
  const { roles } = ROUTES[name];
  return roles === 'public' || roles.includes(role);
}
