import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Document } from '#billing/document';
import { Log } from '#event-store/log';
import type { Period } from '#values/calendar';
import { documentsOf } from './load-documents';

export class ExportDocuments extends Query<AsyncIterable<Document>> {
  constructor(readonly request: { readonly period?: Period; readonly account?: string }) {
    super();
  }
}

@QueryHandler(ExportDocuments)
export class ExportDocumentsHandler implements IQueryHandler<ExportDocuments> {
  constructor(private readonly log: Log) {}

  execute({ request }: ExportDocuments): Promise<AsyncIterable<Document>> {
    return Promise.resolve(documentsOf(this.log, request));
  }
}
