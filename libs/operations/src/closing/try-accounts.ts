import { timelineOf } from '#accounts/evolve';
import type { Timeline } from '#accounts/timeline';
import { type AccountRevenue, leavesTheSame, revenueIn } from '#billing/draft-effect';
import { rewardsPunctuality } from '#billing/owed/account-standing';
import type { UsageSource } from '#billing/owed/rate-period';
import { firstPeriodOf, usageNeeded } from '#billing/reopening';
import type { Start } from '#billing/resuming';
import { issuedIn } from '#billing/settlement';
import type { Log } from '#event-store/log';
import { StoreFailure } from '#event-store/store-failure';
import { openAccountFile } from '#history/accounts/account-file';
import { loadUsage } from '#history/accounts/account-usage';
import type { OrderAccepted } from '#history/accounts/order-events';
import { Starts } from '#history/accounts/starts';
import { LOG_OPENER } from '#history/open-log';
import { Retirements } from '#history/retention/retirements';
import { streams } from '#history/streams';
import { currentTariffs } from '#history/tariffs/tariff-catalog';
import type { Job } from '#platform/threads/crew';
import type { UsageRecord } from '#rating/usage-record';
import type { TariffDefinition } from '#tariff/schema';
import { Tariff } from '#tariff/tariff';
import type { TariffBook } from '#tariff/tariff-book';
import { type Period, toDay } from '#values/calendar';
import { entryOf } from '#values/collections';
import { messageOf } from '#values/refusal';

export interface TrialTask {
  /** The same for all the tasks of one trial. */
  readonly id: string;
  readonly period: Period;
  readonly drafts: readonly TariffDefinition[];
  readonly accounts: readonly string[];
}

export interface TriedAccount {
  readonly account: string;
  readonly actual: AccountRevenue;
  readonly supposed: AccountRevenue;
}

export interface UnbillableAccount {
  readonly account: string;
  readonly reason: string;
}

export type AccountTrial = TriedAccount | UnbillableAccount;

export const TRYING: Job<TrialTask, AccountTrial[]> = {
  file: __filename,
  opener: LOG_OPENER,
  run: tryAccounts,
  tasksWorthAThread: 10,
};

interface Trial {
  readonly id: string;
  readonly actual: TariffBook;
  readonly supposed: TariffBook;
  readonly isCarrySame: boolean;
  readonly starts: Starts;
}

/** A thread compiles the drafts, and looks for late usage, once for all its tasks. */
let lastTrial: Trial | undefined;

async function trialOf(log: Log, { id, period, drafts }: TrialTask): Promise<Trial> {
  if (lastTrial?.id === id) return lastTrial;
  (await Retirements.read(log)).refuseIfFrozen(period);
  const actual = await currentTariffs(log);
  const supposed = actual.with(...drafts.map((draft) => new Tariff(draft)));
  const isCarrySame = drafts.every((draft) =>
    leavesTheSame(actual.on(draft.id, toDay(draft.validFrom)).definition, draft),
  );
  return (lastTrial = { id, actual, supposed, isCarrySame, starts: await Starts.read(log) });
}

/** Works the period out for each account, without the drafts and with them. */
export async function tryAccounts(log: Log, task: TrialTask): Promise<AccountTrial[]> {
  const trial = await trialOf(log, task);
  const tried = task.accounts.map((account) =>
    tryAccount(log, trial, task, account).catch((error: unknown) => {
      if (error instanceof StoreFailure) throw error;
      return { account, reason: messageOf(error) };
    }),
  );
  return (await Promise.all(tried)).flat();
}

async function tryAccount(
  log: Log,
  trial: Trial,
  { period, drafts }: TrialTask,
  account: string,
): Promise<TriedAccount | []> {
  const orders = (await log.read<OrderAccepted>(streams.account(account))).map(({ data }) => data.order);
  const first = firstPeriodOf(orders);
  if (first === undefined || first > period) return [];
  const startOf = async (timeline: Timeline, tariffs: TariffBook): Promise<Start> =>
    (await trial.starts.of({ account, orders, timeline, tariffs }, period)) ?? { from: first, carried: [] };

  const timeline = timelineOf(orders, trial.actual);
  const isTouched = timeline.subscriptions.some(({ tariff }) => drafts.some(({ id }) => id === tariff));
  const supposedTimeline = isTouched ? timelineOf(orders, trial.supposed) : timeline;
  const start = await startOf(timeline, trial.actual);
  const supposedStart = isTouched && !trial.isCarrySame ? await startOf(supposedTimeline, trial.supposed) : start;
  const needed = [
    ...usageNeeded(timeline, start.from, period),
    ...usageNeeded(supposedTimeline, supposedStart.from, period),
  ];
  const eachOnce = new Map(needed.map((stream) => [stream.period + stream.number, stream]));
  const usage = decodedOnce((await loadUsage(log, [...eachOnce.values()])).source);

  const needsDocuments = rewardsPunctuality(timeline, trial.supposed);
  const issued = needsDocuments ? issuedIn((await openAccountFile(log, account)).history) : [];

  const actual = revenueIn(period, { timeline, tariffs: trial.actual, usage, issued }, start);
  if (!isTouched) return { account, actual, supposed: actual };
  const supposed = revenueIn(
    period,
    { timeline: supposedTimeline, tariffs: trial.supposed, usage, issued },
    supposedStart,
  );
  return { account, actual, supposed };
}

function decodedOnce(source: UsageSource): UsageSource {
  const decoded = new Map<string, readonly UsageRecord[]>();
  return (period, number) => entryOf(decoded, period + number, () => source(period, number));
}
