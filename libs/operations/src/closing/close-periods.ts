import { join, resolve } from 'node:path';
import { Command, type ICommandHandler } from '@nestjs/cqrs';
import type { DocumentKind } from '#billing/document';
import type { SellerSetting } from '#billing/seller';
import { Log } from '#event-store/log';
import { configureSellers } from '#history/catalog';
import { type CloseNotes, Closes, type CloseSummary, readNotes } from '#history/closes/close-events';
import { sealCloses } from '#history/closes/seal';
import { checkIssueDate } from '#history/documents/issue-dates';
import { issuesIn } from '#history/documents/load-documents';
import { adoptTodaysEdition, publishedTariffs } from '#history/tariffs/tariff-catalog';
import { today } from '#history/today';
import { PackedList } from '#platform/packed-list';
import { daysOf, type IsoDate, type Period, periodOf, periodsFrom, toDay } from '#values/calendar';
import type { Money } from '#values/money';
import type { Progress } from '#values/progress';
import { Refusal } from '#values/refusal';
import { Bus } from '../bus';
import { Handles } from '../handles';
import { ClosingDesk } from './closing.module';
import { type KsefSummary, withKsefSummary } from './ksef-summary';
import { leftUnnumbered } from './left-unnumbered';
import { type CloseRun, type Numbered, runClose } from './run-close';
import { firstUnclosedActivity } from './unclosed-activity';
import { localWorkforce, type Workforce } from './workforce';

export interface CloseRequest {
  readonly first: Period;
  readonly last: Period;
  readonly actor: string;
  readonly dryRun?: boolean;
  /** Nothing is issued if a dry run has warnings. */
  readonly strict?: boolean;
  /** By default the day after each period, or today for a seller that says so. */
  readonly issueDate?: IsoDate;
  /** Recorded first, if they differ from the last ones. */
  readonly sellers?: readonly SellerSetting[];
  /** Where PDFs go; without it none are printed. */
  readonly outDir?: string;
  readonly itemised?: boolean;
  readonly workforce?: Workforce;
  readonly progress?: Progress;
}

export interface PeriodClosed extends CloseSummary, Omit<CloseNotes, 'strays'> {
  readonly status: 'closed' | 'already-closed' | 'dry-run' | 'refused';
  /** How many of the period's documents this run issued. */
  readonly issued: number;
  readonly seal?: string;
  readonly pdfFolder?: string;
  /** On the last period, if a seller uses KSeF: all that then waits for it, of any close. */
  readonly ksef?: KsefSummary;
  /** What a dry run would issue. */
  readonly drafts?: readonly { account: string; kind: DocumentKind; net: Money; vat: Money; total: Money }[];
}

export class ClosePeriods extends Command<{ periods: PeriodClosed[] }> {
  constructor(readonly request: CloseRequest) {
    super();
  }
}

@Handles(ClosePeriods, ClosingDesk, 'job')
export class ClosePeriodsHandler implements ICommandHandler<ClosePeriods> {
  constructor(
    private readonly log: Log,
    private readonly bus: Bus,
  ) {}

  async execute({ request }: ClosePeriods): Promise<{ periods: PeriodClosed[] }> {
    checkDates(request, today(this.log));
    if (request.strict) {
      const trial = await this.log.asOneRun((log) => this.close(log, { ...request, dryRun: true }));
      const isOpen = ({ status }: PeriodClosed): boolean => status === 'dry-run';
      if (trial.periods.some((each) => isOpen(each) && each.warnings.length > 0))
        return { periods: trial.periods.map((each) => (isOpen(each) ? { ...each, status: 'refused' } : each)) };
      if (request.dryRun) return trial;
    }
    return this.log.asOneRun((log) => this.close(log, request));
  }

