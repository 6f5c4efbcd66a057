import { availableParallelism } from 'node:os';
import type { Piscina } from 'piscina';
import type { Mark } from '#event-store/event-store';
import type { Log } from '#event-store/log';
import { StoreFailure } from '#event-store/store-failure';
import type { Assignment, Outcome } from './thread';

/** Bulk work that any thread can do on its own connection to the store. Tasks and results are plain data. */
export interface Job<Task, Result> {
  /** Where a thread finds `run`: the file that exports it under its own name. */
  readonly file: string;
  /** The file whose `openLog` opens the log there. */
  readonly opener: string;
  readonly run: (log: Log, task: Task) => Promise<Result>;
  /** A thread takes about as long to start and warm up as this many tasks take. */
  readonly tasksWorthAThread: number;
}

/** Past this, they only queue for the store's one writer. */
const MOST_THREADS = 3;
/** A thread has its next task at hand, so it need not wait until this one looks up from its own. */
const TASKS_A_THREAD = 2;

/** Other threads that take a job's tasks, as parts of the log's run. */
export class Crew<Task, Result> {
  /** Undefined if so few tasks would not repay a thread, or no other can open the store. */
  static async hire<Task, Result>(
    log: Log,
    job: Job<Task, Result>,
    tasks: number,
    mostThreads = MOST_THREADS,
  ): Promise<Crew<Task, Result> | undefined> {
    const { address } = log.store;
    const threads = Math.min(Math.floor(tasks / job.tasksWorthAThread) - 1, availableParallelism() - 1, mostThreads);
    if (address === undefined || threads < 1) return undefined;
    const { Piscina } = await import('piscina');
    const pool = new Piscina<Assignment, Outcome>({
      filename: require.resolve('./thread'),
      name: 'perform',
      workerData: address,
      minThreads: threads,
      maxThreads: threads,
      concurrentTasksPerWorker: TASKS_A_THREAD,
    });
    return new Crew(log, job, pool, threads * TASKS_A_THREAD);
  }

  private constructor(
    private readonly log: Log,
    private readonly job: Job<Task, Result>,
    private readonly pool: Piscina<Assignment, Outcome>,
    /** How many tasks to keep under way. */
    readonly capacity: number,
  ) {}

  /** The task rests on `marks`, and the run then on the task's own in their place. */
  async run(task: Task, marks: readonly Mark[] = this.log.marks()): Promise<Result> {
    const { file, opener, run } = this.job;
    const outcome = await this.pool.run({ file, opener, name: run.name, task, marks });
    if ('storeFailure' in outcome) throw new StoreFailure(outcome.storeFailure);
    this.log.relyOn(outcome.marks, marks);
    return outcome.result as Result;
  }

  /** Ends the threads at once, so wait for their tasks first. */
  dismiss(): Promise<void> {
    return this.pool.destroy();
  }
}
