import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { parseNumberEnding } from '#billing/document-number';
import { Log } from '#event-store/log';
import type { SellerChoice } from '#history/books/sellers';
import { fromDirectory } from '#projections/directory/directory';
import type { DocumentFilter } from '#projections/directory/directory-index';
import type { DocumentEntry } from '#projections/directory/entries';
import { type Page, pageByPosition, type PageRequest, positionAfter } from '#projections/page';
import { Handles } from '../handles';
import { type DocumentStanding, numbersThatAre, type StandingFilter, documentStandings } from './document-standing';
import { DocumentsDesk } from './documents.module';

export interface DocumentsRequest
  extends Pick<DocumentFilter, 'period' | 'account' | 'kind'>, Pick<SellerChoice, 'sellers'>, PageRequest {
  /** A whole number, or its end. */
  readonly number?: string;
  readonly only?: StandingFilter;
  readonly standing?: boolean;
}

export interface ListedDocument extends DocumentEntry {
  /** Only if it was asked for. */
  readonly standing?: DocumentStanding;
}

/** Newest first. */
export class ListDocuments extends Query<Page<ListedDocument>> {
  constructor(readonly request: DocumentsRequest) {
    super();
  }
}

@Handles(ListDocuments, DocumentsDesk, 'list')
export class ListDocumentsHandler implements IQueryHandler<ListDocuments> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ListDocuments): Promise<Page<ListedDocument>> {
    const { period, account, kind, number, only, limit } = request;
    const before = positionAfter(request) ?? Number.MAX_SAFE_INTEGER;
    const named = number === undefined ? undefined : parseNumberEnding(number);
    // Text that is no number names no document.
    if (number !== undefined && !named) return { items: [] };
    const among = only && (await numbersThatAre(this.log, only, request));
    const filter = { period: period ?? named?.period, account, kind, ending: named?.ending, among };
    const found = await fromDirectory(this.log, (index) => index.documents(filter, before, limit + 1));
    const page = pageByPosition(found, limit);
    if (!request.standing) return page;
    const standings = await documentStandings(this.log, page.items, request);
    return { ...page, items: page.items.map((entry, index) => ({ ...entry, standing: standings[index] })) };
  }
}
