import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { ksefCredentials } from '#gateways/ksef/credentials';
import { KsefClient } from '#gateways/ksef/ksef-client';
import { KsefFailure, type TransportOptions } from '#gateways/ksef/transport';
import { Sellers } from '#history/books/sellers';
import { configureSellers } from '#history/catalog';
import { ksefAddress, type KsefSeller, usesKsef } from '#ledger/ksef-duty';
import { ksefOutboxOf } from '#projections/outbox/ksef-outbox';
import { chunksOf } from '#values/collections';
import { Handles } from '../handles';
import { KsefRun, type RunRequest } from './ksef/ksef-run';
import { type KsefStatus, ksefStatusOf } from './ksef/ksef-status';
import { writeBatch } from './ksef/write-batch';
import { SendingDesk } from './sending.module';
import type { SendingScope } from './show-sending';

export interface SendKsefRequest extends SendingScope, RunRequest, Pick<TransportOptions, 'wait'> {
  /** Writes every file, but contacts no one and stores nothing. */
  readonly dryRun?: boolean;
}

/** The outbox as the run leaves it, or as a dry run expects to. */
export interface KsefSending extends KsefStatus {
  readonly dryRun: boolean;
  /** The documents that got their number in this run, or that a dry run would send. */
  readonly sent: readonly string[];
  /** What stopped a seller's run. The other sellers' went on. */
  readonly failures: readonly { readonly seller: string; readonly reason: string }[];
}

/** So many of the largest files fit in one batch, so none is left unwritten. */
const FILES_A_TRIAL = 80;

/** Sends what KSeF should have and has not, and finishes what earlier runs left. */
export class SendKsef extends Command<KsefSending> {
  constructor(readonly request: SendKsefRequest) {
    super();
  }
}

@Handles(SendKsef, SendingDesk, 'send')
export class SendKsefHandler implements ICommandHandler<SendKsef> {
  constructor(private readonly log: Log) {}

  execute({ request }: SendKsef): Promise<KsefSending> {
    const target = request.dryRun ? this.log.overlaid() : this.log;
    return target.asOneRun(async (log) => {
      const sellers = (await Sellers.read(log, request.sellers)).current.filter(usesKsef);
      // PDFs and JPK go by the recorded settings.
      if (request.sellers && sellers.length > 0) await configureSellers(log, request.sellers, request.actor);
      return request.dryRun ? rehearse(log, sellers, request) : send(log, sellers, request);
    });
  }
}

async function send(log: Log, sellers: readonly KsefSeller[], request: SendKsefRequest): Promise<KsefSending> {
  const { wait, progress } = request;
  const logins = sellers.map((seller) => ({ seller, credentials: ksefCredentials(seller.id) }));
  const onThrottled = (seconds: number): void => progress?.('KSeF asks for a pause, seconds', seconds);
  const runs: KsefRun[] = [];
  const failures: KsefSending['failures'][number][] = [];
  for (const { seller, credentials } of logins) {
    const client = new KsefClient({
      address: ksefAddress(seller.ksef),
      nip: seller.nip,
      credentials,
      wait,
      onThrottled,
    });
    const run = new KsefRun(log, seller, client, request);
    runs.push(run);
    try {
      await run.drain();
    } catch (error) {
      if (!(error instanceof KsefFailure)) throw error;
      failures.push({ seller: seller.id, reason: error.message });
    } finally {
      client.close();
    }
  }
  const status = await ksefStatusOf(log, sellers, request.period);
  const reasons = new Map(runs.flatMap((run) => [...run.reasons]));
  const waiting = status.waiting.map((each) => ({ ...each, reason: each.reason ?? reasons.get(each.number) }));
  return { dryRun: false, sent: runs.flatMap(({ sent }) => sent), failures, ...status, waiting };
}

async function rehearse(log: Log, sellers: readonly KsefSeller[], request: SendKsefRequest): Promise<KsefSending> {
  const status = await ksefStatusOf(log, sellers, request.period);
  const sendable = ['ready', 'under-way', ...(request.rejected ? ['rejected'] : [])];
  const going = new Set(status.waiting.filter(({ state }) => sendable.includes(state)).map(({ number }) => number));
  const reasons = new Map<string, string>();
  for (const seller of sellers) {
    const { unnumbered } = await ksefOutboxOf(log, seller, request.period);
    for (const { number, corrects } of unnumbered) if (corrects && going.has(corrects)) going.add(number);
    for (const chunk of chunksOf(
      unnumbered.filter(({ number }) => going.has(number)),
      FILES_A_TRIAL,
    )) {
      for (const [number, reason] of (await writeBatch(log, chunk)).unwritable) reasons.set(number, reason);
    }
  }
  for (const number of reasons.keys()) going.delete(number);
  const waiting = status.waiting
    .filter(({ number }) => !going.has(number))
    .map((each) => ({ ...each, reason: each.reason ?? reasons.get(each.number) }));
  const late = waiting.filter((each) => each.late).length;
  return { dryRun: true, sent: [...going], failures: [], ...status, waiting, late };
}
