import type { Document } from '#billing/document';
import { type Extras, renderDocument } from './render-document';

export interface RenderJob {
  readonly document: Document;
  readonly extras: Extras;
}

export function renderBatch(jobs: readonly RenderJob[]): Uint8Array[] {
  return jobs.map(({ document, extras }) => renderDocument(document, extras));
}
