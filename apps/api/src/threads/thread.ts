import type { MessagePort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { type Execute, startBuses } from '#operations/buses';
import { openLog } from '#operations/open-log';
import type { Progress } from '#operations/progress';
import { type Failure, failureOf } from '../http/problem';
import { OPERATIONS, PROVIDERS } from './lanes';

export interface Assignment {
  /** The name of a command's or a query's class. */
  readonly operation: string;
  readonly request: object;
  readonly reports?: MessagePort;
}

export type Report = 'started' | Parameters<Progress>;

/** An error would lose its class on the way out of the thread. */
export type Outcome = { readonly result: unknown } | Failure;

let buses: Execute | undefined;

/** Runs in a worker thread, which opens the store for itself and takes one assignment at a time. */
export async function perform({ operation, request, reports }: Assignment): Promise<Outcome> {
  try {
    reports?.postMessage('started' satisfies Report);
    buses ??= await startBuses(await openLog((Piscina.workerData as { store: string }).store), PROVIDERS);
    const [Operation] = OPERATIONS.find(([{ name }]) => name === operation) ?? [];
    if (!Operation) throw new Error(`${operation} is in no lane`);
    const progress: Progress = (...report) => reports?.postMessage(report satisfies Report);
    return { result: await buses(new Operation(reports ? { ...request, progress } : request)) };
  } catch (error) {
    return failureOf(error);
  }
}
