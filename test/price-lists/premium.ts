import { call, calls, FREE, mms, ranges, type Row, sms, times, words } from '../support/price-list';

// The premium tables that TeleGO and OTVARTA both print. `charge` turns a gross price and its count into what is billed.

const LOW = '0.62 1.23 2.46 3.69 4.92 6.15 7.38 8.61 9.84 11.07';
const HIGH = '12.30 13.53 14.76 15.99 17.22 18.45 19.68 20.91 22.14 23.37 24.60';

/** `firstRow` is the price of 70x 1xx xxx, the one cell in which the two lists differ. */
export function premium(firstRow: string, charge: typeof times): Row[] {
  const texts = [
    ...ranges(8000, 100, 0, FREE),
    ...ranges(80000, 1000, 0, FREE),
    ...ranges(7000, 100, 100, LOW),
    ...ranges(70000, 500, 0, '0.62'),
    ...ranges(71000, 1000, 1000, words(LOW).slice(1).join(' ')),
    ...ranges(81000, 100, 500, '0.12 0.18 0.24 0.31 0.37 0.43 0.49 0.55 0.62'),
    ...ranges(91000, 100, 100, `${HIGH} 25.83 27.06 28.29 29.52 30.75`),
  ];
  const in70x = (row: number) => [...'012356789'].map((digit) => `70${digit}${row}12345`);
  return [
    ...texts.map(([peer, price]): Row => [sms(peer), charge(price, 1)]),
    ...ranges(900000, 1000, 1000, `${LOW} ${HIGH}`).map(([peer, price]): Row => [mms(peer, 250), charge(price, 1)]),
    ...words('2.30 2.46 2.58 4.25 4.92').map((price, row): Row => [
      call(`60570${row + 5}123`, 61),
      charge(price, 3, 2),
    ]),
    ...words(LOW).map((price, digit): Row => [call(`*7${digit}12`, 61), charge(price, digit < 5 ? 4 : 3, 2)]),
    ...words(`${firstRow} 1.29 2.08 2.58 3.69 4.25 4.92 7.69`).flatMap((price, row) =>
      calls(in70x(row + 1), 61, charge(price, 2)),
    ),
    ...calls(in70x(9), 600, charge('9.99', 1)),
    ...words('0.72 1.43 2.50 3.92 4.99 6.42 9.99 12.48').map((price, row): Row => [
      call(`704${row}12345`, 600),
      charge(price, 1),
    ]),
    ...calls(
      '800123456 112 984 985 986 987 991 992 993 994 996 997 998 999 601100100 601100300 601100777 116111',
      60,
      FREE,
    ),
  ];
}
