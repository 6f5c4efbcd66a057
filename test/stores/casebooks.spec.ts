import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildProgram } from '../../apps/cli/src/program';
import { EsdbServer } from '../support/esdb-server';
import { startPostgres } from '../support/servers.mjs';
import { jsonLines, ROOT, scratchFolder } from '../support/workspace';

const CASES = join(ROOT, 'test/cases');
const BOOKS = readdirSync(CASES).filter((name) => existsSync(join(CASES, name, 'expected.json')));

/** Runs a command in this process, and gives what it printed. */
async function grosz(store: string, args: string[]) {
  let printed = '';
  const spies = [
    jest.spyOn(process.stdout, 'write').mockImplementation((text) => Boolean((printed += text))),
    jest.spyOn(process.stderr, 'write').mockReturnValue(true),
  ];
  try {
    await buildProgram().parseAsync([...args, '--store', store], { from: 'user' });
    return printed;
  } finally {
    for (const spy of spies) spy.mockRestore();
    process.exitCode = undefined;
  }
}

async function play(book: string, store: string) {
  const steps: string[][] = JSON.parse(readFileSync(join(CASES, book, 'expected.json'), 'utf8')).run;
  const inBook = (arg: string) => (existsSync(join(CASES, book, arg)) ? join(CASES, book, arg) : arg);
  for (const step of steps) {
    const quiet = { close: ['--no-pdf'], import: ['--rejects', join(scratchFolder(), 'rejected.csv')] }[step[0]!];
    await grosz(store, [...step.map(inBook), ...(quiet ?? [])]);
  }
  const exported = async (what: string) => jsonLines(await grosz(store, ['export', what, '--format', 'jsonl']));
  return { documents: await exported('documents'), usage: await exported('usage') };
}

let postgres: Awaited<ReturnType<typeof startPostgres>>;
let esdb: EsdbServer;
beforeAll(async () => void (postgres = await startPostgres()));
beforeEach(async () => void (esdb = await new EsdbServer().start()));
afterEach(() => esdb.stop());
afterAll(() => postgres.stop());

it.each(BOOKS)('%s gives the same documents and rated usage on every store', async (book) => {
  const onSqlite = await play(book, join(scratchFolder(), 'grosz.db'));
  expect(onSqlite.documents.length + onSqlite.usage.length).toBeGreaterThan(0);
  expect(await play(book, await postgres.newDatabase())).toEqual(onSqlite);
  expect(await play(book, esdb.address)).toEqual(onSqlite);
});
