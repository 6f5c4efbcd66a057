import 'reflect-metadata';
import { once } from 'node:events';
import { type AddressInfo, isIPv6 } from 'node:net';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { RequestHandler } from 'express';
import type { Log } from '#event-store/log';
import { codeOf } from '#event-store/store-failure';
import { messageOf, Refusal } from '#values/refusal';
import { ApiModule } from './api.module';
import { consolePages, safeHeaders } from './http/pages';
import { Telemetry } from './http/telemetry';
import type { Settings } from './settings';
import type { Dispatcher } from './threads/dispatcher';

export interface Address {
  readonly host: string;
  readonly port: number;
}

export interface RunningServer extends Address {
  readonly url: string;
  readonly telemetry: Telemetry;
  /** Takes no more requests, answers those in hand, and waits for every write, a running close included. */
  readonly stop: () => Promise<void>;
}

/** How long a slow client may hold up a shutdown. Its write, once begun, is finished regardless. */
const GRACE_MS = 30_000;
/** Longer than the usual minute of a proxy, which would otherwise now and then reuse a connection as it closes. */
const KEEP_ALIVE_MS = 75_000;

export async function startServer(
  log: Log,
  dispatcher: Dispatcher,
  settings: Settings,
  { host, port }: Address,
): Promise<RunningServer> {
  const app = await NestFactory.create<NestExpressApplication>(ApiModule.over(log, dispatcher, settings), {
    logger: false,
    abortOnError: false,
    bodyParser: false,
  });
  const server = app.getHttpServer();
  const telemetry = app.get(Telemetry);
  server.keepAliveTimeout = KEEP_ALIVE_MS;
  const hangUpIfStopping: RequestHandler = (_request, response, next) => {
    if (!server.listening) response.set('Connection', 'close');
    response.once('close', () => server.listening || server.closeIdleConnections());
    next();
  };
  app.set('trust proxy', settings.behindProxy ? 1 : false).set('etag', false);
  app.use(telemetry.observe, hangUpIfStopping, safeHeaders, consolePages(settings.consoleDir));
  await app.init();

  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    await app.close();
    const cause = codeOf(error) === 'EADDRINUSE' ? 'it is in use; choose another with --port' : messageOf(error);
    throw new Refusal(`Cannot listen on port ${port} of ${host}: ${cause}.`);
  }
  const given = (server.address() as AddressInfo).port;
  return {
    host,
    port: given,
    url: `http://${isIPv6(host) ? `[${host}]` : host}:${given}`,
    telemetry,
    async stop() {
      const impatience = setTimeout(() => server.closeAllConnections(), GRACE_MS);
      await once(server.close(), 'close');
      clearTimeout(impatience);
      await app.close();
    },
  };
}
