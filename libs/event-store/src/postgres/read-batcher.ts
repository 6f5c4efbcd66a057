import type { EventStore, Slice, StoredEvent } from '../event-store';

/**
 * Joins the reads made in one turn of the event loop into one. A close works on hundreds of accounts side by side,
 * each reading a stream or two at a time, and a round trip costs far more than a stream.
 */
export function batchingReads(read: EventStore['read']): EventStore['read'] {
  let batch: { slices: Slice[]; answer: Promise<StoredEvent[][]> } | undefined;

  const startBatch = (slices: Slice[] = []): NonNullable<typeof batch> => ({
    slices,
    answer: new Promise((resolve) => setImmediate(resolve)).then(() => {
      batch = undefined;
      return read(slices);
    }),
  });

  return async (slices) => {
    batch ??= startBatch();
    const start = batch.slices.length;
    for (const slice of slices) batch.slices.push(slice);
    return (await batch.answer).slice(start, start + slices.length);
  };
}