  private async close(stored: Log, request: CloseRequest): Promise<{ periods: PeriodClosed[] }> {
    const { first, last, actor, dryRun, issueDate, sellers } = request;
    // A dry run is the real thing on a log whose appends stay in memory.
    const log = dryRun ? stored.overlaid() : stored;
    const workforce = (!dryRun && request.workforce) || localWorkforce(log, this.bus);
    await publishedTariffs(log, actor);
    await adoptTodaysEdition(log, actor);
    if (sellers) await configureSellers(log, sellers, actor);

    const periods: PeriodClosed[] = [];
    for (const period of periodsFrom(first, last)) {
      periods.push(await closeOne({ log, period, issueDate, actor, workforce, progress: request.progress }, request));
    }
    return { periods: await withKsefSummary(periods, log, issueDate) };
  }
}

function checkDates({ first, last, dryRun, issueDate }: CloseRequest, now: IsoDate): void {
  if (first > last) throw new Refusal(`${first} comes after ${last}.`);
  if (!dryRun && last >= periodOf(toDay(now)))
    throw new Refusal(`${last} has not ended yet. A dry run shows how it stands so far.`);
  if (issueDate !== undefined && toDay(issueDate) < daysOf(last).last)
    throw new Refusal(`The documents of ${last} cannot be dated ${issueDate}, before its last day.`);
  checkIssueDate(issueDate, now);
}

async function closeOne(run: CloseRun, request: CloseRequest): Promise<PeriodClosed> {
  const { log, period, actor } = run;
  const { dryRun = false, outDir, itemised } = request;
  const before = await closeEarlier(run, dryRun);
  const unfinished = period === before.lastClosed ? await unfinishedAccounts(log, before, period) : [];
  let numbered = new PackedList<Numbered>();
  if (!before.isClosed(period)) numbered = await runClose(run, before);
  else if (unfinished.length > 0) numbered = await runClose(run, before, new Set(unfinished));

  const closes = dryRun ? await Closes.read(log) : await sealCloses(log, actor);
  const finish = closes.finishOf(period);
  const { strays, ...notes } = await readNotes(log, finish);
  const wasClosed = before.isClosed(period) && unfinished.length === 0;
  const result = { ...(finish?.data.summary ?? nothingIn(period)), ...notes };
  if (dryRun && !wasClosed) return { status: 'dry-run', ...result, issued: 0, drafts: [...numbered] };

  const pdfFolder = dryRun || outDir === undefined ? undefined : await printPeriod(run, outDir, itemised);
  const issued = numbered.length;
  return { status: wasClosed ? 'already-closed' : 'closed', ...result, issued, seal: closes.sealOf(finish), pdfFolder };
}

/** Those for which a closed period is run again. Any run also numbers what others have left. */
async function unfinishedAccounts(log: Log, closes: Closes, period: Period): Promise<string[]> {
  const { parked } = await readNotes(log, closes.finishOf(period));
  return parked.length > 0 ? parked.map(({ account }) => account) : leftUnnumbered(log, closes, period);
}

/** Refuses to pass over a period with activity. A dry run closes it, in its own memory. */
async function closeEarlier(run: CloseRun, dryRun: boolean): Promise<Closes> {
  for (;;) {
    const closes = await Closes.read(run.log);
    const earlier = await firstUnclosedActivity(run.log, closes, run.period);
    if (earlier === undefined) return closes;
    if (!dryRun)
      throw new Refusal(
        `${earlier} has activity and is not closed. Close it first, or close ${earlier}..${run.period}.`,
      );
    await runClose({ ...run, period: earlier, issueDate: undefined }, closes);
  }
}

/** Prints all of the period's documents, so that a rerun mends a folder that a crash left incomplete. */
async function printPeriod(
  { log, period, actor, workforce, progress }: CloseRun,
  outDir: string,
  itemised?: boolean,
): Promise<string | undefined> {
  const numbers: string[] = [];
  for await (const issues of issuesIn(log, period)) for (const { data } of issues) numbers.push(data.number);
  if (numbers.length === 0) return undefined;
  await workforce.print({ numbers, outDir: resolve(outDir), itemised, actor }, progress);
  return join(resolve(outDir), period);
}

/** For a period that a later close passed over. */
function nothingIn(period: Period): CloseSummary {
  const usage = { imported: 0, billed: 0, held: 0, parked: 0, late: 0 };
  return { period, issueDate: '', documents: 0, net: '0.00', vat: '0.00', gross: '0.00', byKind: [], usage, held: [] };
}
