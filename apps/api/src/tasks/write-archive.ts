import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { fileStemOf } from '#billing/document-number';
import type { SellerSetting } from '#billing/seller';
import { Bus } from '#operations/bus';
import { ExportDocuments } from '#operations/documents/export-documents';
import { GetDocumentPdf } from '#operations/documents/get-document-pdf';
import { Handles } from '#operations/handles';
import type { Period } from '#values/calendar';
import type { Progress } from '#values/progress';
import { NotFound, Refusal } from '#values/refusal';
import type { JobResults } from '../routes/closes';
import { TasksDesk } from './tasks.module';
import { type Export, WriteExport } from './write-export';
import { writeZip, type ZipEntry } from './zip';

/** One zip of a period's PDFs, documents, usage, journal and FA(3) files. It writes nothing to the log. */
export class WriteArchive extends Query<JobResults['archive']> {
  constructor(
    readonly request: {
      readonly period: Period;
      readonly folder: string;
      readonly sellers?: readonly SellerSetting[];
      readonly progress?: Progress;
    },
  ) {
    super();
  }
}

@Handles(WriteArchive, TasksDesk, 'job')
export class WriteArchiveHandler implements IQueryHandler<WriteArchive> {
  constructor(private readonly bus: Bus) {}

  async execute({ request: { period, folder, sellers, progress } }: WriteArchive): Promise<JobResults['archive']> {
    const numbers: string[] = [];
    for await (const { number } of await this.bus.execute(new ExportDocuments({ period }))) numbers.push(number);
    if (numbers.length === 0) throw new NotFound(`No document has been issued for ${period}.`);

    const exports: Export[] = [
      { kind: 'documents', format: 'csv' },
      { kind: 'usage', format: 'csv' },
      { kind: 'journal', format: 'hledger' },
      { kind: 'ksef' },
    ];
    const entries: ZipEntry[] = [];
    const leftOut: string[] = [];
    for (const [index, each] of exports.entries()) {
      progress?.('Exporting', index, exports.length);
      try {
        const { fileName, content } = await this.bus.execute(new WriteExport({ ...each, period, folder, sellers }));
        entries.push({ name: fileName, content: () => createReadStream(content.path) });
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        leftOut.push(`${each.kind}: ${error.message}`);
      }
    }

    const pdfs = numbers.map((number, index) => ({
      name: `pdf/${fileStemOf(number)}.pdf`,
      content: () => this.pdfOf(number, () => progress?.('Printing', index + 1, numbers.length)),
    }));
    const fileName = `grosz-${period}.zip`;
    await writeZip(join(folder, fileName), [...entries, ...pdfs]);
    return { fileName, documents: numbers.length, leftOut };
  }

  private async *pdfOf(number: string, onPrinted: () => void): AsyncGenerator<Buffer> {
    yield (await this.bus.execute(new GetDocumentPdf({ number }))).pdf;
    onPrinted();
  }
}
