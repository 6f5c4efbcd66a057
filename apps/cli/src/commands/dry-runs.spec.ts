import { readdirSync } from 'node:fs';
import { openLog } from '#history/open-log';
import { api } from '../../../../test/support/api';
import { NUMBER } from '../../../../test/support/grosz';
import { inProcess } from '../../../../test/support/in-process';

jest.mock('../password-prompt', () => ({ askPassword: async () => 'a long invented password' }));

const OPENING = { id: 'o1', type: 'open-account', date: '2026-03-01', account: 'A', name: 'Żaneta Próbna' };
const ADDRESS = { street: 'ul. Źródlana 1', postcode: '90-001', city: 'Łódź' };
const FILES = {
  orders: JSON.stringify({ ...OPENING, ...ADDRESS }),
  usage: `id,number,start,service,peer,seconds\nc1,${NUMBER},2026-03-02 10:00:00,voice,501234567,60`,
  payments: 'id,date,amount\np1,2026-03-05,10.00\np2,2026-03-05,7.00',
};

describe('on the command line', () => {
  let grosz;
  beforeAll(async () => {
    grosz = inProcess();
    for (const [kind, text] of Object.entries(FILES)) await grosz.run('import', kind, grosz.write(kind, text));
    await grosz.run('user', 'add', 'anna', '--role', 'ops', '--no-password');
  });

  const heads = async () => {
    const log = await openLog(grosz.store);
    return log.heads({ prefix: '' }).finally(() => log.store.close());
  };

  it.each([
    ['payments assign p1 A', 'would be on account A', 'is now on account A'],
    ['payments dismiss p2 --reason Odsetki', 'would be booked', 'is booked'],
    [`record replace ${NUMBER} c1 seconds=30 --reason Błąd`, 'would be replaced', 'is replaced'],
    [`record void ${NUMBER} c1 --reason Błąd`, 'would be voided', 'is voided'],
    ['order payment account=A amount=5.00 --date 2026-03-06 --id o2', 'would be accepted', 'is accepted'],
    ['revoke o2 --reason Błąd --date 2026-03-07', 'would be accepted', 'is accepted'],
    ['user password anna', 'nothing stored', 'has a new password'],
  ])('a dry run of %s stores nothing', async (command, preview, outcome) => {
    const before = await heads();
    expect(await grosz.run(...command.split(' '), '--dry-run')).toContain(preview);
    expect(await heads()).toEqual(before);
    expect(await grosz.run(...command.split(' '))).toContain(outcome);
    expect(await heads()).not.toEqual(before);
  });

  it('send status takes --dry-run, but does not offer it', async () => {
    expect(await grosz.run('send', 'status', '--dry-run')).toBe(await grosz.run('send', 'status'));
    expect(await grosz.run('send', 'status', '--help')).not.toContain('--dry-run');
    expect(await grosz.run('send', 'ksef', '--help')).toContain('--dry-run');
  });
});

describe('where there is no store', () => {
  it.each(Object.entries(FILES))('a dry run of importing %s creates none', async (kind, text) => {
    const { json, write, folder } = inProcess();
    const result = await json('import', kind, write(kind, text), '--dry-run');
    expect(result).toMatchObject({ dryRun: true, accepted: kind === 'payments' ? 2 : 1 });
    expect(readdirSync(folder)).toEqual([kind]);
  });

  it.each(['close 2026-03', 'user add anna --role ops --no-password'])(
    'a dry run of %s creates none',
    async (command) => {
      const { run, folder } = inProcess();
      await run(...command.split(' '), '--dry-run');
      expect(readdirSync(folder)).toEqual([]);
    },
  );

  it('a dry run of a command that needs one is refused', async () => {
    expect(await inProcess().attempt('remind', '--dry-run')).toMatchObject({ status: 1, stdout: '' });
  });
});

it('over the API, a dry run gives the answer of the real request, and stores nothing', async () => {
  const app = await api();
  await app.subscribe('diallo/kontakt-30', '2026-03-01');
  const ops = await app.user('anna', 'ops');
  await ops.upload('/api/imports/payments', { 'bank.csv': FILES.payments });
  await ops.upload('/api/imports/usage', { 'calls.csv': FILES.usage });
  const record = { number: NUMBER, id: 'c1', reason: 'Błąd' };
  const requests = {
    '/api/payments/p1/assign': { account: 'A' },
    '/api/payments/p2/dismiss': { reason: 'Odsetki' },
    '/api/usage/replace': { ...record, changes: { seconds: 30 } },
    '/api/usage/void': record,
  };
  for (const [path, body] of Object.entries(requests)) {
    const { length } = await app.events();
    const preview = await ops.post(path, { ...body, dryRun: true });
    expect(preview.status).toBe(200);
    expect(await app.events()).toHaveLength(length);
    expect((await ops.post(path, body)).body).toEqual(preview.body);
    expect((await app.events()).length).toBeGreaterThan(length);
  }
  expect((await ops.post('/api/payments/p2/assign', { account: 'nobody', dryRun: true })).status).toBe(422);
});
