import fc from 'fast-check';
import type { EventStore, Slice } from './event-store';
import { Log } from './log';
import { MemoryStore } from './memory-store';
import { OverlayStore } from './overlay-store';

async function note(store: EventStore, stream: string, data: number) {
  const log = new Log(store, () => new Date(0));
  const [after] = await log.read({ stream, last: 1 });
  expect(
    await log.append({ stream, after, facts: [{ type: 'Noted', effectiveAt: '2026', data }] }, 'test'),
  ).toBeDefined();
}

async function eventsIn(store: EventStore) {
  const events = [];
  for await (const page of store.readAll()) events.push(...page);
  return events;
}

/** All that a store can be asked, with each position replaced by its rank. */
async function answersOf(store: EventStore) {
  const events = await eventsIn(store);
  const positions = events.map(({ position }) => position);
  const slices = [...'abc'].flatMap((stream) =>
    [1, 2, 4].flatMap((n): Slice[] => [
      { stream, last: n },
      { stream, from: n },
      { stream, from: 2, through: n },
    ]),
  );
  const windows = positions.flatMap((position) => [{ after: position }, { through: position }]);
  const heads = await Promise.all(windows.map((window) => store.heads({ prefix: '', ...window })));
  const answers = [events, ...(await store.read(slices)), ...heads];
  return answers.map((found) => found.map((event) => ({ ...event, position: positions.indexOf(event.position) })));
}

describe('an overlay', () => {
  it('answers, at any depth, as one store given the same appends, and leaves its base alone', async () => {
    const streams = fc.array(fc.constantFrom(...'abc'), { maxLength: 6 });
    const check = fc.asyncProperty(fc.tuple(streams, streams, streams), async (appends) => {
      const [plain, base] = [new MemoryStore(), new MemoryStore()];
      const middle = new OverlayStore(base);
      const layers = [base, middle, new OverlayStore(middle)];
      for (const [depth, layer] of layers.entries()) {
        for (const stream of appends[depth]!)
          await Promise.all([note(layer, stream, depth), note(plain, stream, depth)]);
      }
      expect(await answersOf(layers[2]!)).toEqual(await answersOf(plain));
      expect(await eventsIn(base)).toHaveLength(appends[0].length);
    });
    await fc.assert(check, { seed: 1, numRuns: 40 });
  });

  it('keeps its own branch of a stream that moves on in the base', async () => {
    const base = new MemoryStore();
    const overlay = new OverlayStore(base);
    await note(base, 'a', 1);
    await note(overlay, 'a', 2);
    await note(base, 'a', 3);
    expect((await new Log(overlay).read('a')).map(({ data }) => data)).toEqual([1, 2]);
    expect((await eventsIn(overlay)).map(({ data }) => data)).toEqual(['1', '2']);
    expect(await overlay.heads({ prefix: '', through: 2 })).toMatchObject([{ stream: 'a', revision: 1 }]);
  });

  it("refuses an append that ignores the base's events", async () => {
    const base = new MemoryStore();
    await note(base, 'a', 1);
    const events = await eventsIn(base);
    expect(await new OverlayStore(base).append([{ stream: 'a', expectedRevision: 0, events }])).toEqual([false]);
  });
});
