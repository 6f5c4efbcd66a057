import type { Log } from '#event-store/log';
import { chunksOf } from '#values/collections';
import { loadDocuments } from '../documents/load-documents';
import type { Progress } from '../progress';
import { shareOut } from '../threads/share-out';
import { type AccountResult, SETTLING, type SettleTask } from './settle-accounts';

/** Plain data, and safe to repeat, like a `SettleTask`. */
export interface PrintTask {
  readonly numbers: readonly string[];
  readonly outDir: string;
  readonly itemised?: boolean;
  readonly actor: string;
}

/** Who does the bulk of a close. Tasks may run in any order, anywhere, and more than once: the log keeps them honest. */
export interface Workforce {
  /** Runs `settleAccounts` on each task, and reports each one's results once. */
  settle(tasks: readonly SettleTask[], onSettled: (results: readonly AccountResult[]) => void): Promise<void>;
  /** Runs `printNumbers` on the task, or on parts of it. */
  print(task: PrintTask, progress?: Progress): Promise<void>;
}

const DOCUMENTS_IN_MEMORY = 5_000;

export async function printNumbers(log: Log, { numbers, ...options }: PrintTask, progress?: Progress): Promise<void> {
  const { printDocuments } = await import('../printing/print-documents.js');
  let done = 0;
  for (const chunk of chunksOf(numbers, DOCUMENTS_IN_MEMORY)) {
    const report: Progress = (stage, printed) => progress?.(stage, done + printed, numbers.length);
    await printDocuments(log, await loadDocuments(log, chunk), { ...options, progress: report });
    done += chunk.length;
  }
}

/** Does everything in this process. */
export function localWorkforce(log: Log): Workforce {
  return {
    settle: (tasks, onSettled) => shareOut(log, SETTLING, tasks, onSettled),
    print: (task, progress) => printNumbers(log, task, progress),
  };
}
