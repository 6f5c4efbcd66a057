import { existsSync } from 'node:fs';
import { parseDocumentNumber } from '#billing/document-number';
import type { Log } from '#event-store/log';
import { Closes } from '#history/closes/close-events';
import { JobQueue, type OnDone } from '#platform/queue/job-queue';
import { pdfPath } from '#printing/pdf/pdf-path';
import { chunksOf } from '#values/collections';
import type { Progress } from '#values/progress';
import { Bus } from '../../bus';
import { PrintIssued } from '../../documents/print-issued';
import type { AccountResult, SettleTask } from '../settle-accounts';
import type { PrintTask, Workforce } from '../workforce';
import type { CloseJob, Work } from './close-job';
import { CLOSE_QUEUE } from './close-queue';

const DOCUMENTS_A_JOB = 200;

/** Has the workers on a queue do a close's settling and printing. */
export class QueueWorkforce implements Workforce {
  static async open(log: Log, address: string, notify: (message: string) => void): Promise<QueueWorkforce> {
    return new QueueWorkforce(log, await JobQueue.open(CLOSE_QUEUE, address, notify), notify);
  }

  private constructor(
    private readonly log: Log,
    private readonly queue: JobQueue<CloseJob, AccountResult[]>,
    private readonly notify: (message: string) => void,
  ) {}

  settle(tasks: readonly SettleTask[], onSettled: (results: readonly AccountResult[]) => void): Promise<void> {
    const works = tasks.map((settle) => ({ settle }));
    return this.runAll(works, onSettled);
  }

  async print(task: PrintTask, progress?: Progress): Promise<void> {
    const works = chunksOf(task.numbers, DOCUMENTS_A_JOB).map((numbers) => ({ print: { ...task, numbers } }));
    let printed = 0;
    await this.runAll(works, (_, job) => {
      if ('print' in job) printed += job.print.numbers.length;
      progress?.('Printing', printed, task.numbers.length);
    });

    const absent = task.numbers.filter((number) => !isPrintedIn(task.outDir, number));
    if (absent.length === 0) return;
    this.notify(`${task.outDir} is not shared with every worker, so ${absent.length} PDFs are printed again here.`);
    await new Bus(this.log).execute(new PrintIssued({ ...task, numbers: absent, progress }));
  }

  close(): Promise<void> {
    return this.queue.close();
  }

  private async runAll(works: readonly Work[], onDone: OnDone<CloseJob, AccountResult[]>): Promise<void> {
    const { tail } = await Closes.read(this.log);
    if (!tail) throw new Error('no close has started, so its jobs have no anchor');
    const jobs = works.map((work) => ({ ...work, anchor: { revision: tail.revision, hash: tail.hash } }));
    await this.queue.runAll(jobs, onDone);
  }
}

function isPrintedIn(outDir: string, number: string): boolean {
  const period = parseDocumentNumber(number)?.period;
  return period !== undefined && existsSync(pdfPath(outDir, { period, number }));
}
