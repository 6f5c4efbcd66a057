import type { HeldRecords } from '#billing/settlement';
import { DamagedEvent } from '#event-store/hash-chain';
import type { Log } from '#event-store/log';
import { hasChangedSince, type Moment, type Ownership, ownershipOf } from '#history/accounts/ownership';
import type { UsageCounts } from '#history/closes/close-events';
import type { Retirements } from '#history/retention/retirements';
import { parseUsageStream, streams } from '#history/streams';
import { HOLD_REASONS } from '#rating/rating';
import type { TariffBook } from '#tariff/tariff-book';
import type { Period } from '#values/calendar';
import { compareText, groupBy, sumOf } from '#values/collections';
import type { AccountResults } from './account-results';
import type { Claim } from './usage-claims';

export interface Reconciliation {
  readonly usage: UsageCounts;
  readonly held: readonly HeldRecords[];
  readonly strays: readonly string[];
  /** Records that are neither billed nor held, nor waiting for a known reason. */
  readonly unaccounted: readonly string[];
}

export interface Reconciling {
  readonly period: Period;
  /** Of the period's usage streams, and of earlier ones that have grown since the last close. */
  readonly revisions: ReadonlyMap<string, number>;
  readonly earlierStrays: readonly string[];
  readonly retirements: Retirements;
  readonly results: Pick<AccountResults, 'claims' | 'parked' | 'held'>;
  /** When this period's close first started. */
  readonly startedAt: Moment;
  readonly tariffs: TariffBook;
}

/** What became of one stream's live records, or of all those that were taken whole. */
interface StreamCount {
  readonly stream: string;
  readonly period: Period;
  imported: number;
  /** Rated or held by a settlement. */
  settled: number;
  /** Made when no account had the number in service. */
  strays: number;
  parked: number;
  late: number;
  readonly unaccounted: string[];
}

/**
 * Sets the records in the usage streams against those that the accounts' settlements rated or held.
 *
 * 1. A stream that one settlement took whole needs no reading. Nearly all are such.
 * 2. Any other is read, and its records are dealt to the accounts that had the number. Each account must have settled
 *    its share, unless it is parked or something has changed since the close began.
 * 3. Streams that had strays at the last close are read again, to count those that are still nobody's.
 */
export async function reconcile(log: Log, reconciling: Reconciling): Promise<Reconciliation> {
  const { period, revisions, earlierStrays, results, tariffs, retirements } = reconciling;
  const parked = new Set(results.parked.map(({ account }) => account));

  const takenWhole = emptyCount(streams.usageIn(period), period);
  const counts = [takenWhole];
  for (const stream of [...earlierStrays.filter((stray) => !revisions.has(stray)), ...revisions.keys()]) {
    if (retirements.holdsFrozenUsage(stream)) continue;
    const claims = results.claims.on(stream);
    const revision = revisions.get(stream);
    const whole = wholeClaim(claims, revision);
    if (whole) {
      if (stream.startsWith(takenWhole.stream)) takenWhole.settled = takenWhole.imported += whole.live;
      continue;
    }

    const count = emptyCount(stream, parseUsageStream(stream).period);
    counts.push(count);
    const ownership = await readOwnership(log, stream, tariffs, claims.length === 0 && parked.size > 0);
    if (!ownership) continue;
    count.strays = ownership.strays.length;
    count.imported = count.strays + sumOf(ownership.owned.values(), ({ length }) => length);
    if (revision !== undefined) countShares(count, ownership, claims, parked, reconciling);
  }

  const withStrays = counts.filter(({ strays }) => strays > 0);
  const held = summed([
    ...results.held.filter((each) => !retirements.isFrozen(each.period)),
    ...withStrays.map((count) => ({ period: count.period, reason: HOLD_REASONS.notInService, records: count.strays })),
  ]);
  return {
    usage: usageIn(period, counts, held),
    held,
    strays: withStrays.map(({ stream }) => stream).sort(),
    unaccounted: counts.flatMap(({ unaccounted }) => unaccounted),
  };
}

function emptyCount(stream: string, period: Period): StreamCount {
  return { stream, period, imported: 0, settled: 0, strays: 0, parked: 0, late: 0, unaccounted: [] };
}

function wholeClaim(claims: readonly Claim[], revision = 0): Claim | undefined {
  if (claims.length > 1) return undefined;
  return claims.find((claim) => claim.revision >= revision && claim.records === claim.live);
}

function countShares(
  count: StreamCount,
  ownership: Ownership,
  claims: readonly Claim[],
  parked: ReadonlySet<string>,
  { startedAt, tariffs }: Reconciling,
): void {
  for (const [holder, { length: owned }] of ownership.owned) {
    const settled = claims.find(({ account }) => account === holder.account)?.records ?? 0;
    count.settled += settled;
    if (parked.has(holder.account)) {
      count.parked += owned;
    } else if (hasChangedSince(startedAt, holder, ownership, tariffs)) {
      count.late += owned - settled;
    } else if (owned !== settled) {
      count.unaccounted.push(
        `${count.stream} has ${owned} records of account ${holder.account}, which settled ${settled}`,
      );
    }
  }
}

function usageIn(period: Period, counts: readonly StreamCount[], allHeld: readonly HeldRecords[]): UsageCounts {
  const own = counts.filter((count) => count.period === period);
  const held = sumOf(allHeld, (entry) => (entry.period === period ? entry.records : 0));
  return {
    imported: sumOf(own, ({ imported }) => imported),
    billed: sumOf(own, ({ settled, strays }) => settled + strays) - held,
    held,
    parked: sumOf(own, ({ parked }) => parked),
    late: sumOf(own, ({ late }) => late),
  };
}

/** A damaged stream has parked its account already, which says so. */
async function readOwnership(
  log: Log,
  stream: string,
  tariffs: TariffBook,
  mayBeParked: boolean,
): Promise<Ownership | undefined> {
  try {
    return await ownershipOf(log, stream, tariffs);
  } catch (error) {
    if (error instanceof DamagedEvent && mayBeParked) return undefined;
    throw error;
  }
}

function summed(held: readonly HeldRecords[]): HeldRecords[] {
  return [...groupBy(held, ({ period, reason }) => `${period} ${reason}`)]
    .sort(([left], [right]) => compareText(left, right))
    .flatMap(([, entries]) =>
      entries.slice(0, 1).map((first) => ({ ...first, records: sumOf(entries, ({ records }) => records) })),
    );
}
