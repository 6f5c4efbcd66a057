import { orderSchema } from '#accounts/order-schema';
import { cellsOfOrder, ORDER_COLUMNS, readOrder } from './order-row';

const read = (fields: Record<string, string>) =>
  readOrder({
    line: 2,
    cells: ORDER_COLUMNS.map(({ name }) => ({ id: 'o1', date: '2026-03-01', ...fields })[name] ?? ''),
  });
const pay = (amount: string) => read({ type: 'payment', account: 'A1', amount });

it('has a column for every field of every order', () => {
  const fields = new Set(orderSchema.options.flatMap(({ shape }) => Object.keys(shape)));
  expect(new Set(ORDER_COLUMNS.map(({ name }) => name))).toEqual(fields);
});

it.each([
  ['25,00 zł', '25.00'],
  ['PLN 25', '25.00'],
  ['1\u00a0234,5', '1234.50'],
  ['1.234,50', '1234.50'],
  ['1,234.50', '1234.50'],
  ['1.20050E+03', '1200.50'],
])('reads the amount %s', (written, amount) => expect(pay(written)).toMatchObject({ amount }));

it.each([
  ['1,234', /thousands or a fraction/],
  ['25,0051', /amount must be an amount/],
  ['25 EUR', /not "25 EUR"/],
  ['#ARG!', /spreadsheet error/],
])('rejects the amount %s', (written, cause) => expect(() => pay(written)).toThrow(cause));

it('reads what a spreadsheet made of an order, and writes it back', () => {
  const written = { account: 'A1', plan: 'X/Y', number: '48601234567.0', term: '24,0', billedThrough: '01.02.2026' };
  const order = read({ type: 'ACTIVATE', ...written });
  expect(order).toEqual({
    id: 'o1',
    type: 'activate',
    date: '2026-03-01',
    account: 'A1',
    plan: 'x/y',
    number: '601234567',
    term: 24,
    billedThrough: '2026-02',
  });
  expect(readOrder({ line: 2, cells: cellsOfOrder(order) })).toEqual(order);
});

it('rejects a number in scientific notation', () => {
  expect(() => read({ type: 'Top Up', number: '4,86012E+10', amount: '5' })).toThrow(/scientific notation/);
});
