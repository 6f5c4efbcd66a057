import { NUMBER } from '../support/grosz';
import {
  call,
  calls,
  charges,
  data,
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
  times,
  video,
  words,
} from '../support/price-list';
import { FAR } from './countries';
import { EMERGENCY, international, premium, RESCUE, roaming } from './dialog';
import { kontakt, wspolny } from './diallo-subscribers';

const [SIM, DIALOG] = [{ number: NUMBER }, { network: 'dialog' }];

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
