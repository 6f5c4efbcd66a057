import { Readable } from 'node:stream';
import { MemoryStore } from '#event-store/memory-store';
import { ImportPayments } from '../payments/import-payments';
import { ListPayments } from '../payments/list-payments';
import { grosz, NUMBER } from '../../../../test/support/grosz';
import { Bus } from '../bus';
import { SplitPayment } from '../payments/split-payment';
import { ShowAttention } from './show-attention';

async function march(store = new MemoryStore()) {
  const app = grosz(store);
  await app.subscribe('diallo/kontakt-30', '2026-03-01');
  await app.usage({ start: '2026-03-02 10:00', seconds: 60 });
  const bus = new Bus(app.log);
  return { ...app, bus, attention: () => bus.execute(new ShowAttention({ actor: 'test' })) };
}

afterEach(() => delete process.env.GROSZ_WEBHOOK_URL);

it('names a damaged event under its own topic, and still tells the other matters', async () => {
  const store = new MemoryStore();
  const { attention } = await march(store);
  const stream = `usage-2026-03-${NUMBER}`;
  const [[sound]] = await store.read([{ stream }]);
  await store.append([{ stream, expectedRevision: 1, events: [sound] }]);
  expect(await attention()).toMatchObject({
    matters: [{ kind: 'no-seller' }, { kind: 'close-due', period: '2026-03' }],
    unread: [{ topic: 'held', reason: `event 2 of stream ${stream} does not match its hash` }],
  });
});

it('does the same for a webhook that is configured by half', async () => {
  const { attention } = await march();
  process.env.GROSZ_WEBHOOK_URL = 'http://127.0.0.1:1/hook';
  expect(await attention()).toMatchObject({
    matters: [{ kind: 'no-seller' }, { kind: 'close-due' }],
    unread: [{ topic: 'sending', reason: expect.stringContaining('GROSZ_WEBHOOK_SECRET') }],
  });
});

it('counts as unmatched only what is left of a transaction', async () => {
  const { bus, attention, subscribe, order } = await march();
  await subscribe('diallo/kontakt-30', '2026-03-01', { account: 'B', number: '601000002' });
  const bytes = Readable.from([Buffer.from('id,date,amount\np1,2026-04-05,100.00\n')]);
  await bus.execute(new ImportPayments({ files: [{ name: 'bank.csv', bytes }], actor: 'test' }));
  const [{ id }] = (await bus.execute(new ListPayments({}))).payments;
  const parts = [
    { account: 'A', amount: '70.00' },
    { account: 'B', amount: '30.00' },
  ];
  const split = await bus.execute(new SplitPayment({ id, parts, actor: 'test' }));
  await order({ type: 'revoke', date: '2026-04-06', order: split.parts[1].order, reason: 'Pomyłka' });
  expect((await attention()).matters).toContainEqual({ kind: 'suspense', count: 1, amount: '30.00', urgent: false });
});
