import type { EventStore, Slice, StoredEvent } from './event-store';

/**
 * Joins the reads made until `later` calls back into one. A close works on hundreds of accounts side by side, each
 * reading a stream or two at a time, and a round trip or a lock costs more than a stream.
 */
export function batchingReads(read: EventStore['read'], later: (callback: () => void) => unknown): EventStore['read'] {
  let batch: { slices: Slice[]; answer: Promise<StoredEvent[][]> } | undefined;

  const startBatch = (slices: Slice[] = []): NonNullable<typeof batch> => ({
    slices,
    answer: new Promise<void>((resolve) => later(resolve)).then(() => {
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
