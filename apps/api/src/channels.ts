import type { Log } from '#event-store/log';
import { ksefCredentials } from '#gateways/ksef/credentials';
import { smtpAddress } from '#gateways/smtp/smtp-address';
import { configuredEndpoints } from '#gateways/webhook/endpoints';
import { Sellers } from '#history/books/sellers';
import { usesKsef } from '#ledger/ksef-duty';
import { SendWebhooks } from '#operations/sending/events/send-webhooks';
import { SendMail } from '#operations/sending/mail/send-mail';
import { SendKsef } from '#operations/sending/send-ksef';
import { sumOf } from '#values/collections';
import { Refusal } from '#values/refusal';
import type { Settings } from './settings';
import type { Dispatcher } from './threads/dispatcher';

/** One way out of the outbox. */
export interface Channel {
  readonly name: string;
  /** After a run that has sent nothing. */
  readonly pauseMs: number;
  readonly run: () => Promise<Drained>;
}

export interface Drained {
  readonly sent: number;
  /** It is logged, so it names no subscriber. */
  readonly trouble?: string;
  /** The other system cannot be reached or refuses the login, so the pauses grow. */
  readonly isDown?: boolean;
}

const ACTOR = 'server';
const UNATTENDED = { actor: ACTOR, unattended: true } as const;

/** Those that are configured when the server starts. One that is configured by half stops the start. */
export async function configuredChannels(
  log: Log,
  dispatcher: Dispatcher,
  { sellers, outDir }: Pick<Settings, 'sellers' | 'outDir'>,
): Promise<Channel[]> {
  const ksef: Channel = {
    name: 'ksef',
    // KSeF allows a seller one batch a minute, on average.
    pauseMs: 60_000,
    async run() {
      const { sent, failures, waiting } = await dispatcher.execute(
        new SendKsef({ actor: ACTOR, sellers: await sellers() }),
      );
      return { sent: sent.length, trouble: failures[0]?.reason ?? countOf(waiting), isDown: failures.length > 0 };
    },
  };
  const mail: Channel = {
    name: 'mail',
    pauseMs: 15_000,
    async run() {
      // The post waits for whoever will print it, so that it comes as one PDF.
      const request = { ...UNATTENDED, sellers: await sellers(), outDir, post: false };
      const { sent, unsent, problem } = await dispatcher.execute(new SendMail(request));
      return {
        sent,
        trouble: problem ?? countOf(unsent.filter(({ status }) => status !== 'held')),
        isDown: problem !== undefined,
      };
    },
  };
  const webhooks: Channel = {
    name: 'webhooks',
    pauseMs: 2_000,
    async run() {
      const { endpoints } = await dispatcher.execute(new SendWebhooks(UNATTENDED));
      const failures = endpoints.flatMap(({ name, failure }) => (failure ? `${name}: ${failure.reason}` : []));
      return { sent: sumOf(endpoints, ({ delivered }) => delivered), trouble: failures.join('; ') || undefined };
    },
  };

  const { all, current } = await Sellers.read(log, await sellers());
  const channels: Channel[] = [];
  const ksefLogins = current.filter(usesKsef).map(({ id }) => ksefCredentials(id));
  if (ksefLogins.length > 0) channels.push(ksef);
  if (all.some((seller) => seller.mail) && smtpAddress()) channels.push(mail);
  if (configuredEndpoints().length > 0) channels.push(webhooks);
  if (channels.length > 0) return channels;
  throw new Refusal('--send has nothing to send by: no seller has ksef or mail, and GROSZ_WEBHOOK_URL is not set.');
}

function countOf(unsent: readonly unknown[]): string | undefined {
  return unsent.length === 0 ? undefined : `${unsent.length} not sent; see "send status"`;
}
