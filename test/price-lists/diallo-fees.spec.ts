import { NUMBER } from '../support/grosz';
import { call, calls, data, expectItems, FREE, HELD, MOBILE, received, times } from '../support/price-list';
import { kontakt, wspolny } from './diallo-subscribers';

const SIM = { number: NUMBER };

describe('plans', () => {
  it.each([
    [30, '24.59', 60],
    [55, '45.08', 120],
    [80, '65.57', 180],
    [100, '81.97', 240],
  ])('Kontakt %i costs %s for %i minutes', async (size, subscription, minutes) => {
    const s = await kontakt(size, { contractStart: undefined });
    await s.expectCharges([[call(MOBILE, (minutes + 1) * 60), '0.45']]);
    expect(await s.bills('2026-04')).toEqual([['2026-04', 'invoice', { subscription, fee: '81.97', usage: '0.45' }]]);
  });

  it.each([
    [75, 1, '61.48', 180],
    [75, 2, '106.56', 300],
    [75, 3, '151.64', 450],
    [75, 4, '196.72', 600],
    [110, 1, '90.16', 270],
    [110, 2, '155.74', 470],
    [110, 3, '221.31', 670],
    [110, 4, '286.89', 870],
  ])('Wspólny %i with %i SIMs costs %s for %i minutes', async (size, sims, subscription, minutes) => {
    const s = await wspolny(size, { contractStart: undefined });
    for (let sim = 2; sim <= sims; sim++) await s.place(['add-number', '2026-04-01', { extra: `60100000${sim}` }]);
    await s.expectCharges([[call(MOBILE, (minutes + 1) * 60, SIM), '0.41']]);
    const fee = times('81.97', sims);
    expect(await s.bills('2026-04')).toEqual([['2026-04', 'invoice', { subscription, fee, usage: '0.41' }]]);
  });
});

describe('1.6, 1.7, 2.6, 2.7, 7 and 8', () => {
  it('one-offs', async () => {
    await expectItems(kontakt, 'charge', {
      assignment: '32.00',
      'duplicate-document': '2.00',
      'itemised-bill': '6.00',
      'itemised-bill-cd': '6.00',
      'no-arrears-certificate': '6.00',
      'bill-enquiry': '0.08',
      'mobile-number-change': '50.00',
      'sim-replacement': '24.59',
    });
    await expectItems(wspolny, 'charge', {
      'password-reset': '5.65',
      'wake-up-call': '0.58',
      'regular-wake-up-call': '0.58',
      'three-way-call': '0.58',
      'do-not-disturb': '0.58',
      'hot-line': '0.58',
      'number-change': '8.00',
      'records-change': '6.00',
      'access-change': '100.00',
      'extra-socket': '40.98',
      relocation: '1.00',
      'installation-check': '50.00',
    });
  });

  it('add-ons', () =>
    expectItems(wspolny, 'start-add-on', {
      isdn: '12.00',
      'diallo-50': '5.74',
      internet: '5.74',
      'e-bill': '6.00',
      'itemised-bill': '6.00',
      'itemised-bill-cd': '6.00',
      'speed-dial': '3.00 + 5.00',
      'call-barring': '3.00',
      'caller-id': '3.00',
      'voicemail-plus': '4.00',
      'virtual-fax': '9.00',
      'virtual-voicemail': '7.00',
      'golden-number': '56.00 + 150.00',
      'silver-number': '42.00 + 100.00',
      'number-reservation': '50.00',
      'silver-number-reservation': '75.00',
      'golden-number-reservation': '100.00',
      'mobile-golden-number': '4.10',
    }));

  it('caller id is free from the day that the line is ISDN', async () => {
    const s = await wspolny();
    await s.place(
      ['start-add-on', '2026-04-01', { item: 'caller-id' }],
      ['start-add-on', '2026-04-11', { item: 'isdn' }],
    );
    // 61.48 + 3.00 × 10 / 30 + 12.00 × 20 / 30.
    expect(await s.bills('2026-04')).toEqual([['2026-04', 'invoice', { subscription: '70.48' }]]);
  });

  it.each(['subaddressing', 'user-signalling'])('%s needs ISDN for as long as it is on', async (item) => {
    const s = await wspolny();
    const verdicts = await s.verdicts(
      ['start-add-on', '2026-04-01', { item }],
      ['start-add-on', '2026-04-01', { item: 'isdn' }],
      ['start-add-on', '2026-04-01', { item }],
      ['stop-add-on', '2026-04-30', { item: 'isdn' }],
      ['stop-add-on', '2026-04-30', { item }],
      ['stop-add-on', '2026-04-30', { item: 'isdn' }],
    );
    expect(verdicts).toEqual([
      `${item} needs isdn`,
      'accepted',
      'accepted',
      `${item} needs isdn; stop that first`,
      'accepted',
      'accepted',
    ]);
    // 61.48 + 12.00 + 3.80.
    expect(await s.bills('2026-04')).toEqual([['2026-04', 'invoice', { subscription: '77.28' }]]);
  });

  it('an ISDN line takes seven MSN numbers', async () => {
    const s = await wspolny();
    await s.place(['start-add-on', '2026-04-01', { item: 'isdn' }]);
    const orders = [...'23456789'].map((digit) => ['add-number', '2026-04-01', { extra: `71700000${digit}` }]);
    expect((await s.verdicts(...orders)).filter((verdict) => verdict === 'accepted')).toHaveLength(7);
    // 61.48 + 12.00 + 7 × 3.80.
    expect(await s.bills('2026-04')).toEqual([['2026-04', 'invoice', { subscription: '100.08' }]]);
  });
});

