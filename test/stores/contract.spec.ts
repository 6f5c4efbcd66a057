import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import fc from 'fast-check';
import { type EventStore, MAX_APPEND_BYTES, type Slice } from '#event-store/event-store';
import { MemoryStore } from '#event-store/memory-store';
import { openStore } from '#event-store/open-store';
import { OverlayStore } from '#event-store/overlay-store';
import { EsdbServer } from '../support/esdb-server';
import { appendOf, dataIn, numerals, record, wholeLog } from '../support/events';
import { startPostgres } from '../support/servers.mjs';
import { scratchFolder } from '../support/workspace';

interface Subject {
  /** Another connection to the same log. */
  connect(): Promise<EventStore>;
  stop?(): unknown;
}
const shared = (store: EventStore): Subject => ({ connect: async () => store });
const at = (address: string, stop?: () => unknown): Subject => ({ connect: () => openStore(address), stop });

const SUBJECTS: Record<string, () => Promise<Subject>> = {
  memory: async () => shared(new MemoryStore()),
  overlay: async () => shared(new OverlayStore(new MemoryStore())),
  SQLite: async () => at(join(scratchFolder(), 'grosz.db')),
  async PostgreSQL() {
    const server = await startPostgres();
    return at(await server.newDatabase(), server.stop);
  },
  // GROSZ_TEST_ESDB names a real server to use in place of the stand-in. The tests leave their streams in it.
  async EventStoreDB() {
    if (process.env.GROSZ_TEST_ESDB) return at(process.env.GROSZ_TEST_ESDB);
    const server = await new EsdbServer().start();
    return at(server.address, () => server.stop());
  },
};

