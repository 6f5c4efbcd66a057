import type { Document } from '#billing/document';
import type { Log } from '#event-store/log';
import { NotFound, Refusal } from '#values/refusal';
import { type AccountFile, openAccountFile } from '../accounts/account-file';
import { type Catalog, loadCatalog } from '../catalog';
import type { SettledEntry } from './billing-events';
import { documentsIssuedBy, findIssues } from './load-documents';

/** A document with all that its account has on file. */
export interface Case {
  readonly document: Document;
  readonly file: AccountFile;
  readonly catalog: Catalog;
  /** The settlement that holds it, and which of its drafts it is. */
  readonly entry: SettledEntry;
  readonly draft: number;
}

export async function openCase(log: Log, number: string): Promise<Case> {
  const [issue] = await findIssues(log, [number]);
  if (!issue) throw new NotFound(`There is no document ${number}.`);
  const [document] = await documentsIssuedBy(log, [issue]);
  const file = await openAccountFile(log, issue.data.account);
  const entry = file.history.find(({ event }) => event.revision === issue.data.settlement);
  if (!document || !entry) throw new Refusal(`The account of ${number} has no record of it. Run an audit.`);
  return { document, file, catalog: await loadCatalog(log), entry, draft: issue.data.draft };
}
