import { resolve } from 'node:path';
import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { documentsOf, findIssues, loadDocuments } from '#history/documents/load-documents';
import type { Period } from '#values/calendar';
import { chunksOf, distinct } from '#values/collections';
import type { Progress } from '#values/progress';
import { NotFound } from '#values/refusal';
import { Handles } from '../handles';
import { DocumentsDesk } from './documents.module';
import type { Printed, PrintRequest } from './print-documents';

/** Documents by number, or else all those of a period, an account or both. */
export interface DocumentChoice {
  readonly numbers?: readonly string[];
  readonly period?: Period;
  readonly account?: string;
}

const DOCUMENTS_IN_MEMORY = 5_000;

export class PrintIssued extends Command<Printed> {
  constructor(readonly request: DocumentChoice & PrintRequest) {
    super();
  }
}

@Handles(PrintIssued, DocumentsDesk, 'job')
export class PrintIssuedHandler implements ICommandHandler<PrintIssued> {
  constructor(private readonly log: Log) {}

  execute({ request }: PrintIssued): Promise<Printed> {
    return this.log.asOneRun(async (log) => {
      const numbers = await selected(log, request);
      const { printDocuments } = await import('./print-documents.js');
      const folders = new Set<string>();
      let done = 0;
      for (const chunk of chunksOf(numbers, DOCUMENTS_IN_MEMORY)) {
        const progress: Progress = (stage, printed) => request.progress?.(stage, done + printed, numbers.length);
        const { printed, folder } = await printDocuments(log, await loadDocuments(log, chunk), {
          ...request,
          progress,
        });
        folders.add(folder);
        done += printed;
      }
      const [only, ...others] = folders;
      return { printed: done, folder: only !== undefined && others.length === 0 ? only : resolve(request.outDir) };
    });
  }
}

async function selected(log: Log, { numbers = [], period, account }: DocumentChoice): Promise<string[]> {
  // A number may be given twice, in different spellings.
  if (numbers.length > 0) return distinct((await findIssues(log, numbers)).map(({ data }) => data.number));
  const issued: string[] = [];
  for await (const { number } of documentsOf(log, { period, account })) issued.push(number);
  if (issued.length > 0) return issued;
  const scope = `${account === undefined ? '' : ` to account ${account}`}${period ? ` for ${period}` : ''}`;
  throw new NotFound(`No document has been issued${scope}.`);
}
