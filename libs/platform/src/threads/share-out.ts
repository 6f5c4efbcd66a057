import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Log } from '#event-store/log';
import { Crew, type Job } from './crew';

/** Runs the tasks on this thread and, where that pays, on others too. Results are handed over in the tasks' order. */
export async function shareOut<Task, Result>(
  log: Log,
  job: Job<Task, Result>,
  tasks: { readonly length: number; at(index: number): Task | undefined },
  onResult: (result: Result) => void,
): Promise<void> {
  const early = new Map<number, Result>();
  let taken = 0;
  let handedOver = 0;
  const work = async (run: (task: Task) => Promise<Result>): Promise<void> => {
    try {
      while (taken < tasks.length) {
        const index = taken++;
        early.set(index, await run(tasks.at(index) as Task));
        for (; early.has(handedOver); early.delete(handedOver++)) onResult(early.get(handedOver) as Result);
      }
    } catch (error) {
      taken = tasks.length;
      throw error;
    }
  };
  const here = (task: Task): Promise<Result> => job.run(log, task);
  const crew = await Crew.hire(log, job, tasks.length);
  if (!crew) return work(here);

  const marks = log.marks();
  // The embedded store never yields to the event loop, where the other threads' answers arrive.
  const endings = await Promise.allSettled([
    ...Array.from({ length: crew.capacity }, () => work((task) => crew.run(task, marks))),
    work((task) => nextTurn(task).then(here)),
  ]);
  await crew.dismiss();
  for (const ending of endings) if (ending.status === 'rejected') throw ending.reason;
}