describe.each(Object.keys(SUBJECTS))('the %s store', (name) => {
  let subject: Subject;
  let store: EventStore;
  let rival: EventStore;
  /** Each test has streams of its own, so the store need not start empty. */
  let own: string;
  const ownLog = async (after?: number) =>
    (await wholeLog(store, after)).filter(({ stream }) => stream.startsWith(own));

  beforeAll(async () => {
    subject = await SUBJECTS[name]!();
    [store, rival] = await Promise.all([subject.connect(), subject.connect()]);
  });
  beforeEach(() => void (own = `${randomUUID()}-`));
  afterAll(async () => {
    await Promise.all([store?.close(), rival?.close()]);
    await subject.stop?.();
  });

  it('gives every field back as it was given', async () => {
    const stream = `${own}zażółć '"\\%_ 😀`;
    const data = ['\ufeff{ "b":1.0,"a" : "\\u0000 \\ud800 ż😀\'"}\n', JSON.stringify('ż'.repeat(100_000)), ''];
    const events = data.map((text) => ({ ...record(text), type: 'Changed', version: 7, actor: 'Żaneta "Ż" O\'Test' }));
    expect(await store.append([{ stream, expectedRevision: 0, events }])).toEqual([true]);
    expect(await rival.read([{ stream }])).toEqual([
      events.map((event, index) => ({ ...event, stream, revision: index + 1, position: expect.any(Number) })),
    ]);
  });

  it('refuses each append whose stream is not as expected, and keeps the others', async () => {
    const [behind, ahead, absent, right] = [`${own}a`, `${own}b`, `${own}c`, `${own}d`];
    await store.append([appendOf(behind, 0, '1', '2'), appendOf(ahead, 0, '1'), appendOf(right, 0, '1')]);
    const second = [
      appendOf(behind, 1, 'x', 'y'),
      appendOf(ahead, 2, 'x'),
      appendOf(absent, 1, 'x'),
      appendOf(right, 1, '2'),
    ];
    expect(await store.append(second)).toEqual([false, false, false, true]);
    const contents = await Promise.all([behind, ahead, absent, right].map((stream) => dataIn(store, stream)));
    expect(contents).toEqual([['1', '2'], ['1'], [], ['1', '2']]);
  });

  it('refuses the same append made a second time', async () => {
    const append = appendOf(own, 0, '1');
    expect([await store.append([append]), await store.append([append])]).toEqual([[true], [false]]);
  });

  it('lets exactly one of many racing writers through', async () => {
    const writers = numerals(20);
    const outcomes = await Promise.all(
      writers.map((writer, index) => (index % 2 ? store : rival).append([appendOf(own, 0, writer, writer)])),
    );
    const winners = writers.filter((_, index) => outcomes[index]![0]);
    expect(winners).toHaveLength(1);
    expect(await dataIn(store, own)).toEqual([winners[0], winners[0]]);
  });

  it('takes empty lists, and finds nothing under names that no stream can have', async () => {
    expect([await store.append([]), await store.read([])]).toEqual([[], []]);
    expect(await store.read([{ stream: own }, { stream: own, last: 1 }, { stream: 'a\0' }])).toEqual([[], [], []]);
    expect([await store.heads({ prefix: own }), await store.heads({ prefix: 'a\0' })]).toEqual([[], []]);
  });

  it('reads ranges and ends of a stream longer than any page', async () => {
    const all = numerals(1100);
    await store.append([appendOf(own, 0, ...all)]);
    const cases: [object, string[]][] = [
      [{}, all],
      [{ from: 1099 }, ['1099', '1100']],
      [{ through: 2 }, ['1', '2']],
      [{ from: 200, through: 601 }, all.slice(199, 601)],
      [{ from: 1100, through: Infinity }, ['1100']],
      [{ from: 1101 }, []],
      [{ through: 0 }, []],
      [{ from: 5, through: 4 }, []],
      [{ last: 0 }, []],
      [{ last: 2 }, ['1099', '1100']],
      [{ last: 450 }, all.slice(650)],
      [{ last: 5000 }, all],
    ];
    const found = await store.read(cases.map(([slice]): Slice => ({ stream: own, ...slice })));
    expect(found.map((events) => events.map(({ data }) => data))).toEqual(cases.map(([, expected]) => expected));
    expect((await ownLog()).map(({ data }) => data)).toEqual(all);
  });

  it('gives each of many readers at once its own streams', async () => {
    const names = numerals(30);
    await store.append(names.map((name) => appendOf(own + name, 0, name)));
    const asked = names.map((_, index) => names.slice(index, index + (index % 3)));
    const found = await Promise.all(asked.map((some) => store.read(some.map((name) => ({ stream: own + name })))));
    expect(found.map((streams) => streams.flat().map(({ data }) => data))).toEqual(asked);
  });

  it('lists heads by code unit, and takes a prefix literally', async () => {
    const sorted = ['%', '%a', 'A', 'B', '\\', '_', 'a', 'a-1', 'ż', '😀', '\uffee'].map((end) => own + end);
    await store.append(sorted.toReversed().map((stream) => appendOf(stream, 0, '1')));
    const named = async (prefix: string) =>
      (await store.heads({ prefix })).map(({ stream }) => stream.slice(own.length));
    expect((await store.heads({ prefix: own })).map(({ stream }) => stream)).toEqual(sorted);
    expect(await Promise.all(['%', '_', '\\', 'a'].map((end) => named(own + end)))).toEqual([
      ['%', '%a'],
      ['_'],
      ['\\'],
      ['a', 'a-1'],
    ]);
  });

  it('agrees with itself on positions, whatever the window', async () => {
    const order = [...'abacbbdaaca'];
    for (const [index, end] of order.entries()) {
      const revision = order.slice(0, index).filter((earlier) => earlier === end).length;
      await (index % 2 ? store : rival).append([appendOf(own + end, revision, String(index))]);
    }
    const log = await ownLog();
    expect(log.map(({ stream }) => stream.at(-1))).toEqual(order);
    expect(await store.read([{ stream: `${own}c` }])).toEqual([[log[3], log[9]]]);
    expect([await ownLog(log[8]!.position), await ownLog(log[10]!.position)]).toEqual([log.slice(9), []]);

    const position = fc.constantFrom(undefined, ...log.map((event) => event.position));
    const window = fc.record({
      prefix: fc.constantFrom(own, `${own}a`, `${own}d`),
      after: position,
      through: position,
    });
    const check = fc.asyncProperty(window, async (filter) => {
      const { prefix, after = 0, through = Infinity } = filter;
      const expected = [...'abcd']
        .flatMap(
          (end) => log.findLast((e) => e.stream === own + end && e.position > after && e.position <= through) ?? [],
        )
        .filter(({ stream }) => stream.startsWith(prefix))
        .map(({ stream, revision, hash, position }) => ({ stream, revision, hash, position }));
      expect(await store.heads(filter)).toEqual(expected);
    });
    await fc.assert(check, { seed: 1, numRuns: 60 });
  });

  it('never lets a reader that follows the log skip an event', async () => {
    await store.append([appendOf(own, 0, 'start')]);
    const seen = await ownLog();
    const writers = numerals(6).map(async (writer) => {
      for (let revision = 0; revision < 15; revision++) {
        await rival.append([appendOf(own + writer, revision, 'x'.repeat(writer === '1' ? 50_000 : 1))]);
      }
    });
    let writing = true;
    const written = Promise.all(writers).finally(() => (writing = false));
    while (writing) seen.push(...(await ownLog(seen.at(-1)!.position)));
    await written;
    seen.push(...(await ownLog(seen.at(-1)!.position)));
    expect(seen).toHaveLength(91);
    expect(seen).toEqual(await ownLog());
  });

  it('takes the largest append, and stores nothing of a call that has a larger or a malformed one', async () => {
    const fine = appendOf(own, 0, 'x'.repeat(MAX_APPEND_BYTES));
    const tooLarge = appendOf(`${own}a`, 0, 'ż'.repeat(300_000), 'ż'.repeat(300_000));
    await expect(store.append([fine, tooLarge])).rejects.toThrow('over the limit');
    await expect(store.append([fine, fine])).rejects.toThrow('named twice');
    for (const stream of ['', '$all', 'a\0', 'a\ud800', 'a'.repeat(801)]) {
      await expect(store.append([fine, appendOf(stream, 0, '1')])).rejects.toThrow('no stream can have that name');
    }
    expect(await store.append([fine])).toEqual([true]);
    expect(await dataIn(store, own)).toEqual([fine.events[0]!.data]);
  });
});
