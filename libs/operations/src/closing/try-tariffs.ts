import { randomUUID } from 'node:crypto';
import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { allAccounts } from '#history/accounts/order-events';
import { currentTariffs } from '#history/tariffs/tariff-catalog';
import { today } from '#history/today';
import { shareOut } from '#platform/threads/share-out';
import { daysInForce, previewPublication } from '#tariff/publication';
import type { TariffDefinition } from '#tariff/schema';
import type { TariffBook } from '#tariff/tariff-book';
import { addPeriods, daysOf, type IsoDate, isoDate, overlaps, type Period } from '#values/calendar';
import { chunksOf } from '#values/collections';
import type { Progress } from '#values/progress';
import { Refusal } from '#values/refusal';
import { Handles } from '../handles';
import { ClosingDesk } from './closing.module';
import { summaryOf, type TrialSummary } from './trial-summary';
import { type AccountTrial, TRYING, type UnbillableAccount } from './try-accounts';

const ACCOUNTS_A_TASK = 100;

export interface TrialRequest {
  readonly period: Period;
  /** Checked tariffs. */
  readonly drafts: readonly TariffDefinition[];
  readonly progress?: Progress;
}

/** What is owed for the period's own services, whichever documents bill them. */
export interface TariffTrial extends TrialSummary {
  readonly period: Period;
  readonly drafts: readonly { readonly tariff: string; readonly validFrom: IsoDate; readonly triedFrom: IsoDate }[];
  /** A close would park them, with the drafts or without. They are in none of the sums. */
  readonly unbillable: readonly UnbillableAccount[];
}

/** The whole base on today's log, against the same with draft tariffs published. It writes nothing. */
export class TryTariffs extends Query<TariffTrial> {
  constructor(readonly request: TrialRequest) {
    super();
  }
}

@Handles(TryTariffs, ClosingDesk, 'job')
export class TryTariffsHandler implements IQueryHandler<TryTariffs> {
  constructor(private readonly log: Log) {}

  async execute({ request }: TryTariffs): Promise<TariffTrial> {
    const { period, progress } = request;
    if (period > addPeriods(today(this.log).slice(0, 7), 12))
      throw new Refusal(`${period} is more than a year ahead. Check the year.`);
    const book = await currentTariffs(this.log);
    const dated = request.drafts.map((draft) => ({ draft, triedFrom: dateToTry(draft, period, book) }));
    const drafts = dated.map(({ draft, triedFrom }) => ({ ...draft, validFrom: triedFrom }));
    const accounts = await allAccounts(this.log);
    const id = randomUUID();
    const tasks = chunksOf(accounts, ACCOUNTS_A_TASK).map((batch) => ({ id, period, drafts, accounts: batch }));
    const trials: AccountTrial[] = [];
    let done = 0;
    await shareOut(this.log, TRYING, tasks, (batch) => {
      trials.push(...batch);
      done = Math.min(done + ACCOUNTS_A_TASK, accounts.length);
      progress?.(`Trying ${period}`, done, accounts.length);
    });
    return {
      period,
      drafts: dated.map(({ draft, triedFrom }) => ({ tariff: draft.id, validFrom: draft.validFrom, triedFrom })),
      ...summaryOf(trials.filter((trial) => 'actual' in trial)),
      unbillable: trials.filter((trial) => 'reason' in trial),
    };
  }
}

/** Next year's prices are tried on last month's usage, so a draft that would miss the period starts with it. */
function dateToTry(draft: TariffDefinition, period: Period, book: TariffBook): IsoDate {
  if (!book.has(draft.id))
    throw new Refusal(
      `No account is on ${draft.id}, which has not been published. A draft takes the id of the tariff that it would change.`,
    );
  previewPublication(draft, book, []);
  const days = daysOf(period);
  return overlaps(daysInForce(draft, book), days) ? draft.validFrom : isoDate(days.first);
}
