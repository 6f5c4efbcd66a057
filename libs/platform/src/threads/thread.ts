import { createRequire } from 'node:module';
import { Piscina } from 'piscina';
import type { Mark } from '#event-store/event-store';
import type { Log } from '#event-store/log';
import { StoreFailure } from '#event-store/store-failure';

export interface Assignment {
  readonly file: string;
  readonly opener: string;
  readonly name: string;
  readonly task: unknown;
  /** What the run has seen so far. The outcome says the same of the task. */
  readonly marks: readonly Mark[];
}

/** An error loses its class on the way out of a thread, and callers tell a failing store from other faults. */
export type Outcome = { readonly result: unknown; readonly marks: readonly Mark[] } | { readonly storeFailure: string };

type Exports = Partial<Record<string, (log: Log, task: unknown) => Promise<unknown>>>;

const load = createRequire(__filename);
let log: Promise<Log> | undefined;

/** The other end of a `Crew`. */
export async function perform({ file, opener, name, task, marks }: Assignment): Promise<Outcome> {
  const run = (load(file) as Exports)[name];
  if (!run) throw new Error(`${file} does not export ${name}`);
  const { openLog } = load(opener) as { openLog: (address: string) => Promise<Log> };
  try {
    const part = (await (log ??= openLog(Piscina.workerData as string))).newRun(marks);
    return { result: await run(part, task), marks: part.marks() };
  } catch (error) {
    if (error instanceof StoreFailure) return { storeFailure: error.message };
    throw error;
  }
}
