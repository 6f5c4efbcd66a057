import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { BadValue } from '#intake/table/row';
import { readTable } from '#intake/table/read-table';
import { USAGE_COLUMNS } from '#intake/usage/usage-columns';
import { UsageRowReader } from '#intake/usage/usage-row';
import type { UsageRecord } from '#rating/usage-record';
import { groupBy } from '#values/collections';
import { WARSAW } from '#values/warsaw-time';
import type { ImportRequest } from './import-request';
import { recordImport } from './import-events';
import { type ImportResult, ImportTally } from './import-tally';
import { UsageWriter } from './store-usage';

export class ImportUsage extends Command<ImportResult> {
  constructor(readonly request: ImportRequest) {
    super();
  }
}

@CommandHandler(ImportUsage)
export class ImportUsageHandler implements ICommandHandler<ImportUsage> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ImportUsage): Promise<ImportResult> {
    const tally = new ImportTally(request.onRejected);
    const records: UsageRecord[] = [];
    const files = [];
    for (const file of request.files) {
      const reader = new UsageRowReader(file.name, WARSAW, this.log.clock());
      const before = tally.rows;
      for await (const rows of readTable(file, USAGE_COLUMNS, request)) {
        tally.rows += rows.length;
        for (const row of rows) {
          try {
            if (row.fault) throw new BadValue(row.fault);
            records.push(reader.read(row));
          } catch (error) {
            if (!(error instanceof BadValue)) throw error;
            tally.reject({ ...row, file: file.name, id: row.cells[0] ?? '', reason: error.message });
          }
        }
      }
      files.push({ name: file.name, rows: tally.rows - before });
    }
    const writer = new UsageWriter(this.log, tally, request);
    await writer.write(groupBy(records, ({ number }) => number).values());
    writer.finish();
    const result = tally.result(request.dryRun);
    const { rows, accepted, duplicates, skipped, rejectedCount: rejected } = result;
    if (accepted > 0 && !request.dryRun) {
      await recordImport(this.log, { files, rows, accepted, duplicates, skipped, rejected }, request.actor);
    }
    return result;
  }
}
