import type { Log } from '#event-store/log';
import { Closes } from '#history/closes/close-events';
import { recordImport } from '#history/imports/record-import';
import { USAGE_COLUMNS } from '#intake/usage/usage-columns';
import type { Period } from '#values/calendar';
import { sumOf } from '#values/collections';
import type { ImportResult, ImportTally } from '#intake/import-tally';
import { timeZoneNamed, type UsageRow } from '#intake/usage/layout';
import { UsageRowReader } from '#intake/usage/usage-row';
import { type UsageParcel, UsageSpool } from '#intake/usage/usage-spool';
import { shareOut } from '#platform/threads/share-out';
import type { Progress } from '#values/progress';
import { STORING, type StoreTask } from './store-usage';

/** Enough to share a commit's cost, and few enough to die young, which is when garbage is cheap. */
const RECORDS_A_COMMIT = 10_000;

interface TakeOptions {
  /** Asked for once every source has been read. */
  readonly digest: () => Promise<string> | string;
  readonly sheet?: string;
  readonly actor: string;
  readonly timezone?: string;
  readonly dryRun?: boolean;
  readonly progress?: Progress;
  readonly seen?: StoreTask['seen'];
}

/** Reads every source to its end and only then stores, so a file that is refused halfway leaves nothing behind. */
export async function takeUsage(
  log: Log,
  sources: readonly { readonly name: string; readonly rows: (reader: UsageRowReader) => AsyncIterable<UsageRow[]> }[],
  tally: ImportTally,
  options: TakeOptions,
): Promise<ImportResult> {
  const { progress } = options;
  const zone = timeZoneNamed(options.timezone);
  const read: { name: string; rows: number }[] = [];
  const spool = new UsageSpool();
  try {
    for (const { name, rows } of sources) {
      const reader = new UsageRowReader(name, zone, log.clock());
      const take = (row: UsageRow): void => {
        if (row.skipped) tally.skip(row.skipped);
        else if (row.packed) spool.addPacked(row.packed, name);
        else spool.add(reader.read(row));
      };
      read.push({ name, rows: await tally.read(name, rows(reader), take, progress) });
    }
    const importing = {
      ...options,
      kind: 'usage',
      columns: USAGE_COLUMNS,
      read,
      digest: await options.digest(),
    } as const;
    return await recordImport(log, importing, tally, (id) => storeSpool(log, spool, tally, options, id));
  } finally {
    spool.close();
  }
}

async function storeSpool(
  log: Log,
  spool: UsageSpool,
  tally: ImportTally,
  options: TakeOptions,
  importId: string | undefined,
): Promise<void> {
  const { actor, dryRun, progress, seen } = options;
  const parcels = spool.parcels(RECORDS_A_COMMIT);
  const tasks = {
    length: parcels.length,
    at: (index: number): StoreTask => ({ parcel: parcels.at(index) as UsageParcel, importId, actor, dryRun, seen }),
  };
  const accepted = new Map<Period, number>();
  let done = 0;
  let lookalikes = 0;
  let example = '';
  await shareOut(log, STORING, tasks, (stored) => {
    tally.accepted += stored.accepted;
    for (const [period, count] of Object.entries(stored.acceptedByPeriod))
      accepted.set(period, (accepted.get(period) ?? 0) + count);
    tally.duplicates += stored.duplicates;
    for (const row of stored.rejected) tally.reject(row);
    lookalikes += stored.lookalikes;
    example ||= stored.lookalikeExample;
    done += stored.accepted + stored.duplicates + stored.rejected.length;
    progress?.(dryRun ? 'Checking' : 'Storing', done, tally.rows);
  });
  await warnIfLate(log, accepted, tally);
  if (lookalikes === 0) return;
  tally.warn(
    `${lookalikes} of the accepted records may be the same calls sent again under new ids: ${example}. ` +
      'Each will be billed unless it is voided.',
  );
}

async function warnIfLate(log: Log, accepted: ReadonlyMap<Period, number>, tally: ImportTally): Promise<void> {
  if (accepted.size === 0) return;
  const closes = await Closes.read(log);
  const late = [...accepted].filter(([period]) => closes.isClosed(period)).sort();
  if (late.length === 0) return;
  const periods = late.map(([period, count]) => `${count} in ${period}`).join(', ');
  tally.warn(
    `${sumOf(late, ([, count]) => count)} of the accepted records are late, for periods that are closed (${periods}). ` +
      'The next close bills them.',
  );
}
