import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { ORDER_COLUMNS, readOrder } from '#intake/orders/order-row';
import { readTable } from '#intake/table/read-table';
import { BadValue } from '#intake/table/row';
import { switchLayout } from '#intake/usage/switch-layouts';
import { Refusal } from '#values/refusal';
import { fileOf, readUsage } from './support/usage-files';
import { xlsx } from './support/xlsx';

const RUNS = Number(process.env.FUZZ_RUNS ?? 120);

const USAGE =
  'id,number,start,service,peer,seconds,bytes_up,country\nu1,601234567,14/03/2026 10:15,voice,"+4930123456",0:01:35,,de\nż2,601234567,2026-03-02 10:15:00,data,,,1 024,\n';
const ORDERS =
  'sep=;\nid;typ;data;konto;kwota;numer\no1;payment;02.03.2026;A1;"1 025,00 zł";\no2;sos;2 marca 2026;;;601234567\n';
const JSON_LINES = '{"id":"u1","number":601234567,"start":"2026-03-02T10:15:00+01:00","service":"sms","peer":"7155"}\n';
const ASTERISK =
  '"","601234567","221234567","x","""A"" <1>","a","b","Dial","c,60","2026-03-02 10:14:52","2026-03-02 10:15:00","2026-03-02 10:16:35",103,95,"ANSWERED","BILLING","1.1"\n';
const FREESWITCH =
  '"A "B"","601234567","221234567","default","2026-03-02 10:14:52","2026-03-02 10:15:00","2026-03-02 10:16:35","103","95","NORMAL_CLEARING","u1","","" \n';
const HEADER = ['id', 'number', 'start', 'service', 'peer', 'seconds'];
const SHEET =
  '<sheetData><row r="1">' +
  HEADER.map((name) => `<c t="str"><v>${name}</v></c>`).join('') +
  '</row><row r="2"><c r="A2" t="s"><v>0</v></c><c><v>601234567</v></c><c s="1"><v>46083.42</v></c><c t="s"><v>3</v></c></row></sheetData>';
const workbook = (parts = {}) =>
  xlsx({ A: [HEADER, ['u1', 601234567, { value: 46083.42, format: 22 }, 'voice', 112, 5]] }, { parts });

const piece = fc.oneof(
  fc.uint8Array({ maxLength: 3 }).map((bytes) => Buffer.from(bytes)),
  fc
    .constantFrom(...'",;\n\r\t\0{}[]<>-.:/9 ', '""', '1e999', '0000', '\ufeff', '__proto__', '\\ud800')
    .map((text) => Buffer.from(text)),
);
const damaged = (sample: string | Buffer) =>
  fc.array(fc.tuple(fc.nat(), fc.nat(4), piece), { minLength: 1, maxLength: 4 }).map((edits) =>
    edits.reduce((bytes, [place, cut, inserted]) => {
      const start = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, start), inserted, bytes.subarray(start + cut)]);
    }, Buffer.from(sample)),
  );

async function readOrders(content: Buffer) {
  for await (const rows of readTable(fileOf(content), ORDER_COLUMNS)) rows.forEach(readOrder);
}

it.each<[string, fc.Arbitrary<Buffer>, (content: Buffer) => Promise<unknown>]>([
  ['CSV', damaged(USAGE), readUsage],
  ['UTF-16', damaged(Buffer.from(`\ufeff${USAGE}`, 'utf16le')), readUsage],
  ['JSON Lines', damaged(JSON_LINES), readUsage],
  ['gzip', damaged(gzipSync(USAGE)), readUsage],
  ['xlsx', damaged(workbook()), readUsage],
  ["a sheet's XML", damaged(SHEET).map((xml) => workbook({ 'xl/worksheets/sheet0.xml': String(xml) })), readUsage],
  ['orders', damaged(ORDERS), readOrders],
  ['Asterisk', damaged(ASTERISK), (content) => readUsage(content, { layout: switchLayout('asterisk') })],
  ['FreeSWITCH', damaged(FREESWITCH), (content) => readUsage(content, { layout: switchLayout('freeswitch') })],
  ['noise', fc.uint8Array({ maxLength: 300 }).map((bytes) => Buffer.from(bytes)), readUsage],
])('damaged %s is read, rejected or refused, and never crashes', async (_, contents, read) => {
  await fc.assert(
    fc.asyncProperty(contents, (content) =>
      read(content).then(
        () => true,
        (error) => (error instanceof Refusal || error instanceof BadValue ? true : Promise.reject(error)),
      ),
    ),
    { seed: 2026, numRuns: RUNS },
  );
});

it('accounts for every line of a file whose rows are damaged', async () => {
  const row = damaged('u1,601234567,2026-03-02 10:15:00,voice,221234567,95').map(
    (bytes) => `x${String(bytes).replace(/[\r\n"\0]/g, '')}\n`,
  );
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1, maxLength: 80, size: 'max' }), async (rows) => {
      const { records, rejected } = await readUsage(`${HEADER.join(',')}\n${rows.join('')}`, {
        dateOrder: 'day-first',
      });
      expect(records.length + rejected.length).toBe(rows.length);
    }),
    { seed: 2026, numRuns: RUNS },
  );
});
