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
  mmsReceived,
  MOBILE,
  numberIn,
  ranges,
  received,
  type Row,
  sms,
  subscriber,
  times,
  video,
  words,
} from '../support/price-list';
import { EUROPE, FAR_FROM_MOBILES, NEIGHBOURS, OVERSEAS } from './countries';
import { premium } from './premium';

const opcja = (more = {}) => subscriber('otvarta/pelna-opcja', more);
const EU = { country: 'DE' };
const ALL_MINUTES: Row = [call(MOBILE, 50 * 60), FREE];

describe('plans', () => {
  it.each([
    ['pelna-opcja', 50, '109.49'],
    ['mam-wszystko', 100, '148.49'],
  ])('%s grants %i minutes for half of April, which with May costs %s', async (plan, minutes, subscription) => {
    const s = await subscriber(`otvarta/${plan}`, { date: '2026-04-16', contractStart: undefined });
    await s.expectCharges([[call(FIXED, (minutes + 1) * 60, { start: '2026-04-16' }), '0.29']]);
    expect(await s.bills('2026-04')).toEqual([['2026-04', 'invoice', { subscription, fee: '99.00', usage: '0.29' }]]);
  });

  it.each([
    ['pelna-opcja', 'mam-wszystko'],
    ['mam-wszystko', 'pelna-opcja'],
  ])('a change from %s to %s starts in May, for 10.00', async (from, to) => {
    const s = await subscriber(`otvarta/${from}`);
    await s.place(['change-plan', '2026-04-01', { plan: `otvarta/${to}` }]);
    expect(await s.bills('2026-04')).toEqual([['2026-04', 'invoice', { subscription: '171.98', fee: '10.00' }]]);
  });
});

describe('rates', () => {
  it('1.2, 1.3 and 6.1', () =>
    charges(opcja(), [
      [video(MOBILE, 90), '0.44'],
      [call(699711699, 90), '0.44'],
      ALL_MINUTES,
      ...calls([MOBILE, FIXED], 90, '0.44'),
      ...[MOBILE, FIXED].map((peer): Row => [sms(peer, { parts: 2 }), '0.38']),
      ...[MOBILE, 'ola@example.com'].map((peer): Row => [mms(peer, 101), '0.58']),
      [data(1, 101), '0.03'],
      [sms(8801), FREE],
      [sms(8802, { country: 'US' }), FREE],
    ]));

  it('2', () => {
    const zones = [
      ['0.46', '0.31', 'DE GB JE'],
      ['0.99', '0.31', `${EUROPE} HR IC IT YT`],
      ['1.89', '0.60', `${NEIGHBOURS} CA CN IN MC SM US VA VN XK`],
      ['3.90', '0.60', OVERSEAS],
      ['5.70', '0.60', FAR_FROM_MOBILES],
      ['31.99', '0.60', 'SS XS'],
    ];
    return charges(
      opcja(),
      zones.flatMap(([minute, text, countries]) =>
        words(countries).flatMap((country): Row[] => [
          [call(numberIn(country), 61), times(minute, 3, 2)],
          [sms(numberIn(country)), text],
          [mms(numberIn(country), 101), '5.00'],
        ]),
      ),
    );
  });

  it('3.1 to 3.3', () => {
    const zones = [
      `${EUROPE} DE GB HR IT YT`,
      `${NEIGHBOURS} MC SM VA XK`,
      `${OVERSEAS} CA US`,
      `${FAR_FROM_MOBILES} CN IN VN`,
      'SS XS',
    ].map(words);
    // From a zone: to Poland, to zones 0 to 4, and received.
    const matrix = [
      '0.29 0.29 3.99 6.01 7.99 32.00 0.00',
      '3.99 3.99 3.99 6.01 7.99 32.00 3.75',
      '6.01 6.01 6.01 6.01 7.99 32.00 6.08',
      '7.99 7.99 7.99 7.99 7.99 32.00 7.95',
      '32.00 32.00 32.00 32.00 32.00 32.00 32.00',
    ].map((row) => words(row).map((price) => times(price, price === '0.29' ? 61 : 90, 60)));
    return charges(opcja(), [
      [call(MOBILE, 25 * 60, EU), FREE],
      [call(numberIn('FR'), 25 * 60, EU), FREE],
      ...zones.flatMap((countries, zone): Row[] => {
        const there = { country: countries[0] };
        return [
          ...countries.flatMap((country): Row[] => [
            [received(61, { country }), matrix[zone][6]],
            [call(numberIn(country), 61, EU), matrix[0][zone + 1]],
          ]),
          ...calls([MOBILE, FIXED], 61, matrix[zone][0], there),
          ...zones.map(([country], to): Row => [call(numberIn(country), 61, there), matrix[zone][to + 1]]),
          ...calls('701212345 605705123 605801234 801123456 19115 *7012', 60, HELD, there),
        ];
      }),
    ]);
  });

  it.each([
    ['YT', '0.19', '0.29', '2.50', '0.00', '1.00'],
    ['MC', '1.90', '3.43', '7.06', '3.02', '496.92'],
    ['XS', '1.90', '3.43', '7.06', '3.02', '496.92'],
  ])('3.4 to 3.6 in %s', (country, text, toPoland, toAbroad, taken, session) =>
    charges(opcja(), [
      ...[MOBILE, FIXED, numberIn('JP')].map((peer): Row => [sms(peer, { country }), text]),
      [sms(MOBILE, { country, direction: 'in' }), FREE],
      ...[MOBILE, 'ola@example.com'].map((peer): Row => [mms(peer, 101, { country }), times(toPoland, 2)]),
      [mms(numberIn('DE'), 101, { country }), times(toAbroad, 2)],
      [mmsReceived(101, { country }), times(taken, 2)],
      [data(5001, 5001, { country }), session],
    ]),
  );

  it('7', () => {
    const dearest = `31.98 33.21 34.44 35.67 36.90 38.13 39.36 40.59 41.82 43.05 44.28 45.51 46.74 47.97 49.20 50.43 51.66
      52.89 54.12 55.35 56.58 57.81 59.04 60.27 61.50 62.73 63.96 65.19 66.42 67.65 68.88 70.11 71.34 72.57 73.80`;
    return charges(opcja(), [
      ...premium('0.36', times),
      ...[...ranges(70500, 500, 0, '0.62'), ...ranges(92600, 100, 100, dearest)].map(([peer, price]): Row => [
        sms(peer),
        price,
      ]),
      ...calls('605800123 605819999', 61, '0.48'),
      [call(118913, 600), '2.24'],
      [call('06412', 90), '3.69'],
      [call(19115, 90), '0.56'],
      [call('*4012', 90), '7.38'],
      [call(801123456, 65), '0.26'],
      ...calls('704812345 704912345', 60, HELD),
    ]);
  });
});

