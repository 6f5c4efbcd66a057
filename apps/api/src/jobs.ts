import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Log } from '#event-store/log';
import { NotFound, Refusal } from '#values/refusal';
import { failureOf, ProblemError } from './http/problem';
import { Telemetry } from './http/telemetry';
import type { Job, JobKind, JobResults, JobSummary } from './routes/closes';
import type { Download } from './routes/route';
import { Scratch } from './scratch';
import { Settings } from './settings';
import { Dispatcher, type Operation } from './threads/dispatcher';

const MOST_UNDER_WAY = 10;
const MOST_KEPT = 30;

interface Entry {
  summary: JobSummary;
  result?: JobResults[JobKind];
  readonly key: string;
  readonly scratch: Scratch;
}

export interface JobRequest<Kind extends JobKind> extends Pick<JobSummary<Kind>, 'kind' | 'period' | 'startedBy'> {
  /** Whatever else tells this job from another of its kind. */
  readonly options?: object;
  readonly operation: (scratch: Scratch) => Promise<Operation<JobResults[Kind]>> | Operation<JobResults[Kind]>;
}

/** Long work that outlives its request. Only what a job writes to the log survives a restart. */
@Injectable()
export class Jobs implements OnApplicationShutdown {
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly telemetry: Telemetry,
    private readonly settings: Settings,
    private readonly log: Log,
  ) {}

  /** Asking again for a job that is under way gives that job, so a retry starts nothing. */
  start<Kind extends JobKind>(request: JobRequest<Kind>): Job<Kind> {
    const { kind, period, startedBy, options } = request;
    const key = JSON.stringify([kind, period, options]);
    const underWay = [...this.entries.values()].filter(({ summary }) => summary.finishedAt === undefined);
    const same = underWay.find((entry) => entry.key === key);
    if (same) return same.summary as Job<Kind>;
    if (underWay.length >= MOST_UNDER_WAY) throw ProblemError.of(503, 'Too many jobs are under way. Try again later.');

    const summary = { id: randomUUID(), kind, period, status: 'queued', startedBy, startedAt: this.now() } as const;
    const entry: Entry = { summary, key, scratch: new Scratch() };
    this.entries.set(summary.id, entry);
    void this.run(entry, request);
    return summary;
  }

  list(): JobSummary[] {
    return [...this.entries.values()].map(({ summary }) => summary).reverse();
  }

  get(id: string): Job {
    const { summary, result } = this.entry(id);
    return { ...summary, result } as Job;
  }

  async fileOf(id: string): Promise<Download> {
    const { result, scratch } = this.entry(id);
    if (!result || !('fileName' in result)) throw new Refusal('Only an archive job that is done has a file.');
    return { fileName: result.fileName, content: { path: join(await scratch.folder(), result.fileName) } };
  }

  async onApplicationShutdown(): Promise<void> {
    await this.dispatcher.close();
    await Promise.all([...this.entries.values()].map(({ scratch }) => scratch.remove()));
  }

  private async run<Kind extends JobKind>(entry: Entry, { kind, operation }: JobRequest<Kind>): Promise<void> {
    const update = (change: Partial<JobSummary>): void => void (entry.summary = { ...entry.summary, ...change });
    const { logger } = this.settings;
    this.telemetry.jobsUnderWay.inc({ kind });
    try {
      entry.result = await this.dispatcher.execute(await operation(entry.scratch), {
        onStart: () => update({ status: 'running' }),
        progress: (stage, done, total) => update({ progress: { stage, done, total } }),
      });
      update({ status: 'done', finishedAt: this.now() });
    } catch (error) {
      const { problem, fault } = failureOf(error);
      if (fault) logger.error({ job: entry.summary.id, ...fault }, 'fault');
      update({ status: 'failed', finishedAt: this.now(), problem });
    }
    const { id, period, status, startedBy } = entry.summary;
    this.telemetry.jobsUnderWay.dec({ kind });
    this.telemetry.jobsFinished.inc({ kind, status });
    logger.info({ job: id, kind, period, status, user: startedBy }, 'job');
    await this.forgetOldest().catch((error: unknown) => logger.error({ ...failureOf(error).fault }, 'fault'));
  }

  private async forgetOldest(): Promise<void> {
    const finished = [...this.entries.values()].filter(({ summary }) => summary.finishedAt !== undefined);
    for (const { summary, scratch } of finished.slice(0, -MOST_KEPT)) {
      this.entries.delete(summary.id);
      await scratch.remove();
    }
  }

  private entry(id: string): Entry {
    const entry = this.entries.get(id);
    if (!entry) throw new NotFound(`There is no such job. The server keeps its last ${MOST_KEPT}, until it restarts.`);
    return entry;
  }

  private now(): string {
    return this.log.clock().toISOString();
  }
}
