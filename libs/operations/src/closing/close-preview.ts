import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { Closes, type CloseSummary } from '#history/closes/close-events';
import { issuesIn } from '#history/documents/load-documents';
import { accountEntries } from '#projections/directory/account-entries';
import { addPeriods, type Period } from '#values/calendar';
import { compareText, distinct } from '#values/collections';
import { type Grosze, type Money, toGrosze, toMoney } from '#values/money';
import { Bus } from '../bus';
import { Handles } from '../handles';
import { ClosePeriods, type CloseRequest, type PeriodClosed } from './close-periods';
import { ClosingDesk } from './closing.module';

/** The gross total of an account's documents, prepaid statements included. Null where it has none. */
export interface AccountChange {
  readonly account: string;
  readonly name: string;
  readonly previous: Money | null;
  readonly current: Money | null;
  readonly change: Money;
}

export interface ClosePreview {
  readonly close: Omit<PeriodClosed, 'drafts'>;
  /** The close of the month before, if there was one. */
  readonly previous?: CloseSummary;
  /** How many accounts have a document in either period. */
  readonly accounts: number;
  /** The thousand largest, up or down. */
  readonly changes: readonly AccountChange[];
}

type Amount = { readonly account: string; readonly total: Money };

const MOST_CHANGES = 1000;

/** A dry run, set beside the month before account by account. It writes nothing. */
export class PreviewClose extends Query<ClosePreview> {
  constructor(readonly request: Pick<CloseRequest, 'actor' | 'sellers' | 'progress'> & { readonly period: Period }) {
    super();
  }
}

@Handles(PreviewClose, ClosingDesk, 'job')
export class PreviewCloseHandler implements IQueryHandler<PreviewClose> {
  constructor(
    private readonly log: Log,
    private readonly bus: Bus,
  ) {}

  async execute({ request: { period, ...request } }: PreviewClose): Promise<ClosePreview> {
    const before = addPeriods(period, -1);
    const closes = await Closes.read(this.log);
    // A month before that is still open is dry-run too, which the period's own dry run would do anyway.
    const first = closes.isClosed(before) ? period : before;
    const { periods } = await this.bus.execute(new ClosePeriods({ ...request, first, last: period, dryRun: true }));
    const [{ drafts, ...close }, dryRunBefore] = periods.reverse() as [PeriodClosed, PeriodClosed?];

    const previous = await this.totals(before, dryRunBefore?.drafts);
    const current = await this.totals(period, drafts);
    const changes = distinct([...previous.keys(), ...current.keys()])
      .map((account) => ({ account, change: (current.get(account) ?? 0) - (previous.get(account) ?? 0) }))
      .sort((a, b) => Math.abs(b.change) - Math.abs(a.change) || compareText(a.account, b.account));
    const largest = changes.slice(0, MOST_CHANGES);
    const entries = await accountEntries(
      this.log,
      largest.map(({ account }) => account),
    );
    const moneyOf = (total: Grosze | undefined): Money | null => (total === undefined ? null : toMoney(total));
    return {
      close,
      previous: closes.finishOf(before)?.data.summary,
      accounts: changes.length,
      changes: largest.map(({ account, change }, index) => ({
        account,
        name: entries[index]?.entry.name ?? '',
        previous: moneyOf(previous.get(account)),
        current: moneyOf(current.get(account)),
        change: toMoney(change),
      })),
    };
  }

  /** What the period has issued already, and what it would. */
  private async totals(period: Period, drafts: readonly Amount[] = []): Promise<Map<string, Grosze>> {
    const totals = new Map<string, Grosze>();
    const add = ({ account, total }: Amount): unknown =>
      totals.set(account, (totals.get(account) ?? 0) + toGrosze(total));
    for await (const issues of issuesIn(this.log, period)) issues.forEach(({ data }) => add(data));
    drafts.forEach(add);
    return totals;
  }
}
