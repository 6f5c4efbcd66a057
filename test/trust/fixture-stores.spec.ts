import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Log } from '#event-store/log';
import { openLog } from '#history/open-log';
import { ReplayDocument, ReplayDocumentHandler } from '#operations/disputes/replay-document';
import { Credentials } from '#platform/credentials/credentials';
import { inProcess } from '../support/in-process';
import { jsonLines, ROOT } from '../support/workspace';
import { using } from './tampering';

const FIXTURES = join(ROOT, 'test/fixtures');

/** Three months of five accounts, and a correction. From format 2 on, also a reissue and a withdrawn import of two records. */
const countsIn = (format: string) =>
  format === 'format-1'
    ? { documents: 3 * 5 + 1, records: { imported: 9, billed: 6, prepaid: 1, voided: 1, notYetClosed: 1 } }
    : { documents: 3 * 5 + 3, records: { imported: 11, billed: 6, prepaid: 1, voided: 3, notYetClosed: 1 } };

// A failure here means that stores in use would fail too. Add an upcaster, or raise the layout version.
describe.each(readdirSync(FIXTURES).filter((name) => name.startsWith('format-')))('a store of %s', (format) => {
  const seal = readFileSync(join(FIXTURES, format, 'seal.txt'), 'utf8').trim();
  const issued = jsonLines(readFileSync(join(FIXTURES, format, 'documents.jsonl'), 'utf8'));

  function copy() {
    const place = inProcess();
    copyFileSync(join(FIXTURES, format, 'grosz.db'), place.store);
    return place;
  }

  async function withLog(work: (log: Log) => Promise<void>) {
    const log = await openLog(copy().store);
    await work(log).finally(() => log.store.close());
  }

  it('passes the audit against the seal that was kept, and exports the documents that it issued', async () => {
    const { json, run } = copy();
    expect(await json('audit', '--seal', seal)).toMatchObject({
      findings: [],
      sealsConfirmed: [seal],
      ...countsIn(format),
    });
    expect(jsonLines(await run('export', 'documents'))).toMatchObject(issued);
  });

  it('replays every document, and its PDF', () =>
    withLog(async (log) => {
      for (const { number } of issued) {
        expect(await new ReplayDocumentHandler(log).execute(new ReplayDocument({ number }))).toMatchObject({
          number,
          differingFields: [],
          pdf: 'identical',
        });
      }
    }));

  it.each(['2026-02', '2026-03', '2026-04'])(
    'keeps its seal and its next bills with the usage before %s retired',
    async (before) => {
      const issuedBy = (retires: boolean) =>
        using(copy().store, async ({ retire, close, audit, replay, documents }) => {
          if (retires) await retire(before);
          await close('2026-04');
          expect((await audit({ seals: [seal] })).findings).toEqual([]);
          for (const { number } of issued) expect((await replay(number)).differingFields).toEqual([]);
          return documents();
        });
      expect(await issuedBy(true)).toEqual(await issuedBy(false));
    },
  );

  if (format !== 'format-1') {
    it('keeps its complaint, its reminders and its withdrawal', async () => {
      const { json } = copy();
      expect((await json('complaint', 'list')).complaints).toMatchObject([{ decision: 'refused' }]);
      expect((await json('remind', '--as-of', '2026-03-20', '--dry-run')).notices).toEqual([]);
      expect((await json('import', 'list')).imports.filter(({ withdrawal }) => withdrawal)).toHaveLength(1);
    });
  }

  it('lets its user log in', () =>
    withLog(async (log) => {
      const user = await new Credentials(log).byPassword('anna', 'the password of a fixture');
      expect(user).toMatchObject({ role: 'finance' });
    }));

  it('closes a further month from the minutes and balances that it carried', async () => {
    const { json, run } = copy();
    const [april] = (await json('close', '2026-04', '--no-pdf')).periods;
    const documents = jsonLines(await run('export', 'documents', '--period', '2026-04'));
    const card = issued.findLast(({ kind }) => kind === 'statement');
    expect(Object.fromEntries(documents.map((document) => [document.account, document]))).toMatchObject({
      // 24.59, and 4300 s less 600 carried and 3600 new at 0.45 a minute: 25.34 net.
      A1: { total: '31.17' },
      A2: { openingBalance: card.closingBalance, closingBalance: card.closingBalance },
      A3: { total: '73.80' },
      A4: { total: '44.99' },
      A5: { total: '72.99' },
    });
    expect(documents).toHaveLength(5);
    expect((await json('payments', 'list')).payments.map(({ status }) => status)).toEqual(['assigned', 'suspense']);
    expect((await json('audit', '--seal', seal, april.seal)).findings).toEqual([]);
  });
});
