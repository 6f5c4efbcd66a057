import {
  call,
  calls,
  charges,
  data,
  expectItems,
  FIXED,
  FREE,
  HELD,
  mms,
  MOBILE,
  received,
  sms,
  subscriber,
  video,
} from '../support/price-list';
import { EMERGENCY, international, premium, RESCUE, roaming } from './dialog';

// First used on 1 April, so it can call through 1 May and be called through 31 May.
const card = () => subscriber('halo-diallo/starter-9');
const DIALOG = { network: 'dialog' };
const statements = async (s, periods) => {
  await s.close(periods);
  return s.documents({ account: 'A' });
};

describe('rates', () => {
  it('1.4 and 4', () =>
    charges(card(), [
      ...calls([MOBILE, FIXED, '19115'], 90, '0.53'),
      [call(MOBILE, 90, DIALOG), '0.53'],
      [video(MOBILE, 90), '0.53'],
      [call(717910101, 600), '1.00'],
      ...calls('6990 699900990', 61, '0.58'),
      [call(605801234, 61), '0.36'],
      [call(118913, 61), '4.88'],
      [sms(MOBILE, { parts: 2 }), '0.30'],
      [sms(FIXED), '1.22'],
      [mms(MOBILE, 101), '0.80'],
      [mms('ola@example.com', 0), '0.40'],
      [data(1, 101), '0.36'],
      ...calls([...EMERGENCY, ...RESCUE, '6999', '800123456'], 60, FREE),
    ]));

  it('2.1 and 2.2', () => charges(card(), international({ minute: '2.00 4.00 6.00 31.00', sms: '0.61', mms: '2.50' })));

  it('2.3', () =>
    charges(card(), [
      ...roaming({
        made: [
          '1.79 3.00 5.00 7.00 33.00',
          '6.00 6.00 8.00 10.00 35.00',
          '9.00 9.00 10.00 12.00 38.00',
          '15.00 15.00 17.00 18.00 44.00',
          '33.00 33.00 35.00 37.00 62.00',
        ],
        received: '0.85 4.00 6.00 8.00 31.00',
        smsEuro: '0.57',
        smsElsewhere: '2.00',
      }),
      ...Object.entries({ DE: 1.79, CH: 6, US: 9, JP: 15, XS: 33 }).flatMap(([country, minute]) => [
        ...calls('717910101', 60, (minute + 1).toFixed(2), { country }),
        ...calls('*7212', 60, (minute + 2.44).toFixed(2), { country }),
      ]),
      [call(717903333, 60, { country: 'DE' }), FREE],
    ]));

  it('3', () =>
    charges(
      card(),
      premium(
        {
          low: '0.61 1.22 2.44 3.66 4.88 6.10 7.32 8.54 9.76 10.98',
          small: '0.12 0.18 0.24 0.31 0.37 0.43 0.49 0.55 0.61',
          high: '12.20 13.42 14.64 15.86 17.08 18.30 19.52 20.74 21.96 23.18 24.40 25.62 26.84 28.06 29.28 30.50',
        },
        '0.57',
      ),
    ));

  it('1.5, 1.6 and 5', async () => {
    await expectItems(card, 'start-add-on', { minutes: '7.00', sms: '7.00', internet: '7.00' });
    await expectItems(card, 'charge', {
      'itemised-bill': '7.32',
      'itemised-bill-cd': '7.32',
      aoc: '5.00',
      'sim-replacement': FREE,
    });
  });
});