describe('5, 6 and 8', () => {
  it('packs and services', async () => {
    await expectItems(opcja, 'start-add-on', {
      'sms-50': '3.50',
      'sms-100': '6.00',
      'sms-unlimited': '9.90',
      'fair-use': FREE,
    });
    await expectItems(opcja, 'charge', {
      'voicemail-minute': '0.08',
      'number-change': '99.00',
      'sim-replacement': '25.00',
      'itemised-bill': '10.00',
      'extra-letter': '25.00',
      assignment: '10.00',
    });
  });

  it.each([50, 100])(
    'a pack of %i SMS is whole in a part month, and for Polish mobiles from Poland and the EU',
    async (size) => {
      const s = await opcja();
      await s.place(['start-add-on', '2026-04-15', { item: `sms-${size}` }]);
      await s.expectCharges([
        [sms(MOBILE, { start: '2026-04-14' }), '0.19'],
        [sms(numberIn('DE'), EU), '0.19'],
        [sms(MOBILE, { country: 'CH' }), '1.90'],
        [mms(MOBILE, 1), '0.29'],
        [sms(MOBILE, EU), FREE],
        [sms(MOBILE, { parts: size }), '0.19'],
      ]);
    },
  );

  it('fair use adds to EU roaming, through its last day', async () => {
    const s = await opcja();
    await s.place(
      ['start-add-on', '2026-04-15', { item: 'fair-use' }],
      ['stop-add-on', '2026-04-15', { item: 'fair-use' }],
    );
    await s.expectCharges([
      [call(MOBILE, 90, EU), '0.24'],
      [received(90, EU), '0.06'],
      [sms(MOBILE, EU), '0.24'],
      [mms(MOBILE, 1, EU), '0.31'],
      // 0.0001 × 10,240 kB, and 23.95 × (1 + 10) MB / 1024.
      [data(1, 10_239, EU), '1.28'],
      [call(MOBILE, 90), FREE],
      [call(MOBILE, 90, { ...EU, start: '2026-04-16' }), FREE],
    ]);
  });
});
