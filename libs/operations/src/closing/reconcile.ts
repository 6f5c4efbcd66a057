import type { HeldRecords } from '#billing/settlement';
import type { Head } from '#event-store/event-store';
import { DamagedEvent } from '#event-store/hash-chain';
import type { Log } from '#event-store/log';
import { HOLD_REASONS } from '#rating/rating';
import type { TariffBook } from '#tariff/tariff-book';
import type { Period } from '#values/calendar';
import { compareText, entryOf, groupBy, sumOf } from '#values/collections';
import { type Ownership, ownershipOf } from '../accounts/ownership';
import { parseUsageStream, streams } from '../streams';
import type { UsageCounts } from './close-events';
import type { AccountResult } from './settle-accounts';

export interface Reconciliation {
  readonly usage: UsageCounts;
  readonly held: readonly HeldRecords[];
  readonly strays: readonly string[];
  /** Records that are neither billed nor held, nor waiting for a known reason. */
  readonly unaccounted: readonly string[];
}

export interface Reconciling {
  readonly period: Period;
  /** The period's usage streams, and earlier ones that have grown since the last close. */
  readonly heads: readonly Head[];
  readonly earlierStrays: readonly string[];
  readonly results: readonly AccountResult[];
  /** Where in the log this period's close first started. */
  readonly startedAt: number;
  readonly tariffs: TariffBook;
}

/** Sets the records in the usage streams against those that the accounts' settlements rated or held. */
export async function reconcile(
  log: Log,
  { period, heads, earlierStrays, results, startedAt, tariffs }: Reconciling,
): Promise<Reconciliation> {
  const claims = claimsOf(results);
  const parked = new Set(results.filter((result) => result.parked !== undefined).map(({ account }) => account));
  const counts = { imported: 0, settled: 0, strays: 0, parked: 0, late: 0 };
  const [held, strays, unaccounted] = [results.flatMap((result) => result.held), [] as string[], [] as string[]];
  const revisions = new Map([
    ...earlierStrays.map((stream) => [stream, 0] as const),
    ...heads.map(({ stream, revision }) => [stream, revision] as const),
  ]);

  for (const [stream, revision] of revisions) {
    const [own, count] = [
      claims.get(stream) ?? [],
      parseUsageStream(stream).period === period ? counts : { ...counts },
    ];
    const [only] = own;
    if (only && own.length === 1 && only.revision >= revision && only.records === only.live) {
      count.imported += only.live;
      count.settled += only.records;
      continue;
    }

    const ownership = await readOwnership(log, stream, tariffs, only === undefined && parked.size > 0);
    if (!ownership) continue;
    count.imported += ownership.strays.length + sumOf(ownership.owned.values(), ({ length }) => length);
    count.strays += ownership.strays.length;
    if (ownership.strays.length > 0) {
      strays.push(stream);
      held.push({ period: ownership.period, reason: HOLD_REASONS.notInService, records: ownership.strays.length });
    }
    for (const [holder, { length }] of revision === 0 ? [] : ownership.owned) {
      const settled = own.find(({ account }) => account === holder.account)?.records ?? 0;
      const hasChanged = Math.max(holder.position, ownership.events.at(-1)?.position ?? 0) > startedAt;
      count.settled += settled;
      if (parked.has(holder.account)) count.parked += length;
      else if (hasChanged) count.late += length - settled;
      else if (length !== settled)
        unaccounted.push(`${stream} has ${length} records of account ${holder.account}, which settled ${settled}`);
    }
  }

  const heldNow = sumOf(held, (entry) => (entry.period === period ? entry.records : 0));
  const { imported, settled, late } = counts;
  const usage = { imported, billed: settled + counts.strays - heldNow, held: heldNow, parked: counts.parked, late };
  return { usage, held: summed(held), strays: strays.sort(), unaccounted };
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

interface Claim {
  readonly account: string;
  readonly revision: number;
  /** The stream's live records at that revision, and how many of them were the account's. */
  readonly live: number;
  readonly records: number;
}

function claimsOf(results: readonly AccountResult[]): Map<string, Claim[]> {
  const claims = new Map<string, Claim[]>();
  for (const { account, settlement } of results) {
    const own = groupBy(settlement?.records ?? [], ({ period, number }) => period + number);
    for (const { period, number, revision, records: live } of settlement?.pins.usage ?? []) {
      const records = sumOf(own.get(period + number) ?? [], (entry) => entry.records);
      entryOf(claims, streams.usage(period, number), () => []).push({ account, revision, live, records });
    }
  }
  return claims;
}

export function summed(held: readonly HeldRecords[]): HeldRecords[] {
  return [...groupBy(held, ({ period, reason }) => `${period} ${reason}`)]
    .sort(([left], [right]) => compareText(left, right))
    .flatMap(([, entries]) =>
      entries.slice(0, 1).map((first) => ({ ...first, records: sumOf(entries, ({ records }) => records) })),
    );
}
