import { encode } from 'iconv-lite';
import { withCheckDigits } from '#values/check-digits';
import { decodeBankText } from './bank-encoding';
import { readMt940 } from './mt940';

const OWN = withCheckDigits('999000030000000000000001');
const PAYER = withCheckDigits('999000030000000000000555');
const VIRTUAL = withCheckDigits('999000037777000000000017');

const statement = (opening: string, rows: string[], closing: string) =>
  [':20:ST', `:25:/PL${OWN}`, ':28C:7/1', `:60F:C260401PLN${opening}`, ...rows, `:62F:C260402PLN${closing}`, '-'].join(
    '\r\n',
  );
const transactions = (text: string) =>
  readMt940(text).map((row) => {
    if ('reason' in row) throw new Error(row.reason);
    return row.transaction;
  });
const ids = (text: string) => transactions(text).map(({ id }) => id);
const PAYMENT = [':61:2604020402C10,00NTRFNONREF', ':86:020~00TR~20abonament~32Jan Zmyślony'];

it("reads mBank's framed file, wherever its details wrap", () => {
  const details =
    `911 TRANSAKCJA COLLECT; ID IPH: XX000000000017; Z RACH.: ${PAYER}; OD: JAN ZMYŚLONY; ` +
    'TYT.: FV/DEMO/2026/03/17; ID IPH: 5; TNR: 179171073864111.010001';
  for (const width of [17, 31, 65]) {
    const wrapped = details.match(new RegExp(`.{1,${width}}`, 'g'))!.join('\r\n');
    const rows = [':61:2604020402CN61,5NTRFNONREF//MB260402000001', '911-TRANSAKCJA IPH', `:86:${wrapped}`];
    expect(transactions(`\x01\r\n${statement('0,', rows, '61,50')}\x03`)).toMatchObject([
      {
        date: '2026-04-02',
        amount: '61.50',
        title: 'FV/DEMO/2026/03/17; ID IPH: 5',
        payer: 'JAN ZMYŚLONY',
        payerAccount: PAYER,
        bankAccount: OWN,
        customerNumber: '000000000017',
        bankReference: '179171073864111.010001',
      },
    ]);
  }
});

it.each(['?', '^', '~', '<'])('reads subfields after %s', (separator) => {
  const details = `:86:020\r\n:86:020~00TR~20Zapłata FV/DEMO/2026/03/1234\r\n~215~22dzięki~23˙\r\n~32Anna~33Zmyślona~38PL${PAYER}~62${VIRTUAL}`;
  const rows = [':61:260402C000000000010,00S020REF12345', details.replaceAll('~', separator)];
  expect(transactions(statement('5,00', rows, '15,00'))).toMatchObject([
    {
      title: 'Zapłata FV/DEMO/2026/03/12345 dzięki',
      payer: 'Anna Zmyślona',
      payerAccount: PAYER,
      mentionedAccounts: [VIRTUAL],
      bankReference: 'REF12345',
    },
  ]);
});

it('signs debits and reversals', () => {
  const rows = ['D1,00', 'RC2,00', 'RDN4,00', 'CN8,00'].map((amount) => `:61:260402${amount}NTRFNONREF`);
  expect(transactions(statement('0,00', rows, '9,00')).map(({ amount, reversal }) => [amount, reversal])).toEqual([
    ['-1.00', false],
    ['-2.00', true],
    ['4.00', true],
    ['8.00', false],
  ]);
});

it.each([
  [statement('1,00', PAYMENT, '12,00'), 7, 'the rows come to 11.00, but the closing balance is 12.00'],
  [statement('0,00', PAYMENT, '10,00').replace(/:62F.*/, ''), 1, 'closing balance (:62F:) is missing'],
  [statement('0,00', PAYMENT, '10,00').replaceAll('PLN', 'EUR'), 4, 'in EUR'],
  [statement('0,00', [':61:260231C10,00NTRF'], '10,00'), 5, 'is not a row'],
])('rejects a bad statement whole, and keeps the next', (bad, line, reason) => {
  expect(readMt940(`${bad}\r\n${statement('0,00', PAYMENT, '10,00')}`)).toMatchObject([
    { line, id: 'statement 7/1', reason: expect.stringContaining(reason) },
    { transaction: { amount: '10.00' } },
  ]);
});

describe('identity', () => {
  const twins = ids(statement('0,00', [...PAYMENT, ...PAYMENT], '20,00'));

  it('tells apart two payments that are alike, on one page or two', () => {
    expect(new Set(twins).size).toBe(2);
    expect(ids(`${statement('0,00', PAYMENT, '10,00')}\n${statement('10,00', PAYMENT, '20,00')}`)).toEqual(twins);
  });

  it('is the same in an overlapping statement that numbers its rows anew', () => {
    const renumbered = [`${PAYMENT[0]}//12`, PAYMENT[1]!];
    expect(ids(`${statement('0,00', PAYMENT, '10,00')}\n${statement('0,00', renumbered, '10,00')}`)).toEqual([
      twins[0],
      twins[0],
    ]);
  });
});

it.each(['cp852', 'windows-1250', 'iso-8859-2', 'utf-8'])('decodes %s', (encoding) => {
  const text = 'Zażółć gęślą jaźń, ŚLĄSK';
  expect(decodeBankText(encode(text, encoding))).toBe(text);
});

it('keeps the other letters of UTF-8 with a damaged byte', () => {
  expect(decodeBankText(Buffer.concat([Buffer.from('Zażółć '), Buffer.of(0xb9)]))).toBe('Zażółć \ufffd');
});
