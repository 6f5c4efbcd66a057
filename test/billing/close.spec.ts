import { MemoryStore } from '#event-store/memory-store';
import { StoreFailure } from '#event-store/store-failure';
import { all, grosz, linesByKind, NUMBER } from '../support/grosz';
import { jsonLines, workspace } from '../support/workspace';

async function withTwoAccounts(store = new MemoryStore()) {
  const g = grosz(store);
  await g.subscribe('otvarta/pelna-opcja', '2026-03-01', { account: 'B', number: '601000002' });
  await g.subscribe('diallo/kontakt-30', '2026-03-01');
  await g.usage({ start: '2026-03-05', seconds: 3695 }, { number: '601999999', start: '2026-03-05', seconds: 1 });
  return g;
}
const eventsIn = async ({ log }) => (await all(log.store.readAll())).flat().length;

it('numbers by account and sums up', async () => {
  const g = await withTwoAccounts();
  // A: 24.59 + 81.97 + 0.71 net. B: 2 × 72.99 + 99.00 gross.
  expect(await g.close('2026-03')).toMatchObject({
    status: 'closed',
    documents: 2,
    net: '306.44',
    vat: '70.48',
    gross: '376.92',
    usage: { imported: 2, billed: 1, held: 1 },
  });
  expect((await g.documents()).map(({ number, account }) => [number, account])).toEqual([
    ['FV/DEMO/2026/03/1', 'A'],
    ['FV/DEMO/2026/03/2', 'B'],
  ]);
});

it('issues nothing for a closed period, whatever has arrived since', async () => {
  const g = await withTwoAccounts();
  const { seal } = await g.close('2026-03');
  await g.usage({ start: '2026-03-06', seconds: 600 });
  const events = await eventsIn(g);
  expect(await g.close('2026-03')).toMatchObject({ status: 'already-closed', issued: 0, seal });
  expect(await eventsIn(g)).toBe(events);
});

it("refuses a period until Warsaw's midnight ends it", async () => {
  const g = await withTwoAccounts();
  g.clock.now = new Date('2026-03-31T21:59:59Z');
  await expect(g.close('2026-03')).rejects.toThrow('has not ended');
  g.clock.now = new Date('2026-03-31T22:00:00Z');
  expect((await g.close('2026-03')).documents).toBe(2);
});

it('refuses to pass over a period with activity, but not over an empty one', async () => {
  const g = grosz();
  await g.subscribe('diallo/kontakt-30', '2026-03-01');
  await g.order({ type: 'terminate', date: '2026-03-31', number: NUMBER });
  await expect(g.close('2026-04')).rejects.toThrow('2026-03 has activity');
  await g.close('2026-03');
  expect((await g.close('2026-07')).status).toBe('closed');
});

it('makes a dry run of any period, appending nothing and taking no number', async () => {
  const g = await withTwoAccounts();
  g.clock.now = new Date('2026-03-20T10:00:00Z');
  const events = await eventsIn(g);
  const { status, drafts } = await g.close('2026-05', { dryRun: true });
  expect([status, drafts.map(({ total }) => total)]).toEqual(['dry-run', ['30.25', '72.99']]);
  expect(await eventsIn(g)).toBe(events);
});

describe('an account that cannot be billed', () => {
  async function withAParked() {
    const g = await withTwoAccounts();
    await g.publish('diallo', '2026-03-03', (tariff) => delete tariff.plans['kontakt-30']);
    expect(await g.close('2026-03')).toMatchObject({
      documents: 1,
      parked: [{ account: 'A', reason: expect.stringContaining('no plan kontakt-30') }],
      usage: { imported: 2, parked: 1, held: 1 },
    });
    await g.publish('diallo', '2026-03-03', () => undefined);
    return g;
  }

  it('is parked, and a rerun picks it up', async () => {
    const g = await withAParked();
    expect(await g.close('2026-03')).toMatchObject({ status: 'closed', issued: 1, documents: 2, parked: [] });
    expect((await g.documents()).map(({ account }) => account)).toEqual(['B', 'A']);
    expect((await g.audit()).findings).toEqual([]);
  });

  it('is picked up by the next close too', async () => {
    const g = await withAParked();
    await g.close('2026-04');
    expect((await g.documents({ account: 'A' })).map(linesByKind)).toEqual([
      { subscription: '49.18', fee: '81.97', usage: '0.71' },
    ]);
  });
});

it.each(['before', 'after'])(
  'bills once when any append fails %s it is stored, and the close is run again',
  async (moment) => {
    const calm = await withTwoAccounts();
    await calm.close('2026-03');
    for (let failing = 1, hasFailed = true; hasFailed; failing++) {
      const store = new MemoryStore();
      const g = await withTwoAccounts(store);
      const append = store.append.bind(store);
      let appends = 0;
      store.append = async (writes) => {
        if (++appends !== failing) return append(writes);
        if (moment === 'after') await append(writes);
        throw new StoreFailure('the connection was lost');
      };
      hasFailed = await g.close('2026-03').then(
        () => false,
        () => true,
      );
      await g.close('2026-03');
      expect(await g.documents()).toEqual(await calm.documents());
      expect((await g.audit()).findings).toEqual([]);
    }
  },
);

it('bills an account with a thousand subscriptions', async () => {
  const g = grosz();
  await g.subscribe('diallo/kontakt-30', '2026-03-01');
  await g.order(
    ...Array.from({ length: 999 }, (_, index) => ({
      type: 'activate',
      date: '2026-03-01',
      account: 'A',
      plan: 'diallo/kontakt-30',
      number: `${602000000 + index}`,
    })),
  );
  expect(await g.close('2026-03')).toMatchObject({ documents: 1, net: '106560.00' });
  expect((await g.documents())[0].lines).toHaveLength(2000);
});

it.each(['Pacific/Kiritimati', 'America/Los_Angeles'])('puts 23:00Z on 28 February in March under TZ=%s', (TZ) => {
  const { write, run } = workspace({ TZ, LC_ALL: 'tr_TR.UTF-8' });
  run(
    'import',
    'usage',
    write(
      'usage.csv',
      `id,number,start,service,peer,seconds\na,${NUMBER},2026-02-28T22:59:59Z,voice,112,1\nb,${NUMBER},2026-02-28T23:00:00Z,voice,112,1`,
    ),
  );
  expect(jsonLines(run('export', 'usage')).map(({ period }) => period)).toEqual(['2026-02', '2026-03']);
});

it('exits 2 for a wrong call and 1 for a refusal', () => {
  const { attempt } = workspace();
  expect([attempt('close', '2026-13').status, attempt('close', '2099-01').status]).toEqual([2, 1]);
});
