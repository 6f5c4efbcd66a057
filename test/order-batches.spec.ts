import { inProcess } from './support/in-process';
import { jsonLines, workspace } from './support/workspace';

const buyer = { name: 'Żaneta Przykładowa', street: 'ul. Zmyślona 1', postcode: '90-001', city: 'Łódź' };
const opening = (index: number, more = {}) => ({
  ...{ id: `o${index}`, type: 'open-account', date: '2026-03-01', account: `A${index}`, ...buyer },
  ...more,
});
const activation = (index: number, number = index) => ({
  ...{ id: `a${index}`, type: 'activate', date: '2026-03-01', account: `A${index}` },
  ...{ plan: 'diallo/kontakt-30', number: String(602_000_000 + number) },
});
const indexes = (from: number, count: number) => Array.from({ length: count }, (_, index) => from + index);
const fileOf = (orders: object[]) => orders.map((order) => JSON.stringify(order)).join('\n');

it('judges a long file in its order, though another thread stores each batch while the next is judged', () => {
  const orders = [
    // Batches that have nothing to do with the one before.
    ...indexes(0, 1500).flatMap((index) => [opening(index), activation(index)]),
    // Batches that rest on the one before: for an account, a number that is taken, and an id that is.
    ...indexes(1500, 1000).map((index) => opening(index)),
    ...indexes(1500, 1000).map((index) => activation(index)),
    ...indexes(2500, 499).flatMap((index) => [opening(index), activation(index, index === 2700 ? 2400 : index)]),
    activation(2499),
    opening(2998, { city: 'Testowo' }),
    ...indexes(3000, 50).map((index) => opening(index)),
  ];
  const grosz = workspace();
  const { accepted, duplicates, rejected } = grosz.json('import', 'orders', grosz.write('o.jsonl', fileOf(orders)));
  expect({ accepted, duplicates }).toEqual({ accepted: orders.length - 3, duplicates: 1 });
  expect(rejected).toMatchObject([
    { id: 'a2700', reason: '602002400 would be in service twice at the same time' },
    { id: 'o2998', reason: 'the id o2998 already belongs to an order with other content' },
  ]);
  expect(grosz.json('audit')).toMatchObject({ ok: true, accounts: 3049 });
});

it('halves a batch that one append cannot hold', async () => {
  const long = 'ż'.repeat(256);
  const orders = indexes(0, 700).map((index) => opening(index, { name: long, street: long, note: long }));
  const grosz = inProcess();
  const file = grosz.write('o.jsonl', fileOf([...orders, activation(0), activation(699)]));
  expect(await grosz.json('import', 'orders', file)).toMatchObject({ accepted: 702, rejected: [] });
  await grosz.run('close', '2026-03', '--no-pdf');
  expect(jsonLines(await grosz.run('export', 'documents')).map(({ account }) => account)).toEqual(['A0', 'A699']);
});
