import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { parseNumberEnding } from '#billing/document-number';
import { Log } from '#event-store/log';
import { fromDirectory } from '#projections/directory/directory';
import type { AccountEntry } from '#projections/directory/entries';
import { type Page, pageByPosition, type PageRequest, positionAfter } from '#projections/page';
import { Handles } from '../handles';
import { type AccountStanding, accountStandings } from './account-standing';
import { AccountsDesk } from './accounts.module';

export interface ListedAccount extends AccountEntry {
  /** Only if it was asked for. */
  readonly standing?: AccountStanding;
}

/** All accounts, or those found by a document's number or by the starts of words of a name, address, id, NIP or number. */
export class ListAccounts extends Query<Page<ListedAccount>> {
  constructor(readonly request: PageRequest & { readonly search?: string; readonly standing?: boolean }) {
    super();
  }
}

@Handles(ListAccounts, AccountsDesk, 'list')
export class ListAccountsHandler implements IQueryHandler<ListAccounts> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ListAccounts): Promise<Page<ListedAccount>> {
    const { search = '', limit } = request;
    const after = positionAfter(request) ?? 0;
    const document = parseNumberEnding(search);
    const found = await fromDirectory(this.log, (index) =>
      document
        ? index.accountsOfDocuments(document.period, document.ending, after)
        : index.accounts(search, after, limit + 1),
    );
    const page = pageByPosition(found, limit);
    if (!request.standing) return page;
    const standings = await accountStandings(
      this.log,
      page.items.map(({ account }) => account),
    );
    return { ...page, items: page.items.map((entry, index) => ({ ...entry, standing: standings[index] })) };
  }
}
