import { CONFLICT, untilUncontested } from '#event-store/contention';
import type { Head } from '#event-store/event-store';
import type { Log } from '#event-store/log';
import { allAccounts, holdersOf } from '#history/accounts/order-events';
import { momentAt } from '#history/accounts/ownership';
import { type Catalog, loadCatalog } from '#history/catalog';
import {
  type CloseEvent,
  type CloseFinished,
  type CloseNotes,
  Closes,
  type CloseStarted,
  type CloseSummary,
  type CloseWarning,
  readNotes,
  writeNotes,
} from '#history/closes/close-events';
import { sellerDatesOf } from '#history/documents/issue-dates';
import { type DraftSummary, markOfSettlement, Numbering, type SettlementStub } from '#history/documents/numbering';
import { parseUsageStream, streams } from '#history/streams';
import { currentTariffs } from '#history/tariffs/tariff-catalog';
import { today } from '#history/today';
import { PackedList } from '#platform/packed-list';
import { addPeriods, daysOf, isoDate, type IsoDate, type Period, periodsFrom, toDay } from '#values/calendar';
import { chunksOf, distinct, entryOf } from '#values/collections';
import type { Progress } from '#values/progress';
import { Refusal } from '#values/refusal';
import { AccountResults } from './account-results';
import { contestedAccounts } from './contested-accounts';
import { documentWarnings } from './document-warnings';
import { reconcile } from './reconcile';
import type { AccountResult, AccountTask, SettleTask } from './settle-accounts';
import { usageWarnings } from './usage-warnings';
import type { Workforce } from './workforce';

export interface CloseRun {
  readonly log: Log;
  readonly period: Period;
  readonly issueDate?: IsoDate;
  readonly actor: string;
  readonly workforce: Workforce;
  readonly progress?: Progress;
}

export interface Numbered extends Pick<DraftSummary, 'kind' | 'net' | 'vat' | 'total'> {
  readonly account: string;
}

type IssueDates = Pick<SettleTask, 'issueDate' | 'sellerDates'>;

interface Settling {
  readonly dates: IssueDates;
  /** The position at which the period's first run began. */
  readonly firstStart: number;
  readonly late: readonly Head[];
  readonly previous: CloseNotes;
  readonly onlyAccounts?: ReadonlySet<string>;
}

/** Enough to share a commit's cost, and few enough that no thread is left working alone at the end. */
const ACCOUNTS_A_TASK = 100;

/**
 * Settles every account, numbers the documents, accounts for the usage and records the result. Each step can be
 * repeated, so a run that was killed, or that races another, ends as a calm one would. With `onlyAccounts` it picks up
 * those that the finished close left. Gives the documents that this run numbered.
 */
export async function runClose(
  run: CloseRun,
  before: Closes,
  onlyAccounts?: ReadonlySet<string>,
): Promise<PackedList<Numbered>> {
  const { log, period, actor } = run;
  const catalog = await loadCatalog(log);
  const dates = issueDatesOf(run, catalog, before);
  const { issueDate } = dates;
  const started: CloseStarted = { type: 'CloseStarted', effectiveAt: issueDate, data: { period, issueDate } };
  const startRevision = await appendUnlessOvertaken(log, started, before, actor);
  if (startRevision === undefined) return new PackedList();

  const closes = await Closes.read(log);
  const previous = await readNotes(log, closes.finishBefore(period));
  const { revisions, late } = await usageToExamine(log, closes, period);
  const firstStart = closes.positionOfStart(period);
  const results = await settleAll(run, { dates, firstStart, late, previous, onlyAccounts });
  const numbered = await numberInOrder(log, results.unnumbered, actor);

  const startedAt = await momentAt(log, firstStart);
  const { usage, held, strays, unaccounted } = await reconcile(log, {
    period,
    revisions,
    earlierStrays: previous.strays,
    retirements: catalog.retirements,
    results,
    startedAt,
    tariffs: await currentTariffs(log),
  });
  if (isOvertaken(await Closes.read(log), before, period)) return numbered;
  if (unaccounted.length > 0) {
    throw new Refusal(
      `${period} is not closed, because some usage is neither billed nor held:\n${unaccounted.slice(0, 20).join('\n')}`,
    );
  }

  const warnings = await warningsOf(run, closes, results, usage.imported, revisions);
  const notes: CloseNotes = { warnings, parked: results.parked, alerts: results.alerts, strays };
  await writeNotes(log, startRevision, notes, issueDate, actor);
  const summary: CloseSummary = { period, issueDate, ...results.documentTotals(), usage, held };
  const finished: CloseFinished = {
    type: 'CloseFinished',
    effectiveAt: issueDate,
    data: { summary, run: startRevision },
  };
  await appendUnlessOvertaken(log, finished, before, actor);
  return numbered;
}

function issueDatesOf({ log, period, issueDate: asked }: CloseRun, catalog: Catalog, before: Closes): IssueDates {
  const sellers = catalog.sellers.at(-1)?.data.sellers ?? [];
  const sellerDates = sellerDatesOf(sellers, today(log), asked);
  const isAllToday = sellers.length > 0 && sellers.every(({ id }) => sellerDates?.[id] !== undefined);
  const usual = before.firstStartOf(period)?.data.issueDate ?? isoDate(daysOf(period).last + 1);
  return { issueDate: isAllToday ? today(log) : (asked ?? usual), sellerDates };
}

