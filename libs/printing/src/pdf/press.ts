import { availableParallelism } from 'node:os';
import type { Piscina } from 'piscina';
import type { RenderJob } from './render-worker';

/** Renders batches of documents. The bytes are the same on any thread. */
export interface Press {
  /** How many batches to keep under way so that no thread waits. */
  readonly capacity: number;
  render(jobs: readonly RenderJob[]): Promise<Uint8Array[]>;
  close(): Promise<void>;
}

/** A thread takes about as long to load the fonts and warm up as to print this many invoices. */
const DOCUMENTS_WORTH_A_THREAD = 750;
const MOST_THREADS = 8;

export function threadsFor(documents: number): number {
  return Math.min(Math.floor(documents / DOCUMENTS_WORTH_A_THREAD), availableParallelism(), MOST_THREADS);
}

/** With fewer than two threads it works on the caller's. Nothing is loaded until there is something to render. */
export function openPress(threads: number): Press {
  const here = async (jobs: readonly RenderJob[]): Promise<Uint8Array[]> =>
    (await import('./render-worker.js')).renderBatch(jobs);
  if (threads < 2) return { capacity: 1, render: here, close: () => Promise.resolve() };

  const start = async (): Promise<Piscina<readonly RenderJob[], Uint8Array[]>> => {
    const { Piscina } = await import('piscina');
    const filename = require.resolve('./render-worker');
    return new Piscina({ filename, name: 'renderBatch', minThreads: threads, maxThreads: threads });
  };
  let pool: ReturnType<typeof start> | undefined;
  return {
    capacity: 2 * threads,
    render: async (jobs) => (await (pool ??= start())).run(jobs),
    close: async () => (await pool)?.destroy(),
  };
}
