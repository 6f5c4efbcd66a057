import { CONFLICT, untilUncontested } from '#event-store/contention';
import type { Recorded, Write } from '#event-store/log';
import { holdersOf } from '#history/accounts/order-events';
import { numberedImports } from '#history/imports/import-register';
import { destroyedLists } from '#history/retention/destroyed-streams';
import { Retirements } from '#history/retention/retirements';
import { parseUsageStream, streams } from '#history/streams';
import { filesOfBatch } from '#history/usage/usage-batch';
import {
  importedIn,
  recordCountOf,
  type RecordsWithdrawn,
  standingEvents,
  type UsageEvent,
  type UsageRecorded,
} from '#history/usage/usage-events';
import type { Period } from '#values/calendar';
import { chunksOf, distinct, sumOf } from '#values/collections';
import { Refusal } from '#values/refusal';
import { keepEarliest, type TakenBack, type Withdrawing } from './withdrawing';

const STREAMS_A_COMMIT = 500;
/** Imports that end closer together than this may have run at the same time. */
const OVERLAP_MS = 1000;

/** One small event in each stream names the batches that no longer count. No record is decoded or written again. */
export async function withdrawUsage(withdrawing: Withdrawing): Promise<TakenBack> {
  const { log, origin, actor, progress } = withdrawing;
  await checkNoneRetired(withdrawing);
  const heads = await log.heads({ prefix: streams.allUsage, after: origin.after, through: origin.through });
  const chunks = chunksOf(
    heads.map(({ stream }) => stream),
    STREAMS_A_COMMIT,
  );
  if (origin.through !== undefined) await checkToldApart(withdrawing, chunks);

  const touched: string[] = [];
  let rows = 0;
  let amended = 0;
  for (const [done, chunk] of chunks.entries()) {
    let waiting = chunk;
    await untilUncontested('withdraw the usage', async () => {
      const histories = await log.readMany<UsageEvent>(waiting.map((stream) => ({ stream })));
      const withdrawals = histories.flatMap((events) => withdrawalFrom(events, withdrawing) ?? []);
      if (withdrawals.length > 0) await withdrawing.begin();
      const writes = withdrawals.map(({ write }) => write);
      const tails = await log.appendMany(writes, actor);
      for (const withdrawal of withdrawals.filter((_, index) => tails[index])) {
        touched.push(withdrawal.write.stream);
        rows += withdrawal.records;
        amended += withdrawal.amended;
      }
      waiting = writes.filter((_, index) => !tails[index]).map(({ stream }) => stream);
      return waiting.length === 0 || CONFLICT;
    });
    progress?.('Withdrawing', done * STREAMS_A_COMMIT + chunk.length, heads.length);
  }

  const months = touched.map(parseUsageStream);
  const holders = await holdersOf(log, distinct(months.map(({ number }) => number)));
  const accounts = new Map<string, Period>();
  for (const { number, period } of months)
    for (const account of holders.get(number) ?? []) keepEarliest(accounts, account, period);
  const warning = `${amended} of the records had been voided or replaced. That goes with them: imported again, they count as the file has them.`;
  return {
    rows,
    accounts,
    periods: new Set(months.map(({ period }) => period)),
    warnings: amended > 0 ? [warning] : [],
  };
}

async function checkNoneRetired({ log, origin }: Withdrawing): Promise<void> {
  const retirements = await Retirements.read(log);
  if (retirements.isUnfinished)
    throw new Refusal(`A retirement is unfinished. First retire the usage before ${retirements.frozenBefore} again.`);
  for await (const { data } of destroyedLists(log)) {
    if (data.imports.includes(origin.id))
      throw new Refusal(`Import ${origin.id} cannot be withdrawn: that would change ${retirements.frozenInWords}.`);
  }
}

interface StreamWithdrawal {
  readonly write: Write<RecordsWithdrawn>;
  readonly records: number;
  /** How many of them had been voided or replaced. */
  readonly amended: number;
}

function withdrawalFrom(
  events: readonly Recorded<UsageEvent>[],
  { origin, reason }: Withdrawing,
): StreamWithdrawal | undefined {
  const standing = standingEvents(events);
  const own = batchesOf(origin, standing);
  if (!own[0]) return undefined;
  const { stream, effectiveAt } = own[0];
  const records = sumOf(own, recordCountOf);
  const data = { import: origin.id, reason, batches: own.map(({ revision }) => revision), records };
  const voided = new Set(standing.flatMap((event) => (event.type === 'RecordVoided' ? event.data.id : [])));
  const amended =
    voided.size === 0 ? [] : importedIn(parseUsageStream(stream).number, own).filter(({ id }) => voided.has(id));
  return {
    write: { stream, after: events.at(-1), facts: [{ type: 'RecordsWithdrawn', effectiveAt, data }] },
    records,
    amended: amended.length,
  };
}

function batchesOf(origin: Withdrawing['origin'], events: readonly Recorded<UsageEvent>[]): Recorded<UsageRecorded>[] {
  const { id, files, after, through } = origin;
  return events
    .filter((event) => event.type === 'UsageRecorded')
    .filter(({ data, position }) => {
      if (through === undefined || data.import !== undefined) return data.import === id;
      return after < position && position <= through && filesOfBatch(data).every((file) => files.includes(file));
    });
}

/**
 * Version 1.0 did not mark records with their import. They are those from its files that were stored since the import
 * before it ended, if they come to its count (or to more, after a killed run) and no namesake ran beside it.
 */
async function checkToldApart({ log, origin }: Withdrawing, chunks: readonly string[][]): Promise<void> {
  const { id, files, recordedAt, counts } = origin;
  const refusal = (cause: string): Refusal =>
    new Refusal(
      `Import ${id} cannot be withdrawn: the version that made it did not mark its records, and ${cause}. ` +
        'Void them one by one.',
    );
  const neighbours = await numberedImports(log, Math.max(1, Number(id) - 1), Number(id) + 1);
  const rival = neighbours.find(
    (other) =>
      other.id !== id &&
      other.through !== undefined &&
      other.files.some((file) => files.includes(file)) &&
      Math.abs(Date.parse(other.recordedAt) - Date.parse(recordedAt)) < OVERLAP_MS,
  );
  if (rival) throw refusal(`import ${rival.id} stored records under the same name at the same time`);

  let found = 0;
  for (const chunk of chunks) {
    const histories = await log.readMany<UsageEvent>(chunk.map((stream) => ({ stream })));
    found += sumOf(batchesOf(origin, histories.flat()), recordCountOf);
  }
  const accepted = Number(counts?.accepted);
  const retirements = await Retirements.read(log);
  if (found < accepted && retirements.frozenBefore !== undefined)
    throw new Refusal(`Import ${id} cannot be withdrawn: some of it may lie in ${retirements.frozenInWords}.`);
  if (found < accepted || found > accepted + Number(counts?.duplicates))
    throw refusal(`${found} could be its own, where it accepted ${accepted}`);
}
