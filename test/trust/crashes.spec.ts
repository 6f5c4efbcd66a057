import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { SqliteStore } from '#event-store/sqlite/sqlite-store';
import { grosz } from '../support/grosz';
import { inProcess } from '../support/in-process';
import { ENTRY, workspace } from '../support/workspace';

type Workspace = ReturnType<typeof workspace>;

const range = (length: number) => [...Array(length).keys()];
const numberOf = (index: number) => String(601_000_000 + index);
const [CARDS, ACCOUNTS, RECORDS] = [8, 20, 12_000];
const PLANS = ['diallo/kontakt-30', 'telego/pirania', 'otvarta/pelna-opcja'];
const BUYER = { name: 'Jan Zmyślony', street: 'ul. Próbna 1', postcode: '00-001', city: 'Warszawa' };

/** More than one commit of orders, and of usage. Accounts past the first twenty never start a service. */
const ORDERS = [
  ...range(1000).map((index) => ({ type: 'open-account', account: `A${index}`, ...BUYER })),
  ...range(ACCOUNTS).map((index) => ({
    type: 'activate',
    account: `A${index}`,
    number: numberOf(index),
    plan: index < CARDS ? 'halo-diallo/starter-9' : PLANS[index % 3],
  })),
  ...range(CARDS).map((index) => ({ type: 'top-up', number: numberOf(index), amount: 100 })),
  ...range(64).map((index) => ({
    type: 'transfer',
    number: numberOf(index % CARDS),
    to: numberOf((index + 3) % CARDS),
    amount: 1 + (index % 7),
  })),
].map((order, index) => JSON.stringify({ id: `o${index}`, date: '2026-03-01', ...order }));

const USAGE = range(RECORDS).map((index) => {
  const start = new Date(Date.UTC(2026, 2, 2) + index * 180_000).toISOString().slice(0, 19);
  return `u${index},${numberOf(index % ACCOUNTS)},${start},voice,501234567,${1 + (index % 40)}`;
});

const IMPORT_ORDERS = ['import', 'orders', 'orders.jsonl'];
const IMPORT_USAGE = ['import', 'usage', 'usage.csv'];
const CLOSE = ['close', '2026-03'];

function withFiles() {
  const place = workspace();
  place.write('orders.jsonl', ORDERS.join('\n'));
  place.write('usage.csv', ['id,number,start,service,peer,seconds', ...USAGE].join('\n'));
  return place;
}

function pdfsIn({ folder }: Workspace) {
  const pdfs = join(folder, 'out/2026-03');
  const names = existsSync(pdfs) ? readdirSync(pdfs) : [];
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(pdfs, name)).toString('base64')]));
}

async function outcomeIn(place: Workspace) {
  const store = SqliteStore.open(place.store);
  const { findings, records } = await grosz(store).audit();
  const documents = await grosz(store).documents();
  await store.close();
  return { findings, records, documents, pdfs: pdfsIn(place) };
}

let calm: Awaited<ReturnType<typeof outcomeIn>>;
let beforeUsage: string;

beforeAll(async () => {
  const place = withFiles();
  await inProcess(place.folder).run(...IMPORT_ORDERS);
  copyFileSync(place.store, (beforeUsage = join(place.folder, 'before-usage.db')));
  await inProcess(place.folder).run(...IMPORT_USAGE);
  await inProcess(place.folder).run(...CLOSE);
  calm = await outcomeIn(place);
});

it('bills everything in the calm run that the others are compared with', () => {
  expect(calm.findings).toEqual([]);
  expect(calm.records).toMatchObject({ imported: RECORDS, prepaid: 4_800, billed: 7_200 });
  expect([calm.documents.length, Object.keys(calm.pdfs).length]).toEqual([ACCOUNTS, ACCOUNTS]);
});

