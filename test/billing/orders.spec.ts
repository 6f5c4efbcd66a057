import { grosz, NUMBER } from '../support/grosz';

const BUYER = { name: 'Ewa Zmyślona', street: 'ul. Próbna 2', postcode: '00-001', city: 'Warszawa' };
const on = (type: string, date: string, fields = {}) => ({ type, date, number: NUMBER, ...fields });

let g;
beforeEach(async () => {
  g = grosz();
  await g.subscribe('diallo/kontakt-30', '2026-03-01');
});

it('takes a repeat in another spelling as a duplicate, and other content as a mistake', async () => {
  const charge = on('charge', '2026-03-05', { id: 'c', item: 'sim-replacement' });
  expect(
    await g.attempt(
      charge,
      { ...charge, number: `+48 ${NUMBER}`, date: '2026-03-05 00:00', quantity: '1' },
      { ...charge, quantity: 2 },
    ),
  ).toEqual(['accepted', 'duplicate', expect.stringContaining('other content')]);
});

it.each([
  [{ type: 'open-account', date: '2026-03-01', account: 'A', ...BUYER }, 'already open'],
  [{ type: 'payment', date: '2026-03-01', account: 'B', amount: '1.00' }, 'no account B'],
  [on('activate', '2026-04-01', { account: 'A', plan: 'diallo/kontakt-55' }), 'in service twice'],
  [on('activate', '2026-04-01', { account: 'A', plan: 'diallo/constructor', number: '601000009' }), 'no plan'],
  [on('activate', '2026-04-01', { account: 'A', plan: 'multimedia/analog', number: '717000009' }), 'no NIP'],
  [on('activate', '2026-04-01', { account: 'A', plan: 'telego/pirania', number: '601000009', term: 18 }), 'not 18'],
  [on('activate', '2026-04-01', { account: 'A', plan: 'diallo/wspolny-75', number: '717000009' }), 'first SIM'],
  [on('suspend', '2026-02-01', { days: 30 }), 'not in service on 2026-02-01'],
  [on('suspend', '2026-04-01', { days: 30, number: '601000009' }), 'no account has'],
  [on('resume', '2026-04-01'), 'not suspended'],
  [on('change-plan', '2026-04-01', { plan: 'diallo/kontakt-30' }), 'already on'],
  [on('change-plan', '2026-04-01', { plan: 'telego/pirania' }), 'not a plan of diallo'],
  [on('add-number', '2026-04-01', { extra: '601000002' }), 'no further mobile numbers'],
  [on('start-add-on', '2026-04-01', { item: 'isdn' }), 'no item'],
  [on('start-add-on', '2026-04-01', { item: 'sim-replacement' }), 'one-off'],
  [on('stop-add-on', '2026-04-01', { item: 'e-bill' }), 'not on'],
  [on('charge', '2026-04-01', { item: 'sim-replacement', amount: '1.00' }), 'takes no amount'],
  [on('charge', '2026-04-01', { item: 'sim-replacement', account: 'B' }), 'concerns account A'],
  [on('top-up', '2026-04-01', { amount: '20.00' }), 'not a prepaid card'],
  [{ type: 'revoke', date: '2026-04-01', order: 'none', reason: 'x' }, 'no order none'],
])('rejects %j: %s', async (order, reason) => {
  expect(await g.attempt(order)).toEqual([expect.stringContaining(reason)]);
});

describe('a back-dated order that would leave a later one without a price is rejected, and the rest go on', () => {
  const LINE = '221000001';
  const rejectedFor = (id: string) => [expect.stringContaining(`no price for order ${id}`), 'accepted'];
  const payment = { type: 'payment', date: '2026-04-01', account: 'A', amount: '1.00' };

  it.each([
    on('start-add-on', '2026-05-01', { id: 'later', item: 'e-bill' }),
    on('change-plan', '2026-05-01', { id: 'later', plan: 'diallo/kontakt-80' }),
    on('charge', '2026-05-01', { id: 'later', item: 'itemised-bill-cd' }),
  ])('another tariff under $type', async (later) => {
    await g.order(later);
    const other = on('activate', '2026-04-01', { account: 'A', plan: 'telego/pirania' });
    expect(await g.attempt(other, payment)).toEqual(rejectedFor('later'));
  });

  it('another plan under a loan', async () => {
    await g.subscribe('multimedia/analog', '2026-03-01', { account: 'B', number: LINE, nip: '1111111111' });
    await g.order({ id: 'loan', type: 'lend-equipment', date: '2026-06-01', number: LINE, item: 'modem' });
    const change = { type: 'change-plan', date: '2026-04-01', number: LINE, plan: 'multimedia/sip-account' };
    expect(await g.attempt(change, payment)).toEqual(rejectedFor('loan'));
  });
});

