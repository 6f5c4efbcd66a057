import fc from 'fast-check';
import { at, NOW, readUsage, unpacked, usageRecord } from '../../../../test/support/usage-files';
import { WARSAW } from '#values/warsaw-time';
import { cleaned } from '../table/cells';
import { PlainLineReader } from './plain-line';
import { USAGE_COLUMNS } from './usage-columns';
import { UsageRowReader } from './usage-row';

const NAMES = USAGE_COLUMNS.map(({ name }) => name);
const CALL = {
  id: 'u1',
  number: '601234567',
  start: '2026-03-02 10:15:00',
  service: 'voice',
  peer: '221234567',
  seconds: '95',
};
const readRow = (fields: Record<string, string>, options = {}) =>
  readUsage(`${NAMES.join(';')}\n${NAMES.map((name) => ({ ...CALL, ...fields })[name] ?? '').join(';')}\n`, options);

it.each([
  { number: '+48 601 234 567', peer: '0048221234567' },
  { number: '48601234567', peer: '(22) 123-45-67' },
  { number: '601234567.0', peer: '2.21234567E+08' },
  { number: '="601234567"', peer: "'+48221234567" },
  { start: '02.03.2026 10:15' },
  { start: '2026-03-02T09:15:00.250Z' },
  { start: '1772442900' },
  { seconds: '0:01:35' },
  { seconds: '95,00' },
  { service: ' VOICE ', direction: 'Out', country: 'pl' },
  { service: 'Połączenie', direction: 'wychodzące' },
  { parts: '0', bytes_up: '0', country: 'NULL' },
])('reads %j as the plain call', async (fields) => {
  expect((await readRow(fields)).records).toEqual([usageRecord()]);
});

it.each([
  [
    { country: 'de', network: 'T Mobile' },
    { country: 'DE', network: 't-mobile' },
  ],
  [
    { direction: 'in', peer: '' },
    { direction: 'in', peer: '' },
  ],
  [
    { direction: 'in', peer: 'Anonymous' },
    { direction: 'in', peer: 'Anonymous' },
  ],
  [{ service: 'sms' }, { service: 'sms', parts: 1, seconds: 0 }],
  [
    { service: 'mms', peer: 'Ola@Example.com', bytes_up: '204 800' },
    { service: 'mms', peer: 'ola@example.com', bytesUp: 204_800, seconds: 0 },
  ],
  [
    { service: 'data', bytes_down: '5000000000' },
    { service: 'data', peer: '', bytesDown: 5e9, seconds: 0 },
  ],
  [{ start: '2026-10-25 02:30:00' }, { start: at('2026-10-25T00:30:00Z') }],
  [{ start: '2026-03-02' }, { start: at('2026-03-01T23:00:00Z') }],
] as const)('reads %j', async (fields, expected) => {
  expect((await readRow(fields)).records).toEqual([usageRecord(expected)]);
});

