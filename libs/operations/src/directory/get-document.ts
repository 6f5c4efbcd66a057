import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Document } from '#billing/document';
import { Log } from '#event-store/log';
import { loadDocument } from '../documents/load-documents';

export class GetDocument extends Query<Document> {
  constructor(readonly request: { readonly number: string }) {
    super();
  }
}

@QueryHandler(GetDocument)
export class GetDocumentHandler implements IQueryHandler<GetDocument> {
  constructor(private readonly log: Log) {}

  execute({ request }: GetDocument): Promise<Document> {
    return loadDocument(this.log, request.number);
  }
}