it('lets a back-dated termination overtake later orders, but no other order', async () => {
  await g.order(on('start-add-on', '2026-05-01', { id: 'bill', item: 'e-bill' }));
  expect(await g.attempt(on('start-add-on', '2026-04-01', { item: 'e-bill' }))).toEqual([
    expect.stringContaining('would undo order bill'),
  ]);
  await g.order(on('terminate', '2026-04-15'));
  expect((await g.show()).history.filter(({ moot }) => moot)).toMatchObject([
    { moot: expect.stringContaining('ended on 2026-04-15') },
  ]);
});

it('gives a number to another account after its last day, and each its own records', async () => {
  await g.order(on('terminate', '2026-03-15', { id: 'end' }), {
    type: 'open-account',
    date: '2026-03-01',
    account: 'B',
    ...BUYER,
  });
  const activate = (date: string) => on('activate', date, { account: 'B', plan: 'diallo/kontakt-55' });
  expect(await g.attempt(activate('2026-03-15'), activate('2026-03-18'))).toEqual([
    expect.stringContaining('twice'),
    'accepted',
  ]);
  expect(await g.attempt({ type: 'revoke', date: '2026-04-01', order: 'end', reason: 'x' })).toEqual([
    expect.stringContaining('twice'),
  ]);

  await g.usage(...['15', '16', '18'].map((day) => ({ id: day, start: `2026-03-${day} 12:00`, seconds: 10 })));
  expect((await g.close('2026-03')).usage).toEqual({ imported: 3, billed: 2, held: 1, parked: 0, late: 0 });
  expect((await g.usageRows()).map(({ id, account, status }) => `${id} ${account} ${status}`).sort()).toEqual([
    '15 A rated',
    '16 A held',
    '18 B rated',
  ]);
  expect((await g.audit()).findings).toEqual([]);
});

it('allows a second pack once the first is used up', async () => {
  await g.order(on('start-add-on', '2026-03-02', { item: 'internet' }));
  await g.usage({ start: '2026-03-10 12:00', service: 'data', bytes_down: 25 * 2 ** 20 });
  const packAt = (date: string) => on('start-add-on', date, { item: 'internet' });
  expect(await g.attempt(packAt('2026-03-10 11:00'), packAt('2026-03-10 13:00'))).toEqual([
    expect.stringContaining('still usable'),
    'accepted',
  ]);
});

describe('between prepaid cards', () => {
  const [SENDER, RECIPIENT] = ['601000011', '601000012'];
  const balances = async () =>
    Promise.all(['S', 'R'].map(async (account) => (await g.show(account)).prepaidBalances[0].balance));
  beforeEach(async () => {
    await g.subscribe('halo-diallo/starter-9', '2026-03-01', { account: 'S', number: SENDER });
    await g.subscribe('halo-diallo/starter-3', '2026-03-01', { account: 'R', number: RECIPIENT });
  });

  it('a transfer moves money, and revoking it moves it back', async () => {
    await g.order({ id: 't', type: 'transfer', date: '2026-03-02', number: SENDER, to: RECIPIENT, amount: '5.00' });
    expect(await balances()).toEqual(['4.00', '8.00']);
    await g.order({ type: 'revoke', date: '2026-03-03', order: 't', reason: 'Pomyłka' });
    expect(await balances()).toEqual(['9.00', '3.00']);
  });

  it('a transfer to a contract, or one that overfills the card, changes neither side', async () => {
    await g.order(
      ...['300', '300', '300', '95'].map((amount) => ({
        type: 'top-up',
        date: '2026-03-01',
        number: RECIPIENT,
        amount,
      })),
    );
    const transfer = (to: string) => ({ type: 'transfer', date: '2026-03-02', number: SENDER, to, amount: '3.00' });
    expect(await g.attempt(transfer(NUMBER), transfer(RECIPIENT))).toEqual([
      expect.stringContaining('not another card'),
      expect.stringContaining('over 1000.00'),
    ]);
    expect(await balances()).toEqual(['9.00', '998.00']);
  });
});
