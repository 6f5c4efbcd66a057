import { NUMBER } from '../support/grosz';
import {
  call,
  calls,
  charges,
  data,
  expectItems,
  FIXED,
  FREE,
  HELD,
  LINE,
  mms,
  MOBILE,
  numberIn,
  received,
  type Row,
  sms,
  subscriber,
  times,
  video,
  words,
} from '../support/price-list';
import { FAR } from './countries';
import { EMERGENCY, international, premium, RESCUE, roaming } from './dialog';

const kontakt = (size = 30, more = {}) => subscriber(`diallo/kontakt-${size}`, more);
const wspolny = (size = 75, more = {}) => subscriber(`diallo/wspolny-${size}`, { number: LINE, sim: NUMBER, ...more });
const [SIM, DIALOG] = [{ number: NUMBER }, { network: 'dialog' }];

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

describe.each([
  ['1.5.2', wspolny, 180, '0.41', '0.20'],
  ['2.5', kontakt, 60, '0.45', '0.22'],
])('%s, from a SIM', (_, subscribe, minutes, minute, halfPrice) => {
  const fromSim = (rows: Row[]) => rows.map(([record, charge]): Row => [{ ...record, ...SIM }, charge]);

  it('pays for these with every minute left', () =>
    charges(
      subscribe(),
      fromSim([
        [call(6999, 600), FREE],
        [call(717910101, 600), '0.82'],
        ...calls('6990 699900990', 61, '0.50'),
        [video(MOBILE, 61), times(minute, 61, 60)],
        [call(605801234, 61), '0.30'],
        [call(118913, 61), '4.00'],
        [sms(FIXED), '1.00'],
        [data(1, 101), '0.30'],
        ...calls([...EMERGENCY, ...RESCUE, '800123456'], 60, FREE),
        [received(600), FREE],
        [call(MOBILE, minutes * 60), FREE],
      ]),
    ));

  it('spends the minutes on these, then pays', async () => {
    const s = await subscribe();
    await s.place(['start-add-on', '2026-04-01', { item: 'diallo-50', ...SIM }]);
    await s.expectCharges(
      fromSim([
        ...calls([FIXED, '391234567', '19115'], 60, FREE),
        [call(MOBILE, 60, DIALOG), FREE],
        [sms(MOBILE, { parts: 4 }), FREE],
        [mms('ola@example.com', 200), FREE],
        [call(MOBILE, (minutes - 6) * 60), FREE],
        ...calls([MOBILE, FIXED, '19115'], 61, times(minute, 61, 60)),
        [call(MOBILE, 61, DIALOG), times(halfPrice, 61, 60)],
        [sms(MOBILE), '0.15'],
        [sms(MOBILE, DIALOG), '0.07'],
        [mms(MOBILE, 101), '0.66'],
        [mms('ola@example.com', 0), '0.33'],
        [mms(MOBILE, 101, DIALOG), '0.32'],
      ]),
    );
  });
});

describe('the family group', () => {
  it('has its own prices, which leave out MSN numbers and MMS', async () => {
    const [s, second, msn] = [await wspolny(), '601000002', '717000002'];
    await s.place(
      ['start-add-on', '2026-04-01', { item: 'isdn' }],
      ['start-add-on', '2026-04-01', { item: 'diallo-50' }],
      ['add-number', '2026-04-01', { extra: second }],
      ['add-number', '2026-04-01', { extra: msn }],
    );
    await s.expectCharges([
      [call(second, 120), FREE],
      [call(second, 120, { number: msn }), '0.82'],
      [call(MOBILE, 299 * 60, SIM), FREE],
      [call(second, 120), '0.24'],
      ...calls([second, LINE], 120, '0.24', { ...SIM, ...DIALOG }),
      [call(msn, 120, SIM), '0.82'],
      [sms(second, SIM), '0.07'],
      [mms(second, 1, { ...SIM, ...DIALOG }), '0.16'],
      [mms(NUMBER, 1, { number: second, ...DIALOG }), '0.33'],
    ]);
  });
});

