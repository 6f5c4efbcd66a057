import { parseDocumentNumber } from '#billing/document-number';
import type { Log, Recorded } from '#event-store/log';
import { allAccounts } from '#history/accounts/order-events';
import type { DocumentIssued } from '#history/documents/numbering';
import { streams } from '#history/streams';
import { chunksOf } from '#values/collections';
import { project } from '../project';
import { idsChanged, newEvents, type Projection } from '../projection';
import { accountEntries, ACCOUNTS_A_READ } from './account-entries';
import { DirectoryIndex, type Positioned, SCHEMA } from './directory-index';
import type { DocumentEntry } from './entries';

/** The lists of accounts and documents. */
export const DIRECTORY: Projection = {
  name: 'directory',
  version: 3,
  schema: SCHEMA,
  follows: [streams.account(''), streams.allSeries, streams.tariffs],

  async apply(tables, changes, log) {
    const index = new DirectoryIndex(tables);
    // A tariff decides how long a card lives, and so which of its later orders have any effect.
    const isNewTariff = changes.some(({ stream }) => stream === streams.tariffs);
    const touched = isNewTariff ? await allAccounts(log) : idsChanged(changes, streams.account(''));
    for (const accounts of chunksOf(touched, ACCOUNTS_A_READ)) {
      index.putAccounts(await accountEntries(log, accounts));
    }
    for await (const issues of newEvents<DocumentIssued>(log, changes, streams.allSeries)) {
      index.putDocuments(issues.flatMap(documentEntry));
    }
  },
};

export function fromDirectory<Answer>(log: Log, answer: (index: DirectoryIndex) => Answer): Promise<Answer> {
  return project(log, DIRECTORY, (tables) => answer(new DirectoryIndex(tables)));
}

function documentEntry(issue: Recorded<DocumentIssued>): Positioned<Omit<DocumentEntry, 'name'>>[] {
  const { number, account, total } = issue.data;
  const series = parseDocumentNumber(number);
  if (!series) return [];
  const entry = { number, kind: series.kind, account, period: series.period, issueDate: issue.effectiveAt, total };
  return [{ position: issue.position, entry }];
}
