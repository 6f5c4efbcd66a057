import { localWorkforce } from '#operations/closing/workforce';
import { grosz, linesByKind } from '../support/grosz';

const MOVED_IN = { contractStart: '2025-01-01' };

/** A close's workforce that lets something else happen just before, or just after, the accounts are settled. */
function interrupted({ log }, { before = async () => {}, after = async () => {} }) {
  const settle = async (tasks, onSettled) => {
    await before();
    await localWorkforce(log).settle(tasks, onSettled);
    await after();
  };
  return { workforce: { settle } };
}

it('takes into a close the usage that a correction saw after the close began', async () => {
  const g = grosz();
  await g.subscribe('diallo/kontakt-30', '2026-03-01', MOVED_IN);
  await g.usage({ id: 'disputed', start: '2026-03-05', service: 'sms', peer: '+4915123456789' });
  await g.close('2026-03');
  const before = async () => {
    await g.amend('disputed');
    await g.correct('FV/DEMO/2026/03/1');
  };
  await g.close('2026-04', interrupted(g, { before }));

  expect((await g.documents()).map(linesByKind)).toEqual(
    expect.arrayContaining([{ subscription: '24.59', usage: '0.50' }, { usage: '-0.50' }, { subscription: '24.59' }]),
  );
  expect(await g.audit()).toMatchObject({ findings: [], billed: { net: '49.18' } });
});

it('numbers, on a rerun, what a run that died had settled beyond the run that closed the period', async () => {
  const g = grosz();
  await g.subscribe('diallo/kontakt-30', '2026-03-01', MOVED_IN);
  const before = async () => {
    await g.subscribe('diallo/kontakt-30', '2026-03-01', { ...MOVED_IN, account: 'B', number: '601000002' });
    const dying = interrupted(g, { after: () => Promise.reject(new Error('killed')) });
    await expect(g.close('2026-03', dying)).rejects.toThrow('killed');
  };
  expect(await g.close('2026-03', interrupted(g, { before }))).toMatchObject({ documents: 1 });

  expect(await g.close('2026-03')).toMatchObject({ status: 'closed', issued: 1, documents: 2, net: '49.18' });
  expect((await g.audit()).findings).toEqual([]);
  expect(await g.close('2026-03')).toMatchObject({ status: 'already-closed', issued: 0, documents: 2 });
});
