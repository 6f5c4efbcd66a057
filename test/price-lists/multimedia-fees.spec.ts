import { call, expectItems, FREE, LINE, subscriber } from '../support/price-list';

const line = (plan = 'analog', more = {}) => subscriber(`multimedia/${plan}`, { number: LINE, ...more });

describe('services', () => {
  it('one-offs', async () => {
    await expectItems(line, 'charge', {
      assignment: '40.00',
      'fibre-activation': '490.98',
      'poland-direct': '1.00',
      'itemised-bill': '5.00',
      'itemised-bill-email': '1.00',
      'wake-up-call': '0.58',
      'regular-wake-up-call': '0.58',
      'barring-level-change': '1.00',
      'barring-password-reset': '1.00',
      'extra-socket': '15.00',
      'extra-socket-area-24': '6.99',
      'fibre-relocation': '163.12',
      'installation-check': '15.00',
      'installation-check-area-24': '5.99',
      'golden-number': '1200.00',
      'silver-number': '400.00',
      'chosen-number': '25.00',
      'number-change': '35.00',
      'number-retention': '5.00',
      reconnection: '3.28',
      'incomplete-equipment': '20.00',
      'voicemail-call': '0.24',
      'voicemail-password-reset': '10.00',
      'voicemail-delay-change': '5.00',
    });
    await expectItems(() => line('isdn-2bd'), 'charge', {
      assignment: '40.00',
      'consumer-activation': '290.00',
      'isdn-move-within-premises': '30.00',
      'isdn-move-within-property': '30.00',
      'isdn-move-within-town': '50.00',
    });
    await expectItems(() => line('sip-account'), 'charge', {
      'sip-assignment': '100.00',
      'sip-move-within-premises': '30.00',
      'sip-move-within-property': '100.00',
      'sip-move-within-town': '250.00',
      'needless-call-out': '150.00',
      'golden-number': '1200.00',
    });
  });

  it('add-ons', async () => {
    await expectItems(line, 'start-add-on', {
      'itemised-bill': '5.00',
      'itemised-bill-email': '1.00',
      'itemised-bill-online': FREE,
      'voicemail-family': '3.00',
      'voicemail-universal': '5.00',
      'voicemail-extended': '10.00',
    });
    await expectItems(() => line('sip-trunk'), 'start-add-on', { 'extra-session': '25.00 + 50.00' });
  });

  it.each([
    ['analog', '2.50', '3.00'],
    ['isdn-2bd', FREE, '3.00'],
    ['isdn-30bd', FREE, '3.00'],
    ['sip-trunk', FREE, FREE],
    ['sip-account', FREE, FREE],
  ])('on %s caller id costs %s and barring %s', (plan, callerId, barring) =>
    expectItems(() => line(plan), 'start-add-on', {
      'caller-id': callerId,
      'call-barring': barring,
      'dynamic-call-barring': barring,
    }),
  );

  it('caller id stays on, for nothing, after a change from analog to ISDN', async () => {
    const s = await line();
    await s.place(
      ['start-add-on', '2026-04-20', { item: 'caller-id' }],
      ['change-plan', '2026-04-21', { plan: 'multimedia/isdn-2bd' }],
    );
    // 60.00 + 2.50, and May's 90.00.
    expect(await s.bills('2026-04')).toEqual([['2026-04', 'invoice', { subscription: '152.50', fee: '90.00' }]]);
  });

  it.each([
    ['isdn-2bd', 5, '184.00'],
    ['isdn-30bd', 5, '1804.00'],
    ['sip-trunk', 15, '1200.80'],
  ])('%s with %i further numbers costs %s for two months', async (plan, count, subscription) => {
    const s = await line(plan);
    await s.place(
      ...Array.from({ length: count }, (_, index) => ['add-number', '2026-04-01', { extra: 717000100 + index }]),
    );
    expect(await s.bills('2026-04')).toEqual([['2026-04', 'invoice', { subscription }]]);
  });

  it('a suspension lasts six months at most, and stops the monthly fees', async () => {
    const s = await line();
    const suspend = (days) => ['suspend', '2026-05-01', { days }];
    expect(await s.verdicts(suspend(185), suspend(184))).toEqual([expect.stringContaining('6 months'), 'accepted']);
    expect(await s.bills('2026-04..2026-10')).toEqual([
      ['2026-04', 'invoice', { subscription: '60.00' }],
      ['2026-05', 'invoice', { fee: '35.00' }],
      ['2026-10', 'invoice', { subscription: '60.00' }],
    ]);
  });

  it.each([
    [undefined, 1],
    ['premium-threshold-0', 1],
    ['premium-threshold-100', 0],
    ['premium-threshold-200', 0],
  ])('with %s, a premium call for 35.31 gross raises %i alerts', async (item, count) => {
    const s = await line();
    if (item) await s.place(['start-add-on', '2026-04-01', { item }]);
    await s.expectCharges([[call(704912345, 1), '28.71']]);
    expect((await s.close('2026-04')).alerts).toHaveLength(count);
  });
});

describe('equipment of a line that ends on 30 April, so due on 14 May', () => {
  async function penalties(plan: string, item: string, ...orders: string[][]) {
    const s = await line(plan, { billedThrough: '2026-04' });
    await s.place(['lend-equipment', '2026-04-01', { item }], ['terminate', '2026-04-30']);
    for (const month of ['04', '05', '06', '07', '08']) {
      for (const order of orders) if (order[1].startsWith(`2026-${month}`)) await s.place([...order, { item }]);
      await s.close(`2026-${month}`);
    }
    return (await s.bills('2026-08')).map(([period, kind, { penalty }]) => `${period} ${kind} ${penalty}`);
  }

  it.each([
    ['switch', 500],
    ['gateway-2', 300],
    ['gateway-4', 500],
    ['gateway-8', 1000],
    ['gateway-24', 2500],
    ['gateway-32', 4000],
    ['gateway-48', 7000],
  ])('a %s that is not back by 29 July costs %i, and 76 days at 5.00', async (item, penalty) => {
    expect(await penalties('sip-trunk', item, ['return-equipment', '2026-08-03'])).toEqual([
      `2026-07 debit-note ${penalty + 380}.00`,
    ]);
  });

  it.each(['modem', 'terminal'])(
    'a %s that is written off and then back in time costs its delay instead',
    async (item) => {
      const orders = [
        ['write-off-equipment', '2026-06-01'],
        ['return-equipment', '2026-07-29'],
      ];
      expect(await penalties('isdn-2bd', item, ...orders)).toEqual([
        '2026-06 debit-note 240.00',
        '2026-07 correction -240.00',
        '2026-07 debit-note 76.00',
      ]);
    },
  );

  it('costs nothing on the day it is due', async () => {
    expect(await penalties('analog', 'modem', ['return-equipment', '2026-05-14'])).toEqual([]);
  });
});