describe('packs', () => {
  async function withPack(item: string) {
    const s = await card();
    await s.place(['start-add-on', '2026-04-10', { item }]);
    return s;
  }

  it('50 minutes are for fixed numbers and its own mobiles, from Poland', () =>
    charges(withPack('minutes'), [
      ...calls([MOBILE, '19115'], 60, '0.35'),
      [call(699900990, 60, DIALOG), '0.29'],
      [call(FIXED, 60, { country: 'DE' }), '1.79'],
      [call(MOBILE, 60, DIALOG), FREE],
      [call(FIXED, 50 * 60), '0.35'],
    ]));

  it('80 SMS are 40 MMS, and the last one is half of one', () =>
    charges(withPack('sms'), [
      [sms(MOBILE), '0.15'],
      [sms(FIXED, DIALOG), '1.22'],
      [sms(MOBILE, DIALOG), FREE],
      [mms(MOBILE, 3800, DIALOG), FREE],
      [mms(MOBILE, 300, DIALOG), '0.60'],
      [sms(MOBILE, DIALOG), '0.15'],
    ]));

  it('25 MB are 256 units', () => charges(withPack('internet'), [[data(1, 25_600), '0.12']]));

  it('cannot be used while the card cannot call, and keep what is left', async () => {
    const s = await withPack('minutes');
    await s.place(['top-up', '2026-05-05', { amount: '5.00' }]);
    await s.expectCharges([
      [call(FIXED, 3000, { start: '2026-05-02' }), HELD],
      [received(60, { start: '2026-05-02', country: 'DE' }), HELD],
      [call(FIXED, 3000, { start: '2026-05-10 23:59' }), FREE],
    ]);
  });
});

describe('1.2, 1.3 and 5', () => {
  it.each([
    [5, 10, '2026-05-08', '2026-06-07'],
    [11, 25, '2026-05-31', '2026-06-30'],
    [26, 50, '2026-07-30', '2026-08-29'],
    [51, 100, '2026-10-28', '2026-11-27'],
    [101, 180, '2026-11-27', '2026-12-27'],
    [181, 300, '2027-04-26', '2027-05-26'],
  ])('a top-up of %i to %i runs to %s', async (least, most, outgoingUntil, incomingUntil) => {
    for (const amount of [least, most]) {
      const s = await card();
      await s.place(['top-up', '2026-04-10', { amount }]);
      expect(await statements(s, '2026-04')).toMatchObject([
        { closingBalance: `${9 + amount}.00`, outgoingUntil, incomingUntil },
      ]);
    }
  });

  it('the limit of 1000 is judged after SOS is repaid', async () => {
    const s = await subscriber('halo-diallo/starter-3');
    const other = { account: 'B', number: '601000002' };
    await s.subscribe('halo-diallo/starter-9', '2026-04-01', other);
    await s.place(...['300', '300', '300', '91'].map((amount) => ['top-up', '2026-04-01', { amount, ...other }]));
    await s.expectCharges([[call(MOBILE, 360, { start: '2026-04-02' }), '2.10']]);
    await s.place(['sos', '2026-04-03']);
    await s.place(
      ...Array.from({ length: 10 }, () => [
        'transfer',
        '2026-04-04',
        { number: other.number, to: '601000001', amount: '99.00' },
      ]),
    );
    // 0.90 + 1.00 + 990.00 = 991.90.
    const topUp = (amount) => ['top-up', '2026-04-05', { amount }];
    expect(await s.verdicts(topUp(10), topUp(9))).toEqual([expect.stringContaining('over 1000.00'), 'accepted']);
    expect(await statements(s, '2026-04')).toMatchObject([{ closingBalance: '999.90', total: '2.10' }]);
  });

  it('an empty card gets no SOS, and a debt is not forfeited', async () => {
    const s = await subscriber('halo-diallo/starter-3');
    await s.expectCharges([
      [sms(MOBILE, { parts: 20, start: '2026-04-02' }), '3.00'],
      [sms(MOBILE, { start: '2026-04-04' }), '0.15'],
    ]);
    expect(await s.verdicts(['sos', '2026-04-03'], ['charge', '2026-04-03', { item: 'aoc' }])).toEqual([
      expect.stringContaining('above 0.00'),
      expect.stringContaining('does not cover'),
    ]);
    expect((await s.close('2026-04')).alerts).toMatchObject([{ kind: 'negative-balance' }]);
    expect((await statements(s, '2026-05..2026-07')).at(-1)).toMatchObject({
      period: '2026-06',
      closingBalance: '-0.15',
    });
  });

  it('a card that is valid to the end of May forfeits its balance on a statement for June', async () => {
    const expired = { outgoingUntil: '2026-05-01', incomingUntil: '2026-05-31' };
    expect(await statements(await card(), '2026-04..2026-07')).toMatchObject([
      { period: '2026-04', closingBalance: '9.00' },
      { period: '2026-05', closingBalance: '9.00' },
      { period: '2026-06', openingBalance: '9.00', closingBalance: '0.00', total: '0.00', ...expired },
    ]);
  });
});