/** Every account is reported on. Only those that are due, and share no number with another, are settled. */
async function settleAll(
  { log, period, actor, workforce, progress }: CloseRun,
  { dates: { issueDate, sellerDates }, firstStart, late, previous, onlyAccounts }: Settling,
): Promise<AccountResults> {
  const contested = await contestedAccounts({ log, period, tariffs: await currentTariffs(log), firstStart });
  const isDue = (account: string): boolean => onlyAccounts?.has(account) ?? true;
  const accounts = await accountTasks(log, late, previous, (account) => isDue(account) && !contested.has(account));
  const parkIfContested = (result: AccountResult): AccountResult => {
    const { account, settlement } = result;
    const reason = contested.get(account);
    if (reason === undefined || settlement || !isDue(account)) return result;
    return { account, parked: reason, held: [], alerts: [] };
  };
  const results = new AccountResults(accounts);
  await workforce.settle(
    chunksOf(accounts, ACCOUNTS_A_TASK).map((batch) => ({ period, issueDate, sellerDates, actor, accounts: batch })),
    (settled) => {
      for (const result of settled) results.add(parkIfContested(result));
      // Workers on other hosts may have stored them.
      log.relyOn(settled.flatMap(({ settlement }) => (settlement ? markOfSettlement(settlement) : [])));
      progress?.(`Settling ${period}`, results.count, accounts.length);
    },
  );
  results.checkComplete();
  return results;
}

async function warningsOf(
  { log, period }: CloseRun,
  closes: Closes,
  { signs }: AccountResults,
  records: number,
  revisions: ReadonlyMap<string, number>,
): Promise<CloseWarning[]> {
  const callsFrom = signs.reduce((first, each) => Math.min(first, each.callsFrom ?? first), Infinity);
  const { first, last } = daysOf(period);
  const ofUsage = await usageWarnings(log, {
    period,
    days: { first: Math.max(first, callsFrom), last: Math.min(last, toDay(today(log)) - 1) },
    records,
    streams: [...revisions.keys()].filter((stream) => stream.startsWith(streams.usageIn(period))),
    previous: closes.finishBefore(period)?.data.summary,
  });
  return [...ofUsage, ...documentWarnings(signs, today(log))];
}

/** Another run has finished this period, or a later one, since we looked. */
function isOvertaken(now: Closes, before: Closes, period: Period): boolean {
  return now.finishes.length > before.finishes.length && now.isClosed(period);
}

function appendUnlessOvertaken(
  log: Log,
  fact: CloseStarted | CloseFinished,
  before: Closes,
  actor: string,
): Promise<number | undefined> {
  const { period } = fact.type === 'CloseStarted' ? fact.data : fact.data.summary;
  return untilUncontested('record the close', async () => {
    const closes = await Closes.read(log);
    if (isOvertaken(closes, before, period)) return undefined;
    return (
      (await log.append<CloseEvent>({ stream: streams.closes, after: closes.tail, facts: [fact] }, actor))?.revision ??
      CONFLICT
    );
  });
}

/** The streams of the periods being closed, and `late` ones of closed periods that have grown since the last close began. */
async function usageToExamine(
  log: Log,
  closes: Closes,
  period: Period,
): Promise<{ revisions: Map<string, number>; late: Head[] }> {
  const lastClosed = closes.finishBefore(period)?.data.summary.period;
  const periodOf = ({ stream }: Head): Period => parseUsageStream(stream).period;
  const grown = await log.heads({
    prefix: streams.allUsage,
    after: lastClosed === undefined ? undefined : closes.firstStartOf(lastClosed)?.position,
  });
  if (lastClosed === undefined)
    return { revisions: revisionsOf(grown.filter((head) => periodOf(head) <= period)), late: [] };

  const late = grown.filter((head) => periodOf(head) <= lastClosed);
  const open = await Promise.all(
    periodsFrom(addPeriods(lastClosed, 1), period).map((each) => log.heads({ prefix: streams.usageIn(each) })),
  );
  return { revisions: revisionsOf([...late, ...open.flat()]), late };
}

function revisionsOf(heads: readonly Head[]): Map<string, number> {
  return new Map(heads.map(({ stream, revision }) => [stream, revision]));
}

async function accountTasks(
  log: Log,
  late: readonly Head[],
  previous: CloseNotes,
  maySettle: (account: string) => boolean,
): Promise<AccountTask[]> {
  const lateStreams = late.map(({ stream }) => parseUsageStream(stream));
  const holders = await holdersOf(log, distinct(lateStreams.map(({ number }) => number)));
  const latePeriods = new Map<string, Period[]>();
  for (const { period, number } of lateStreams) {
    for (const account of holders.get(number) ?? []) entryOf(latePeriods, account, () => []).push(period);
  }
  const parked = new Set(previous.parked.map(({ account }) => account));
  return (await allAccounts(log)).map((account) => ({
    account,
    lateUsage: parked.has(account) ? 'any' : latePeriods.get(account),
    reportOnly: !maySettle(account),
  }));
}

/** Numbers go by account, so they don't depend on which task finished first. */
function numberInOrder(log: Log, unnumbered: PackedList<SettlementStub>, actor: string): Promise<PackedList<Numbered>> {
  return log.asOneRun(async (run) => {
    const numbering = new Numbering(run, actor);
    const numbered = new PackedList<Numbered>();
    for (const stubs of unnumbered.chunks()) {
      await numbering.number(stubs);
      for (const { account, drafts } of stubs)
        for (const { kind, net, vat, total } of drafts) numbered.push({ account, kind, net, vat, total });
    }
    return numbered;
  });
}
