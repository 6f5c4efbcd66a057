import type { Alert } from '#billing/owed/meters';
import { firstToAssess, periodsPaidOtherwise } from '#billing/reopening';
import { needsWholeHistory, settle } from '#billing/settle';
import {
  type HeldRecords,
  lastCloseOf,
  type Outcome,
  type Pins,
  type Settlement,
  type SettlementRequest,
} from '#billing/settlement';
import { CONFLICT, untilUncontested } from '#event-store/contention';
import type { Log, Write } from '#event-store/log';
import { StoreFailure } from '#event-store/store-failure';
import {
  type AccountFile,
  currentFacts,
  firstRateable,
  latestRevisions,
  openAccountFile,
} from '#history/accounts/account-file';
import { periodsAheadOfCloses } from '#history/accounts/known-usage';
import { type Catalog, catalogToSettleOn } from '#history/catalog';
import { settledFact } from '#history/documents/billing-events';
import { numberDocuments, type SettlementStub, stubOf } from '#history/documents/numbering';
import { LOG_OPENER } from '#history/open-log';
import { streams } from '#history/streams';
import type { Job } from '#platform/threads/crew';
import { addPeriods, type IsoDate, type Period } from '#values/calendar';
import { messageOf } from '#values/refusal';
import { type AccountSigns, signsOf } from './account-signs';

/** A batch of a close's work. It is plain data, so that any thread or host can take it, and is safe to repeat. */
export interface SettleTask {
  readonly period: Period;
  readonly issueDate: IsoDate;
  readonly sellerDates?: SettlementRequest['sellerDates'];
  readonly actor: string;
  readonly accounts: readonly AccountTask[];
}

export interface AccountTask {
  readonly account: string;
  /** Closed periods in which its numbers have had usage since the last close; 'any' if that close parked it. */
  readonly lateUsage?: readonly Period[] | 'any';
  /** The period is closed for this account: say how it stands, and issue nothing. */
  readonly reportOnly?: boolean;
}

export interface AccountResult {
  readonly account: string;
  /** Why it could not be settled. */
  readonly parked?: string;
  /** None if the account had nothing to settle. */
  readonly settlement?: SettlementStub & {
    readonly isNumbered: boolean;
    readonly pins: Pins;
    readonly records: Outcome['records'];
    readonly signs: AccountSigns;
  };
  readonly held: readonly HeldRecords[];
  readonly alerts: readonly Alert[];
}

interface Prepared {
  readonly task: AccountTask;
  readonly write: Write;
  readonly settlement: Settlement;
  readonly signs: AccountSigns;
}

export const SETTLING: Job<SettleTask, AccountResult[]> = {
  file: __filename,
  opener: LOG_OPENER,
  run: settleAccounts,
  tasksWorthAThread: 10,
};

/** Settles each account once for the period, however many runs try. One account's failure parks only that account. */
export async function settleAccounts(log: Log, task: SettleTask): Promise<AccountResult[]> {
  const results = new Map<string, AccountResult>();
  let pending = task.accounts;
  await untilUncontested('settle the accounts', async () => {
    const catalog = await catalogToSettleOn(log, task.actor);
    const prepared: Prepared[] = [];
    for (const work of await Promise.all(pending.map((account) => prepareOrPark(log, catalog, task, account)))) {
      if ('write' in work) prepared.push(work);
      else results.set(work.account, work);
    }
    const tails = await log.appendMany(
      prepared.map(({ write }) => write),
      task.actor,
    );
    pending = prepared.flatMap(({ task: own, settlement, signs }, index) => {
      const tail = tails[index];
      if (tail) results.set(own.account, resultOf(own.account, tail, settlement, false, signs));
      return tail ? [] : [own];
    });
    return pending.length === 0 || CONFLICT;
  });
  return task.accounts.flatMap(({ account }) => results.get(account) ?? []);
}

async function prepareOrPark(
  log: Log,
  catalog: Catalog,
  task: SettleTask,
  own: AccountTask,
): Promise<Prepared | AccountResult> {
  try {
    return await prepare(log, catalog, task, own, await openAccountFile(log, own.account, 'last-close'));
  } catch (error) {
    if (error instanceof StoreFailure) throw error;
    return { account: own.account, parked: messageOf(error).slice(0, 300), held: [], alerts: [] };
  }
}

