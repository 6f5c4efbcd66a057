import { hostname } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileStemOf } from '#billing/document-number';
import type { Log, Tail } from '#event-store/log';
import { worded } from '#gateways/ksef/answers';
import type { KsefClient } from '#gateways/ksef/ksef-client';
import { KsefFailure } from '#gateways/ksef/transport';
import { type BatchEntry, type BatchPlan, lastBatchOf, type OpenBatch, recordStep } from '#history/books/ksef-batches';
import { keepKsefFiles } from '#history/books/ksef-files';
import { today } from '#history/today';
import { environmentOf, type KsefSeller } from '#ledger/ksef-duty';
import { ksefOutboxOf, type Unnumbered } from '#projections/outbox/ksef-outbox';
import type { Period } from '#values/calendar';
import type { Progress } from '#values/progress';
import { standingOf } from './ksef-status';
import { recordAccepted, recordRejected } from './record-verdicts';
import { type Setback, verdictsOn } from './verdicts';
import { type BatchFile, writeBatch } from './write-batch';

export interface RunRequest {
  readonly period?: Period;
  /** Also sends, unchanged, what KSeF has rejected before. */
  readonly rejected?: boolean;
  readonly actor: string;
  readonly progress?: Progress;
}

/** Half of what KSeF takes in a session, so that a batch's plan fits in one event. */
const INVOICES_A_BATCH = 5000;
const TOO_MANY_INVOICES = 420;
const MOST_ATTEMPTS = 3;
/** How long another run may be silent before its batch is taken from it. Too short a time wastes work, but is safe. */
const SILENCE_MS = 60_000;
const GLANCE_MS = 200;

/** Empties one seller's outbox, batch by batch. `BatchStep` says why it may be killed, or run twice at once. */
export class KsefRun {
  /** The documents whose numbers this run learnt. */
  readonly sent: string[] = [];
  /** Why this run could not send a document that is still ready. */
  readonly reasons = new Map<string, string>();
  private readonly attempts = new Map<string, number>();
  private batchSize = INVOICES_A_BATCH;

  constructor(
    private readonly log: Log,
    private readonly seller: KsefSeller,
    private readonly client: KsefClient,
    private readonly request: RunRequest,
  ) {}

  async drain(): Promise<void> {
    const { log, seller } = this;
    for (;;) {
      // The batch is read before the outbox, so that a plan made from an outdated outbox cannot be appended.
      const { tail, open } = await lastBatchOf(log, seller.id);
      if (open) {
        await this.takeUp(open, tail);
        continue;
      }
      const { unnumbered, receiptsOwed } = await ksefOutboxOf(log, seller, this.request.period);
      const ready = unnumbered.filter((document) => this.isReady(document));
      if (ready.length === 0) {
        return recordAccepted(
          log,
          this.client,
          receiptsOwed.map((record) => ({ record })),
          this.request.actor,
        );
      }
      await this.start(ready, tail);
    }
  }

  /** Two runs may finish one batch together, but would use up KSeF's limits twice as fast. */
  private async takeUp(batch: OpenBatch, tail: Tail): Promise<void> {
    const { session, runner } = batch;
    const isOwn = runner.host === hostname() && runner.pid === process.pid;
    if (!(isOwn && session !== undefined) && (await this.hasMovedOn(batch, tail))) return;
    if (session !== undefined) return this.finish(batch, session, tail);
    await recordStep(this.log, this.after(tail), 'KsefBatchEnded', {
      outcome: 'Its run stopped before the upload ended.',
    });
  }

  private isReady(document: Unnumbered): boolean {
    if ((this.attempts.get(document.number) ?? 0) >= MOST_ATTEMPTS) return false;
    const judged = this.request.rejected ? { ...document, rejection: undefined } : document;
    return standingOf(judged, today(this.log)).state === 'ready';
  }

