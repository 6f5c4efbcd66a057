import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { pino } from 'pino';
import { openLog } from '#history/open-log';
import { Bus } from '#operations/bus';
import { startServer } from '../../apps/api/src/server';
import { dispatcherOver } from '../support/api';
import { ROOT, type workspace } from '../support/workspace';

export type Server = (place: ReturnType<typeof workspace>) => Promise<{ url: string; stop: () => Promise<unknown> }>;

/** The built `grosz serve`. Starting it and its threads costs more than most tests of the console do. */
export const builtServer: Server = async (place) => {
  const server = place.start('serve', '--port', '0');
  const url = await new Promise<string>((resolve, reject) => {
    const lines: string[] = [];
    createInterface(server.stderr).on('line', (line) => {
      lines.push(line);
      if (line.includes('"listening"')) resolve(JSON.parse(line).url);
    });
    server.on('exit', () => reject(new Error(`grosz serve ended: ${lines.join('\n')}`)));
  });
  return { url, stop: async () => server.kill() && once(server, 'exit') };
};

/** The same routes and the built console, with no threads. */
export const serverInProcess: Server = async ({ folder, store }) => {
  const log = await openLog(store);
  const settings = {
    logger: pino({ level: 'silent' }),
    outDir: join(folder, 'out'),
    consoleDir: join(ROOT, 'dist/console'),
    sellers: async () => undefined,
  };
  const { url, stop } = await startServer(log, dispatcherOver(new Bus(log)), settings, { host: '127.0.0.1', port: 0 });
  return { url, stop: () => stop().then(() => log.store.close()) };
};
