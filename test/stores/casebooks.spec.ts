import { join } from 'node:path';
import { BOOKS, play } from '../support/casebooks';
import { EsdbServer } from '../support/esdb-server';
import { startPostgres } from '../support/servers.mjs';
import { scratchFolder } from '../support/workspace';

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