async function prepare(
  log: Log,
  catalog: Catalog,
  task: SettleTask,
  own: AccountTask,
  file: AccountFile,
): Promise<Prepared | AccountResult> {
  const { account, history, orders } = file;
  const { period, issueDate, sellerDates } = task;
  const latest = history.at(-1);
  const lastClose = lastCloseOf(history);
  const idle: AccountResult = { account, held: lastClose?.outcome.held ?? [], alerts: [] };
  if (lastClose?.request.through === period)
    return resultOf(
      account,
      lastClose.event,
      lastClose,
      lastClose.isNumbered,
      signsOf(orders, lastClose, await closeBefore(log, file)),
    );
  const first = firstRateable(file, catalog);
  if (own.reportOnly || first === undefined || first > period || (lastClose?.request.through ?? '') > period)
    return idle;

  const again = async (newer: Catalog): Promise<Prepared | AccountResult> =>
    prepare(log, newer, task, own, await openAccountFile(log, account));
  if (latest && !latest.isNumbered) {
    await numberDocuments(log, [stubOf(account, latest.event, latest)], task.actor);
    return again(catalog);
  }
  const unseen = latest && streamAheadOf(latest.pins, file, catalog);
  if (unseen) {
    const newer = await catalogToSettleOn(log, task.actor);
    if (!streamAheadOf(latest.pins, file, newer)) return again(newer);
    throw new Error(`event ${latest.pins[unseen]} of stream ${streams[unseen]} is missing`);
  }

  // The task's list is as old as the run, and a close must never know less than a correction before it.
  const lateUsage = own.lateUsage === 'any' ? [first] : [...(own.lateUsage ?? []), ...periodsAheadOfCloses(history)];
  const from = lastClose
    ? firstToAssess(lastClose, {
        orders,
        tariffs: catalog.tariffs.bookAt(),
        lateUsage,
        frozenBefore: catalog.retirements.frozenBefore,
      })
    : first;
  const isReopening = lastClose !== undefined && from < addPeriods(lastClose.request.through, 1);
  if (isReopening && !file.isWhole) return again(catalog);

  const request = { from, through: period, period, issueDate, sellerDates };
  const { facts, pins } = await currentFacts(log, file, catalog, request);
  if (!file.isWhole && lastClose && needsWholeHistory(facts, lastClose, request)) return again(catalog);
  const repaid = periodsPaidOtherwise(history, facts.timeline, facts.tariffs).filter(
    (each) => first <= each && each < from,
  );
  if (repaid.length > 0) return prepare(log, catalog, task, { ...own, lateUsage: [...lateUsage, ...repaid] }, file);
  const { outcome, assessment } = settle(facts, history, request);
  // A credit dated ahead may fall due, and find no document to lower, after the service has ended.
  const hasNewUnusedCredit = (outcome.unusedCredits?.length ?? 0) > (lastClose?.outcome.unusedCredits?.length ?? 0);
  const hasNews = pins.account !== lastClose?.pins.account || isReopening || hasNewUnusedCredit;
  if (!hasNews && outcome.drafts.length === 0 && assessment.periods.length === 0) return idle;

  const settlement = { request, pins, outcome };
  return {
    task: own,
    settlement,
    signs: signsOf(orders, settlement, lastClose),
    write: { stream: streams.billing(account), after: file.billingTail, facts: [settledFact(settlement)] },
  };
}

/** A settlement must never know less than the one before it, which may have read the catalogue later than this run. */
function streamAheadOf(pins: Pins, file: AccountFile, catalog: Catalog): 'tariffs' | 'editions' | undefined {
  const known = latestRevisions(file, catalog);
  return (['tariffs', 'editions'] as const).find((stream) => pins[stream] > known[stream]);
}

/** For a rerun, which must warn as a calm run would. */
async function closeBefore(log: Log, file: AccountFile): Promise<Settlement | undefined> {
  const { history } = file.isWhole ? file : await openAccountFile(log, file.account);
  return history.filter(({ request }) => !request.correction).at(-2);
}

function resultOf(
  account: string,
  event: { revision: number; hash: string },
  settlement: Settlement,
  isNumbered: boolean,
  signs: AccountSigns,
): AccountResult {
  const { pins, outcome } = settlement;
  const { records, held, alerts } = outcome;
  return {
    account,
    settlement: { isNumbered, pins, records, signs, ...stubOf(account, event, settlement) },
    held,
    alerts,
  };
}