it.each([
  [{ number: '4,86012E+10' }, /number "4,86012E\+10" was turned into scientific notation by a spreadsheet/],
  [{ peer: '4.93012E+11' }, /peer .* scientific notation/],
  [{ id: '1,23457E+17' }, /id .* scientific notation/],
  [{ id: '#N/A' }, /id holds the spreadsheet error/],
  [{ id: '' }, /id is missing/],
  [{ number: '101' }, /is an extension/],
  [{ number: '+493012345678' }, /number must be a Polish phone number/],
  [{ start: '2026-02-30 10:00:00' }, /not a date in the calendar/],
  [{ start: '2026-03-02 24:00:00' }, /start must be a date and time/],
  [{ start: '46083,42' }, /spreadsheet's count of days/],
  [{ start: '02.03.26 10:15' }, /two-digit year/],
  [{ start: '2062-03-02 10:15:00' }, /in the future/],
  [{ start: '1970-01-01 01:00:00' }, /before the year 2000/],
  [{ service: 'fax' }, /service must be voice, video, sms, mms or data, not "fax"/],
  [{ direction: 'up' }, /direction must be out or in/],
  [{ peer: '' }, /peer is missing/],
  [{ peer: 'mama' }, /peer must be a phone number/],
  [{ seconds: '' }, /seconds is missing/],
  [{ seconds: '-5' }, /cannot be negative/],
  [{ seconds: '604800' }, /implausible/],
  [{ seconds: '1,5' }, /whole number/],
  [{ seconds: '1.500' }, /thousands or a fraction/],
  [{ seconds: '1:35' }, /minutes and seconds or hours and minutes/],
  [{ start: '2026-03-02', seconds: '10:15:00' }, /may be the time of day/],
  [{ service: 'sms', parts: '0' }, /parts must be at least 1/],
  [{ service: 'data' }, /bytes_up or bytes_down is missing/],
  [{ service: 'mms', bytes_down: '300000' }, /size belongs in bytes_up/],
  [{ country: 'UK' }, /ISO 3166/],
])('rejects %j', async (fields, cause) => {
  expect(await readRow(fields)).toMatchObject({ records: [], rejected: [expect.stringMatching(cause)] });
});

it('reads times without an offset in the zone that it is given', async () => {
  expect((await readRow({ start: '2026-03-02 09:15:00' }, { timezone: 'UTC' })).records).toEqual([usageRecord()]);
  await expect(readRow({}, { timezone: 'Warszawa' })).rejects.toThrow(/no time zone "Warszawa"/);
});

it.each([
  'Identyfikator;Numer;Data;Godzina;Usługa;Rozmówca;Czas\nu1;601234567;02.03.2026;10:15;głos;221234567;95',
  'Id;Numer;Data;Czas;Usługa;Rozmówca;Czas trwania\nu1;601234567;02.03.2026;10:15:00;głos;221234567;0:01:35',
])('joins a date and a time of day', async (content) => {
  expect((await readUsage(content)).records).toEqual([usageRecord()]);
});

it('rejects a row whose bytes are not in the encoding of the rest', async () => {
  const rows = ['id,number,start,service,peer', 'ż1,601234567,2026-03-02,sms,7155', '?2,601234567,2026-03-02,sms,7155'];
  const bytes = Buffer.from(rows.join('\n'));
  bytes[bytes.indexOf('?')] = 0xbf;
  expect(await readUsage(bytes)).toMatchObject({
    records: [{ id: 'ż1' }],
    rejected: [expect.stringMatching(/^3: .*encoding/)],
  });
});

it('reads a line the quick way only as the ordinary way would', () => {
  const odd = fc.oneof(
    fc.constantFrom(
      '',
      ' ',
      '0',
      '-1',
      '007',
      '1e3',
      '1.2E+10',
      '99999999999999999999',
      '="1"',
      "'1",
      'null',
      'ż',
      'Ĭ',
      'ı',
      '#N/A',
    ),
    fc.constantFrom(
      '2026-02-30 10:00:00',
      '2026-03-02 10:60:00',
      '2026-03-0x 10:00:00',
      '2099-01-01 00:00:00',
      'x'.repeat(101),
    ),
    fc.string({ maxLength: 4 }).filter((text) => !text.includes(',')),
  );
  const cell = (...usual: string[]) => fc.oneof({ weight: 15, arbitrary: fc.constantFrom(...usual) }, odd);
  const count = cell('', '1', '95', '255', '259201', '5000000000');
  const row = fc.tuple(
    ...[cell('u1', '17', '0a-b'), cell('601234567'), cell('2026-03-29 02:30:00', '2026-10-25T02:30:59')],
    ...[
      cell('voice', 'video', 'sms', 'mms', 'data'),
      cell('', 'out', 'in'),
      cell('221234567', '+4930123456', '*72', 'BANK'),
    ],
    ...[count, count, count, count, cell('', 'de', 'PL'), cell('', 'Play')],
  );
  const reader = new UsageRowReader('in.csv', WARSAW, NOW);
  const quick = new PlainLineReader({ places: NAMES.map((_, place) => place), width: NAMES.length }, ',', reader);
  let readQuickly = 0;
  fc.assert(
    fc.property(fc.array(row, { minLength: 4, maxLength: 4 }), (rows) => {
      const lines = rows.map((cells) => cells.join(','));
      const runAt = quick.read(lines, 2);
      lines.forEach((_, first) => {
        const run = runAt(first);
        if (!run) return;
        readQuickly++;
        const ordinary = rows
          .slice(first, first + run.linesRead)
          .map((cells, index) => reader.read({ line: 2 + first + index, cells: cells.map(cleaned) }));
        expect(unpacked(run.packed)).toEqual(ordinary);
      });
    }),
    { seed: 5, numRuns: 2500 },
  );
  expect(readQuickly).toBeGreaterThan(1000);
});
