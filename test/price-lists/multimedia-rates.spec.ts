import {
  call,
  calls,
  charges,
  FIXED,
  FREE,
  HELD,
  LINE,
  MOBILE,
  numberIn,
  type Row,
  sms,
  subscriber,
  times,
  words,
} from '../support/price-list';
import { FAR } from './countries';

const line = (plan = 'analog', more = {}) => subscriber(`multimedia/${plan}`, { number: LINE, ...more });
const at = (start) => ({ start: `2026-04-${start}` });
/** Started pulses of 0.29, at a price by the minute. */
const pulses = (price: string, seconds: number) =>
  times('0.29', Math.ceil((Number(price.replace('.', '')) * seconds) / (29 * 60)));

describe.each([
  ['analog', '60.00', '1.00'],
  ['isdn-2bd', '90.00', '1.00'],
  ['isdn-30bd', '900.00', '5500.00'],
  ['sip-trunk', '600.00', '2500.00'],
  ['sip-account', '60.00', '200.00'],
])('%s', (plan, monthly, fee) => {
  it(`costs ${monthly} a month, in advance, and ${fee} once`, async () => {
    const s = await line(plan, { contractStart: undefined });
    expect(await s.bills('2026-04')).toEqual([['2026-04', 'invoice', { subscription: times(monthly, 2), fee }]]);
  });

  it('has the rates of II 2 a) to e) and i)', () =>
    charges(line(plan), [
      ...calls([FIXED, '391234567'], 90, '0.15'),
      ...Object.entries({
        orange: '0.50',
        't-mobile': '0.50',
        plus: '0.50',
        play: '0.69',
        polsat: '0.84',
        mobyland: '1.19',
      }).map(([network, charge]): Row => [call(MOBILE, 90, { network }), charge]),
      ...calls('501234567 601234567 602345678', 90, '0.50'),
      ...calls('531234567 791234567', 90, '0.69'),
      [call(209564, 90), '0.12'],
      ...calls('112 997 998 999 116000 116111 116123 116006 116117', 60, FREE),
      [call(19115, 60), HELD],
      [sms(MOBILE), HELD],
    ]));
});

describe('rates', () => {
  it('II 2 f)', () => {
    // Mexico's mobiles cannot be told from its fixed lines, so they never reach zone 5.
    const zones = [
      ['0.16', 'BE CA CH CY DE DK ES FR GB GR HU IE IT NL NO SE US US-AK US-HI IC VA JE', 'CA US'],
      ['0.40', 'AD AR AT AU BR CN CZ EE FI HK HR IN JP KR KZ LT LU LV MC NZ PT RO RU SG SI SK TR TW', 'CN HK IN KR SG'],
      ['0.66', 'AL BG LI MO', 'AT CY HU RU SE TR'],
      ['0.98', 'BA FO GE IS MD MK MX UA', 'AU BE BR CZ DE DK EE ES FI FR GB GE GR IS IT JP KZ LT MO NL PT RO SK TW UA'],
      ['1.80', 'AM AZ BY GI IL ME MT SM', 'AD AL AR FO HR IE IL MD MT NO NZ SM'],
      ['2.96', '', 'AM AZ BA BG BY CH GI LI LU LV ME MK RS SI'],
      ['5.98', 'RS PR XK', `MC ${FAR.replace(/BR|MO|MX/g, '')}`],
    ];
    return charges(
      line(),
      zones.flatMap(([price, fixed, mobile]) => {
        const numbers = [
          ...words(fixed).map((code) => numberIn(code, 'fixed')),
          ...words(mobile).map((code) => numberIn(code)),
        ];
        return calls(numbers, 61, times(price, 61, 60));
      }),
    );
  });

  it('II 2 g) and h), which overrides III e)', () => {
    const satellites = words(`87276 8717 8747 87376 8716 8746 8736 8706 8726 8713 8743 8703 8733 8723 88167 88232 88216
      8715 8745 8735 8725 8816 8817 8705 8711 8718 8741 8748 8731 8738 8721 8728 88213 87160 87460 87060 87439 8701
      8707 878 87039 87139 87339 87239 881 882 88234 8813 881890 881990`);
    return charges(line(), [
      ...calls('+499001234567 +18002345678 +97912345678 +80812345678', 60, '20.01'),
      ...calls(
        satellites.map((prefix) => `+${prefix}1234567`),
        45,
        '30.12',
      ),
    ]);
  });

  it('III a) and d)', () => {
    const byTheHour = '801312345 804112345 801912345 641234567';
    return charges(line(), [
      ...calls('800123456 808112345 806123456 804312345 0080012345678', 600, FREE),
      ...calls('801112345 801212345 801712345 801812345', 600, '0.29'),
      ...calls(byTheHour, 361, '0.87', at('18 08:00')),
      ...calls(byTheHour, 361, '0.58', at('18 22:00')),
      ...calls('801512345 801612345 804212345 801012345', 61, '0.40'),
      ...[
        ['15 08:00', '0.40'],
        ['15 18:00', '0.20'],
        ['06 08:00', '0.30'],
        ['18 08:00', '0.30'],
        ['19 18:00', '0.20'],
      ].flatMap(([start, price]) => calls('801412345 804412345', 600, pulses(price, 600), at(start))),
      [call(642212345, 60), '4.06'],
    ]);
  });

  it('III b) and c)', () => {
    // An hour is long enough for a price that is out by a grosz to change the count of pulses.
    const timed = (prefixes: string, prices: string) =>
      words(prices).flatMap((price, row) =>
        calls(
          words(prefixes).map((prefix) => `${prefix}${row + 1}12345`),
          3601,
          pulses(price, 3601),
        ),
      );
    return charges(line(), [
      ...timed('700 701 703 708', '0.29 1.05 1.69 2.10 3.00 3.46 4.00 6.25'),
      ...timed('207 208', '0.29 1.05 1.69 2.10 3.00 3.45 4.00 6.25 8.12'),
      ...calls('700912345 701912345 703912345 708912345', 600, '8.12'),
      ...words('0.58 1.16 2.03 3.19 4.06 5.22 8.12 10.15 18.00 28.71').map((price, row): Row => [
        call(`704${row}12345`, 600),
        price,
      ]),
    ]);
  });

  it('III g) and i)', () =>
    charges(line(), [
      [call(118913, 600), '1.16'],
      ...calls('118912 118811', 45, '1.50'),
      ...calls('19050 19051', 600, '0.87'),
      [call(19757, 80), '1.40'],
    ]));
});
