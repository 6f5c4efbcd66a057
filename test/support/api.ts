import { pino } from 'pino';
import { Bus } from '#operations/bus';
import { registrationOf } from '#operations/handles';
import { AddUser } from '#operations/users/add-user';
import { IssueToken } from '#operations/users/issue-token';
import type { Role } from '#platform/credentials/role';
import { startServer } from '../../apps/api/src/server';
import type { Dispatcher } from '../../apps/api/src/threads/dispatcher';
import { apiClient } from './api-client';
import { grosz } from './grosz';
import { scratchFolder } from './workspace';

const stops: (() => Promise<void>)[] = [];
afterAll(() => Promise.all(stops.map((stop) => stop())));

/** Passes on only what could cross to a thread and back. */
export const dispatcherOver = (bus: Bus, jobs?: { held: Promise<unknown> }): Dispatcher => ({
  async execute(operation, watcher) {
    const { operation: Operation } = registrationOf(operation.constructor.name);
    if (watcher) await jobs?.held;
    watcher?.onStart();
    const request = { ...structuredClone(operation.request), ...(watcher && { progress: watcher.progress }) };
    return structuredClone(await bus.execute(new Operation(request))) as never;
  },
  close: async () => {},
});

/** The server in this process, on loopback, over `grosz()`. It is stopped when the test file ends. */
export async function api(settings = {}, app = grosz()) {
  const bus = new Bus(app.log);
  const execute: Bus['execute'] = (operation) => bus.execute(operation);
  /** Set `held` to keep jobs from starting until it resolves. */
  const jobs = { held: Promise.resolve() as Promise<unknown> };

  const logged: string[] = [];
  const logger = pino({ level: 'debug', base: undefined, timestamp: false }, { write: (line) => logged.push(line) });
  const folders = { outDir: scratchFolder(), consoleDir: scratchFolder() };
  const { url, stop } = await startServer(
    app.log,
    dispatcherOver(bus, jobs),
    { logger, ...folders, sellers: async () => undefined, ...settings },
    { host: '127.0.0.1', port: 0 },
  );
  stops.push(stop);

  return {
    ...app,
    ...folders,
    url,
    execute,
    jobs,
    logged,
    stranger: apiClient(url),

    /** Adds a user, and gives a client with the user's token. */
    async user(name: string, role: Role, password?: string) {
      await execute(new AddUser({ name, role, password, actor: 'test' }));
      const { id, token } = await execute(new IssueToken({ user: name, actor: 'test' }));
      return { tokenId: id, token, ...apiClient(url, { Authorization: `Bearer ${token}` }) };
    },

    async events() {
      const events = [];
      for await (const page of app.log.store.readAll()) events.push(...page);
      return events;
    },
  };
}