  /** A session declares all its invoices offline or none, so those of earlier days go first, by themselves. */
  private async start(ready: readonly Unnumbered[], after: Tail): Promise<void> {
    const now = today(this.log);
    const earlier = ready.filter(({ issueDate }) => issueDate < now);
    const offline = earlier.length > 0;
    const { files, unwritable } = await writeBatch(this.log, (offline ? earlier : ready).slice(0, this.batchSize));
    for (const [number, reason] of unwritable) this.setBack({ number, reason, mayPass: false });
    if (files.length === 0) return;

    const planned = await recordStep(this.log, this.after(after), 'KsefBatchPlanned', {
      entries: files.map(({ number, hash, correctedKsefNumber }): BatchEntry =>
        correctedKsefNumber === undefined ? [number, hash] : [number, hash, correctedKsefNumber],
      ),
      offline,
      environment: environmentOf(this.seller.ksef),
      runner: { host: hostname(), pid: process.pid },
    });
    if (planned) await this.upload(files, offline, planned);
  }

  private async upload(files: readonly BatchFile[], offline: boolean, planned: Tail): Promise<void> {
    const { log, request } = this;
    request.progress?.('Sending to KSeF', this.sent.length, this.sent.length + files.length);
    let tail = planned;
    let isOpened = false;
    try {
      const kept = files.map(({ number, hash, xml }) => ({ number, kind: 'invoice' as const, key: hash, text: xml }));
      await keepKsefFiles(log, kept, request.actor);
      const named = Object.fromEntries(files.map(({ number, xml }) => [`${fileStemOf(number)}.xml`, Buffer.from(xml)]));
      const { session, upload } = await this.client.open(named, offline);
      tail = await recordStep(log, this.after(tail), 'KsefSessionOpened', { session });
      if (tail) {
        isOpened = true;
        await upload();
        tail = await recordStep(log, this.after(tail), 'KsefBatchUploaded', { session });
      }
    } catch (error) {
      const outcome = error instanceof KsefFailure ? error.message : 'Its run failed.';
      await recordStep(log, this.after(tail), 'KsefBatchEnded', { outcome });
      // A link that has expired is mended by a new session.
      if (!isOpened || !(error instanceof KsefFailure) || error.status === 429) throw error;
      for (const { number } of files) this.setBack({ number, reason: outcome, mayPass: true });
    }
    if (!tail) throw new KsefFailure('Another run has taken the batch over, and sends it.');
  }

  private async finish(plan: BatchPlan, session: string, uploaded: Tail): Promise<void> {
    const { log, client, request } = this;
    const outcome = await client.finish(session);
    const { accepted, rejected, setbacks } = await verdictsOn(client, plan, session, outcome);
    await recordAccepted(log, client, accepted, request.actor);
    await recordRejected(log, rejected, request.actor);
    const isOwn = await recordStep(log, this.after(uploaded), 'KsefBatchEnded', { outcome: worded(outcome.status) });

    if (isOwn) this.sent.push(...accepted.map(({ record }) => record.number));
    for (const { number } of rejected) this.attempts.set(number, MOST_ATTEMPTS);
    // The Ministry may set a taxpayer a lower limit.
    if (outcome.status.code === TOO_MANY_INVOICES && plan.entries.length > 1) {
      this.batchSize = Math.ceil(plan.entries.length / 2);
    } else for (const setback of setbacks) this.setBack(setback);
  }

  /** Whether another run took its batch a step further, before it died or had been silent for too long. */
  private async hasMovedOn({ runner }: BatchPlan, tail: Tail): Promise<boolean> {
    for (let waited = 0; waited < SILENCE_MS && !hasDied(runner); waited += GLANCE_MS) {
      this.request.progress?.('Waiting for another run, seconds', Math.floor(waited / 1000));
      await sleep(GLANCE_MS);
      if ((await lastBatchOf(this.log, this.seller.id)).tail?.revision !== tail?.revision) return true;
    }
    return false;
  }

  private setBack({ number, reason, mayPass }: Setback): void {
    this.attempts.set(number, mayPass ? (this.attempts.get(number) ?? 0) + 1 : MOST_ATTEMPTS);
    this.reasons.set(number, reason);
  }

  private after(tail: Tail): Parameters<typeof recordStep>[1] {
    return { seller: this.seller.id, after: tail, actor: this.request.actor };
  }
}

/** It can be known only of a process on this host. Signal 0 only asks whether one exists. */
function hasDied({ host, pid }: BatchPlan['runner']): boolean {
  if (host !== hostname()) return false;
  try {
    process.kill(pid, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