describe('the fixed line', () => {
  it('1.5.1', () =>
    charges(wspolny(), [
      [call(MOBILE, 90), '0.62'],
      [call(19115, 90), '0.18'],
      ...calls('209564 0209564 201234567', 10, '0.40'),
      [call(209564, 90), '0.60'],
      ...calls('641234567 0641234567 06412', 10, '0.29'),
      [call(641234567, 90), '0.44'],
      ...calls('642212345 0642212', 10, '4.00'),
      [call(642212345, 90), '6.00'],
      [call(FIXED, 360 * 60), FREE],
      ...calls([FIXED, '391234567', '2219393'], 90, '0.18'),
    ]));

  it('3.1 and 3.3', () => {
    const zones = [
      [
        '0.53',
        'AD AT AU BE CA CH CY CZ DE DK EE ES FI FO FR GB GI GR HU IE IS IT LI LT LU LV MC MT NL NO PT RU SE SI SK SM US US-AK US-HI VA VI',
        'AU CA US US-AK US-HI VI',
      ],
      ['0.95', 'BG BY CN HK IL JP RO TR UA', 'BG BY CZ LT RO SK UA'],
      ['1.20', '', 'AT BE CH CN DE DK ES FO HK HU IL JP LI NL RU SE TR'],
      ['1.45', 'BA HR MD ME MK RS', 'AD BA EE FI FR GB GR HR IT LU LV MC MD ME MK NO RS SI SM'],
      ['1.59', 'AL AM AZ GE IC KG KZ LY TJ TM TN UZ', 'AL AM AZ CY GE IE KG KZ LY MT TJ TM TN UZ'],
      ['2.04', 'AR DZ IN KR MA NZ SG TH TW VN ZA', 'AR DZ GI IN IS KR MA NZ PT SG TH TW VN ZA'],
      ['3.36', 'AE EC GA GF GP GT MQ PR SO VE', `AE EC GA GF GP GT MQ PR SO VE ${FAR} RE YT`],
    ];
    return charges(wspolny(), [
      ...zones.flatMap(([price, fixed, mobile]) => [
        ...calls(
          words(fixed).map((country) => numberIn(country, 'fixed')),
          10,
          price,
        ),
        ...calls(
          words(mobile).map((country) => numberIn(country)),
          90,
          times(price, 3, 2),
        ),
      ]),
      ...calls('+870773111632 +881612345678 +881712345678', 120, '12.10'),
      ...calls([numberIn('XK'), numberIn('SS'), '+8821612345678'], 60, HELD),
    ]);
  });

  it('4.1', () => {
    const at = (start) => ({ start: `2026-04-${start}` });
    return charges(wspolny(), [
      ...calls('800123456 806123456 808112345', 600, FREE),
      ...calls('801112345 801212345 801712345 801812345', 600, '0.29'),
      ...calls('801312345 801912345 804112345', 361, '0.87', at('15 08:00')),
      ...calls('801312345 801912345 804112345', 361, '0.58', at('15 22:00')),
      ...calls('801012345 801512345 801612345 804212345', 61, '0.58'),
      [call(801412345, 61, at('15 08:00')), '0.80'],
      [call(801412345, 61, at('15 18:00')), '0.40'],
      ...['06', '18', '19'].flatMap((day): Row[] => [
        [call(801412345, 61, at(`${day} 08:00`)), '0.60'],
        [call(801412345, 61, at(`${day} 18:00`)), '0.40'],
      ]),
      ...words('700 701 703 708').flatMap((prefix): Row[] => [
        ...words('0.29 1.05 1.69 2.10 3.00 3.46 4.00 6.25').map((price, row): Row => [
          call(`${prefix}${row + 1}12345`, 61),
          times(price, 2),
        ]),
        [call(`${prefix}912345`, 600), '8.12'],
      ]),
      ...words('0.58 1.16 2.03 3.19 4.06 5.22 8.12 10.15').map((price, row): Row => [
        call(`704${row}12345`, 600),
        price,
      ]),
      ...calls('702112345 704812345 804312345 808212345', 60, HELD),
    ]);
  });

  it('5 and 6', () =>
    charges(wspolny(), [
      ...calls(EMERGENCY, 60, FREE),
      [call(FIXED, 360 * 60), FREE],
      ...calls(
        '422589924 717811924 334967924 556422924 756412924 768464666 767210924 422588924 746644924 684516924 587392924',
        60,
        FREE,
      ),
      ...calls(RESCUE, 60, '0.41'),
      [call(19493, 103), '2.90'],
      [call(19493, 104), '3.19'],
      [call(19491, 83), '1.45'],
      [call(19491, 84), '1.74'],
      ...calls(
        `19220 19221 19222 19225 19226 19227 19229 19310 19311 19312 19313 19314 19315 19316 19319 19377 19388
        19420 19423 19428 19438 19470 19489 19570 19571 19574 19575`,
        61,
        '0.87',
      ),
      [call(19228, 61), '0.58'],
      [call(118912, 87), '2.90'],
      [call(118912, 88), '3.19'],
      ...calls('19497 118913', 600, '1.16'),
      ...calls('19050 19051', 600, '0.87'),
      ...calls('19393 19330 19395', 361, '0.87'),
      ...calls('19393 19330 19395', 361, '0.58', { start: '2026-04-15 22:00' }),
    ]));
});

describe('any SIM', () => {
  it('3.2 and 3.4', () =>
    charges(kontakt(), international({ minute: '1.64 3.28 4.92 25.41', sms: '0.50', mms: '2.05' })));

  it('3.5', () =>
    charges(kontakt(), [
      ...roaming({
        made: [
          '1.47 2.46 4.10 5.74 27.05',
          '4.92 4.92 6.56 8.20 28.69',
          '7.38 7.38 8.20 9.84 31.15',
          '12.30 12.30 13.94 14.75 36.07',
          '27.05 27.05 28.69 30.33 50.82',
        ],
        received: '0.70 3.28 4.92 6.56 25.41',
        smsEuro: '0.47',
        smsElsewhere: '1.64',
      }),
      ...Object.entries({ DE: 1.47, CH: 4.92, US: 7.38, JP: 12.3, XS: 27.05 }).flatMap(([country, minute]): Row[] => [
        [call(717910101, 60, { country }), (minute + 0.82).toFixed(2)],
        [call('*7212', 60, { country }), (minute + 2).toFixed(2)],
      ]),
      [call(717903333, 60, { country: 'DE' }), FREE],
      [received(60, { country: 'JE' }), '0.70'],
    ]));

  it('4.2 to 4.4', () =>
    charges(
      kontakt(),
      premium(
        {
          low: '0.50 1.00 2.00 3.00 4.00 5.00 6.00 7.00 8.00 9.00',
          small: '0.10 0.15 0.20 0.25 0.30 0.35 0.40 0.45 0.50',
          high: '10.00 11.00 12.00 13.00 14.00 15.00 16.00 17.00 18.00 19.00 20.00 21.00 22.00 23.00 24.00 25.00',
        },
        '0.47',
      ),
    ));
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
