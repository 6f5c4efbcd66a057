import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { Directory } from './directory';
import type { DocumentFilter } from './directory-index';
import type { DocumentEntry } from './entries';
import { type Page, pageByPosition, type PageRequest, positionAfter } from './page';

/** Newest first. */
export class ListDocuments extends Query<Page<DocumentEntry>> {
  constructor(readonly request: DocumentFilter & PageRequest) {
    super();
  }
}

@QueryHandler(ListDocuments)
export class ListDocumentsHandler implements IQueryHandler<ListDocuments> {
  constructor(private readonly directory: Directory) {}

  async execute({ request }: ListDocuments): Promise<Page<DocumentEntry>> {
    const { period, account, kind, limit } = request;
    const before = positionAfter(request) ?? Number.MAX_SAFE_INTEGER;
    const index = await this.directory.current();
    return pageByPosition(index.documents({ period, account, kind }, before, limit + 1), limit);
  }
}
