import { groupBy } from '#values/collections';
import { usageRecord } from '../../../../test/support/usage-files';
import { unpackParcel, UsageSpool } from './usage-spool';

const KINDS = [
  { direction: 'in', peer: 'Żabka 🐸', network: 'play' },
  { service: 'sms', seconds: 0, parts: 3, country: 'DE' },
  { service: 'data', peer: '', seconds: 0, bytesUp: 7, bytesDown: 2 ** 42 },
] as const;

it.each([
  ['memory', undefined],
  ['a scratch file', 20_000],
])("gives back each number's records in order, from %s", (_, memoryBytes) => {
  const records = Array.from({ length: 6000 }, (_, n) =>
    usageRecord({
      ...KINDS[n % 3],
      id: `u${n}`,
      number: `60100${[1000, 1509, 2000, 2001][n % 4]}`,
      file: `${n >> 10}.csv`,
      line: n,
    }),
  );
  const spool = new UsageSpool(memoryBytes);
  records.forEach((record) => spool.add(record));
  const parcels = spool.parcels(2000);
  const groups = Array.from(parcels, (_, index) => unpackParcel(structuredClone(parcels.at(index))));
  spool.close();
  expect(groups.map(({ length }) => length)).toEqual([2, 2]);
  expect(new Map(groups.flat().map((group) => [group[0]?.number, group]))).toEqual(
    groupBy(records, ({ number }) => number),
  );
});