describe('rules', () => {
  it('carried minutes survive a change of plan, and last one month', async () => {
    const s = await kontakt(100);
    await s.place(['change-plan', '2026-05-01', { plan: 'diallo/kontakt-30' }]);
    await s.expectCharges([
      [call(MOBILE, 200 * 60, { start: '2026-05-10' }), FREE],
      // May's own 60 minutes and June's. The last 40 of April's have lapsed.
      [call(MOBILE, 121 * 60, { start: '2026-06-10' }), '0.45'],
    ]);
  });

  it('a further SIM follows each plan of a month in which it changes', async () => {
    const s = await wspolny();
    await s.place(
      ['add-number', '2026-04-01', { extra: '601000002' }],
      ['change-plan', '2026-04-11', { plan: 'diallo/wspolny-110' }],
    );
    // 300 × 10 / 30 + 470 × 20 / 30 minutes are 24,800 s.
    await s.expectCharges([[call(MOBILE, 24_860, { ...SIM, start: '2026-04-02' }), '0.41']]);
    // 20.49 + 15.03 + 60.11 + 43.72.
    expect(await s.bills('2026-04')).toEqual([
      ['2026-04', 'invoice', { subscription: '139.35', fee: '81.97', usage: '0.41' }],
    ]);
  });

  it('each SIM has its own Internet pack', async () => {
    const [s, second] = [await wspolny(), { number: '601000002' }];
    await s.place(
      ['add-number', '2026-04-01', { extra: second.number }],
      ['start-add-on', '2026-04-02', { item: 'internet', ...SIM }],
    );
    await s.place(['start-add-on', '2026-04-20', { item: 'internet', ...second }]);
    await s.expectCharges([
      [data(0, 100, second), '0.10'],
      [data(0, 25_500, SIM), FREE],
      [data(0, 200, { ...SIM, start: '2026-05-02 23:59' }), '0.10'],
      [data(0, 100, { ...second, start: '2026-05-20 23:59' }), FREE],
      [data(0, 100, { ...second, start: '2026-05-21' }), '0.10'],
    ]);
  });

  it('a suspension stops add-ons too, holds all but the free, and may come again in a new year', async () => {
    const s = await kontakt();
    await s.place(['start-add-on', '2026-04-01', { item: 'e-bill' }], ['suspend', '2026-04-11', { days: 90 }]);
    await s.expectCharges([
      ...calls('112 800123456', 60, FREE),
      [received(60), FREE],
      [call(MOBILE, 0), FREE],
      ...calls([MOBILE, '6999'], 60, HELD),
    ]);
    // 24.59 × 10 / 30 + 6.00 × 10 / 30, and 14.00 × 90 / 30. May owes nothing.
    expect(await s.bills('2026-04..2026-05')).toEqual([
      ['2026-04', 'invoice', { subscription: '10.20', fee: '42.00' }],
    ]);
    expect(await s.verdicts(['suspend', '2026-12-31', { days: 30 }], ['suspend', '2027-01-01', { days: 30 }])).toEqual([
      expect.stringContaining('calendar year'),
      'accepted',
    ]);
  });

  it.each([
    ['subscriber', [['2026-04', 'debit-note', { penalty: '335.00' }]]],
    ['breach', [['2026-04', 'debit-note', { penalty: '335.00' }]]],
    ['operator', []],
  ])('a term ended by reason of %s', async (reason, notes) => {
    const s = await kontakt(30, { term: 12, discount: '365.00' });
    await s.place(['terminate', '2026-04-30', { reason, noticeEnds: '2026-05-31' }]);
    expect(await s.bills('2026-04')).toEqual([...notes, ['2026-04', 'invoice', { subscription: '24.59' }]]);
  });
});
