import { dirname, join } from 'node:path';
import { destination, pino, stdTimeFunctions } from 'pino';
import type { Log } from '#event-store/log';
import { ListAccounts } from '#operations/accounts/list-accounts';
import { ListTariffs } from '#operations/tariffs/list-tariffs';
import { Credentials } from '#platform/credentials/credentials';
import { configuredChannels } from './channels';
import { startDraining } from './drain';
import { failureOf } from './http/problem';
import { type Address, type RunningServer, startServer } from './server';
import type { Settings } from './settings';
import { ThreadDispatcher } from './threads/thread-dispatcher';

export interface ServeOptions extends Address, Omit<Settings, 'logger' | 'consoleDir'> {
  /** The address of the store that the log is on, for threads to open. */
  readonly store: string;
  readonly logLevel: string;
  /** Drain the outbox. */
  readonly send?: boolean;
}

const STANDARD_ERROR = 2;

/** The server as it runs in earnest: on worker threads, with JSON logs on standard error. */
export async function serve(log: Log, options: ServeOptions): Promise<Pick<RunningServer, 'url' | 'port' | 'stop'>> {
  // A misspelt address should stop the start, and not the first close.
  if (options.queue !== undefined) (await import('#platform/queue/redis')).queueName(options.queue);
  const logger = pino(
    {
      level: options.logLevel,
      base: undefined,
      timestamp: stdTimeFunctions.isoTime,
      formatters: { level: (level) => ({ level }) },
    },
    destination(STANDARD_ERROR),
  );
  let isStopping = false;
  const logFault = (error: unknown): unknown => isStopping || logger.error({ ...failureOf(error).fault }, 'fault');
  const dispatcher = new ThreadDispatcher(options.store, logFault);
  const channels = options.send ? await configuredChannels(log, dispatcher, options) : [];
  const consoleDir = join(dirname(require.resolve('#manifest')), 'dist/console');
  const canAnyoneLogIn = await new Credentials(log).canAnyoneLogIn();
  const server = await startServer(log, dispatcher, { ...options, logger, consoleDir }, options);
  server.telemetry.watchProcess();

  // Starts the threads and builds the read model before anyone has to wait for them.
  dispatcher.execute(new ListAccounts({ limit: 1 })).catch(logFault);
  dispatcher.execute(new ListTariffs({})).catch(logFault);

  const stopDraining = startDraining(channels, logger);

  logger.info({ url: server.url, sending: channels.map(({ name }) => name) }, 'listening');
  if (!canAnyoneLogIn) logger.warn('Nobody can log in yet. On the same store, run: grosz user add NAME --role admin');
  return {
    ...server,
    async stop() {
      isStopping = true;
      logger.info('stopping once the writes in hand are finished');
      await stopDraining();
      await server.stop();
      logger.info('stopped');
    },
  };
}
