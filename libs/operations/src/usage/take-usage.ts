import type { Log } from '#event-store/log';
import { timeZoneNamed, type UsageRow } from '#intake/usage/layout';
import { UsageRowReader } from '#intake/usage/usage-row';
import { UsageSpool } from '#intake/usage/usage-spool';
import { sumOf } from '#values/collections';
import type { Progress } from '../progress';
import { recordImport } from './import-events';
import type { ImportResult, ImportTally } from './import-tally';
import { UsageWriter } from './store-usage';

/** Enough to share a commit's cost, and few enough to die young, which is when garbage is cheap. */
const RECORDS_A_COMMIT = 10_000;

/** Reads every source to its end and only then stores, so a file that is refused halfway leaves nothing behind. */
export async function takeUsage(
  log: Log,
  sources: readonly { readonly name: string; readonly rows: (reader: UsageRowReader) => AsyncIterable<UsageRow[]> }[],
  tally: ImportTally,
  options: {
    readonly actor: string;
    readonly timezone?: string;
    readonly dryRun?: boolean;
    readonly progress?: Progress;
  },
): Promise<ImportResult> {
  const { actor, dryRun, progress } = options;
  const zone = timeZoneNamed(options.timezone);
  const files: { name: string; rows: number }[] = [];
  const spool = new UsageSpool();
  try {
    for (const { name, rows } of sources) {
      const reader = new UsageRowReader(name, zone, log.clock());
      const take = (row: UsageRow): void =>
        row.skipped ? tally.skip(row.skipped) : spool.add(row.record ?? reader.read(row));
      files.push({ name, rows: await tally.read(name, rows(reader), take, progress) });
    }
    const writer = new UsageWriter(log, tally, options);
    let done = 0;
    for (const numbers of spool.groups(RECORDS_A_COMMIT)) {
      await writer.write(numbers);
      done += sumOf(numbers, ({ length }) => length);
      progress?.(dryRun ? 'Checking' : 'Storing', done, tally.rows);
    }
    writer.finish();
  } finally {
    spool.close();
  }
  const result = tally.result(dryRun);
  const { rows, accepted, duplicates, skipped, rejectedCount: rejected } = result;
  if (accepted > 0 && !dryRun) await recordImport(log, { files, rows, accepted, duplicates, skipped, rejected }, actor);
  return result;
}