it('ends as a calm run does after kill -9 at every step of both imports and the close', async () => {
  const place = withFiles();
  /** Each run takes up the work where the one before it was killed. */
  async function killAt(moments: string[], args: string[]) {
    for (const moment of moments) {
      const { signal, stderr } = spawnSync(
        process.execPath,
        ['--import', pathToFileURL(join(__dirname, 'kill-switch.mjs')).href, ENTRY, ...args],
        {
          cwd: place.folder,
          env: { ...process.env, GROSZ_STORE: place.store, KILL_AT: moment },
          encoding: 'utf8',
        },
      );
      expect({ moment, signal, stderr }).toMatchObject({ moment, signal: 'SIGKILL' });
      const pdfs = Object.entries(pdfsIn(place)).filter(([name]) => name.endsWith('.pdf'));
      expect(pdfs.filter(([name, content]) => content !== calm.pdfs[name]).map(([name]) => name)).toEqual([]);
    }
    await inProcess(place.folder).run(...args);
  }

  await killAt(['tariffs 3', 'account- 9', 'orders 1', 'orders 2', 'account- 30'], IMPORT_ORDERS);
  await killAt(['usage- 5', `usage- ${ACCOUNTS}`, 'import- 2'], IMPORT_USAGE);
  await killAt(
    ['billing- 7', 'series- 3', 'series- 15', 'billing- 4', 'closes 2', 'closes 3', 'pdf 6', 'print- 2'],
    CLOSE,
  );
  expect(await outcomeIn(place)).toEqual(calm);
});

it('ends as a calm run does when each command races another like it', async () => {
  const place = withFiles();
  const race = (args: string[]) =>
    Promise.all(
      range(2).map(async () => {
        const child = place.start(...args, '--json');
        const [[status], stdout, stderr] = await Promise.all([
          once(child, 'close'),
          child.stdout.toArray(),
          child.stderr.toArray(),
        ]);
        expect({ status, stderr: stderr.join('') }).toMatchObject({ status: 0 });
        return JSON.parse(stdout.join(''));
      }),
    );

  for (const [args, rows] of [[IMPORT_ORDERS, ORDERS.length] as const, [IMPORT_USAGE, RECORDS] as const]) {
    const [one, other] = await race(args);
    expect([one.accepted + other.accepted, one.duplicates + other.duplicates]).toEqual([rows, rows]);
  }
  const [one, other] = await race(CLOSE);
  expect(one.periods[0].seal).toBe(other.periods[0].seal);
  expect(await outcomeIn(place)).toEqual(calm);
});

it('says so and loses nothing when the disk is full or the folder cannot be written', async () => {
  const place = withFiles();
  copyFileSync(beforeUsage, place.store);
  const onFullDisk = (bytesAFile: number, args: string[]) =>
    spawnSync('sh', ['-c', `ulimit -f ${bytesAFile / 512}; exec "$@"`, 'sh', process.execPath, ENTRY, ...args], {
      cwd: place.folder,
      env: { ...process.env, GROSZ_STORE: place.store },
      encoding: 'utf8',
    });
  const failure = (message: RegExp) => ({ status: 1, stderr: expect.stringMatching(message) });
  const storeIsFull = failure(/^grosz: The store .*grosz\.db .*disk (is|may be) full.*\n$/);

  expect(onFullDisk(128 * 1024, IMPORT_USAGE)).toMatchObject(storeIsFull);
  await inProcess(place.folder).run(...IMPORT_USAGE);
  expect(onFullDisk(256 * 1024, CLOSE)).toMatchObject(storeIsFull);

  // Permissions would not stop a test that runs as root; a file in the folder's place stops anyone.
  expect(place.attempt(...CLOSE, '--out', 'usage.csv')).toMatchObject(
    failure(/^grosz: Cannot write .*usage\.csv.*: a file stands where a folder is needed\. The documents are safe/),
  );
  await inProcess(place.folder).run(...CLOSE);
  expect(await outcomeIn(place)).toEqual(calm);
});
