import { type IQueryHandler, Query } from '@nestjs/cqrs';
import type { Order } from '#accounts/order-schema';
import { BoundedStore } from '#event-store/bounded-store';
import { Log } from '#event-store/log';
import type { Tenure } from '#history/accounts/number-clashes';
import { momentAt } from '#history/accounts/ownership';
import { catalogAsRecorded } from '#history/catalog';
import { Closes, readNotes } from '#history/closes/close-events';
import { streams } from '#history/streams';
import { shareOut } from '#platform/threads/share-out';
import type { TariffBook } from '#tariff/tariff-book';
import type { Period } from '#values/calendar';
import { chunksOf, sumOf } from '#values/collections';
import { type Money, toMoney } from '#values/money';
import type { Progress } from '#values/progress';
import { Handles } from '../handles';
import { AUDITING } from './audit-accounts';
import { auditCashLedger } from './audit-ledger';
import { AuditDesk } from './audit.module';
import { type Finding, Findings } from './findings';
import { checkNumbers } from './number-check';
import { NumberingCheck } from './numbering-check';
import { checkProjections } from './projection-check';
import type { AuditedRetirement } from './retirement-check';
import { addDrafts, noTotals, SummaryCheck } from './summary-check';
import { checkTwins } from './twin-check';
import { type LastClose, type RecordCounts, UsageCheck } from './usage-check';
import { type Walk, walkLog } from './walk-log';

export interface AuditRequest {
  /** Replays, numbering and counts are then of this period alone. Hashes and seals are always checked whole. */
  readonly period?: Period;
  /** Seals that were kept outside the store. */
  readonly seals?: readonly string[];
  readonly progress?: Progress;
}

export interface AuditReport {
  readonly ok: boolean;
  readonly period?: Period;
  readonly events: number;
  readonly streams: number;
  readonly accounts: number;
  readonly documents: number;
  readonly records: RecordCounts;
  readonly retirements: readonly AuditedRetirement[];
  /** Of invoices, corrections and debit notes. */
  readonly billed: { readonly net: Money; readonly vat: Money; readonly gross: Money };
  /** What the log gives today, oldest first. */
  readonly seals: readonly string[];
  readonly sealsConfirmed: readonly string[];
  readonly findingCount: number;
  readonly findings: readonly Finding[];
}

/** An audit under way: what it covers, and the checks that its steps share. */
interface Audit {
  readonly period: Period | undefined;
  readonly walk: Walk;
  /** Undefined if they cannot be read. */
  readonly closes: Closes | undefined;
  readonly findings: Findings;
  readonly numbering: NumberingCheck;
  readonly usage: UsageCheck;
  readonly billed: ReturnType<typeof noTotals>;
}

/** What the accounts' replays leave for the checks across accounts. */
interface Replayed {
  readonly summaries: SummaryCheck;
  readonly unread: Set<string>;
  readonly paymentOrders: Order[];
  readonly tenures: Tenure[];
}

const ACCOUNTS_A_TASK = 100;

/** Proves that nothing was changed, lost or billed twice. It writes nothing. */
export class AuditStore extends Query<AuditReport> {
  constructor(readonly request: AuditRequest) {
    super();
  }
}

@Handles(AuditStore, AuditDesk, 'job')
export class AuditStoreHandler implements IQueryHandler<AuditStore> {
  constructor(private readonly log: Log) {}

  async execute({ request }: AuditStore): Promise<AuditReport> {
    const { period, progress } = request;
    const findings = new Findings();
    const walk = await walkLog(this.log, findings, progress);
    // Others may go on writing; the audit is of the log as the walk saw it.
    const log = this.log.over(new BoundedStore(this.log.store, walk.position));
    const sealsConfirmed = confirmSeals(request.seals ?? [], walk, findings);

    const numbering = new NumberingCheck(walk.revisions, findings, period);
    const retirements = (await findings.guard('retention', undefined, () => walk.retirements.finish(period))) ?? [];
    const usage = new UsageCheck(walk, period, findings);
    if (retirements.length > 0) usage.countRetired(sumOf(retirements, ({ records }) => records));
    const billed = noTotals();
    await numbering.readSeries(log);
    const catalog = await findings.guard('replay', streams.tariffs, () => catalogAsRecorded(log));
    const closes = await findings.guard('money', streams.closes, () => Closes.read(log));
    if (catalog) {
      const audit: Audit = { period, walk, closes, findings, numbering, usage, billed };
      const replayed = await replayAccounts(this.log, audit, progress);
      await checkMoney(log, audit, replayed);
      await checkUsage(log, audit, replayed, catalog.tariffs.bookAt());
    }

    await checkTwins(this.log, walk, period, findings);
    await checkProjections(this.log, findings);

    return {
      ok: findings.count === 0,
      period,
      events: walk.events,
      streams: walk.streams,
      accounts: walk.accounts.length,
      documents: numbering.documents,
      records: usage.counts,
      retirements,
      billed: { net: toMoney(billed.net), vat: toMoney(billed.vat), gross: toMoney(billed.gross) },
      seals: walk.seals,
      sealsConfirmed,
      findingCount: findings.count,
      findings: findings.kept,
    };
  }
}

/** Gives those of the kept seals that the log still gives. Each of the others is a finding. */
function confirmSeals(kept: readonly string[], walk: Walk, findings: Findings): string[] {
  const seals = kept.map((seal) => seal.trim().toLowerCase());
  for (const seal of seals.filter((each) => !walk.seals.includes(each))) {
    findings.add(
      'seal',
      `does not give the seal ${seal}: the log has been rewritten or cut short since, or the seal is mistyped`,
      { stream: streams.closes },
    );
  }
  return seals.filter((each) => walk.seals.includes(each));
}

/** Takes the whole log, which other threads can open. Each task bounds it for itself. */
async function replayAccounts(whole: Log, audit: Audit, progress?: Progress): Promise<Replayed> {
  const { period, walk, closes, findings, numbering, usage, billed } = audit;
  const { accounts, position } = walk;
  const replayed: Replayed = { summaries: new SummaryCheck(), unread: new Set(), paymentOrders: [], tenures: [] };
  const scope = { period, position, closedThrough: closes?.lastClosed };
  const tasks = chunksOf(accounts, ACCOUNTS_A_TASK).map((chunk) => ({ accounts: chunk, ...scope }));
  let done = 0;
  await shareOut(whole, AUDITING, tasks, (audited) => {
    for (const finding of audited.findings) findings.add(finding.check, finding.message, finding);
    for (const account of audited.unread) replayed.unread.add(account);
    for (const fates of audited.fates) usage.take(fates);
    for (const tenure of audited.tenures) replayed.tenures.push(tenure);
    for (const order of audited.paymentOrders) replayed.paymentOrders.push(order);
    for (const settlement of audited.settlements) {
      numbering.match(settlement);
      replayed.summaries.add(settlement);
      const issued = settlement.drafts.slice(0, settlement.numbers.length);
      addDrafts(
        billed,
        issued.filter((draft) => draft.period === (period ?? draft.period)),
      );
    }
    progress?.('Replaying accounts', Math.min(++done * ACCOUNTS_A_TASK, accounts.length), accounts.length);
  });
  numbering.finish(replayed.unread);
  return replayed;
}

async function checkMoney(log: Log, { period, closes, findings }: Audit, replayed: Replayed): Promise<void> {
  const { summaries, unread, paymentOrders } = replayed;
  if (closes && unread.size === 0) summaries.finish(closes, findings);
  const inLedger = await findings.guard('ledger', streams.bank, () => auditCashLedger(log, paymentOrders, period));
  for (const message of inLedger ?? []) findings.add('ledger', message);
}

async function checkUsage(log: Log, audit: Audit, { tenures, unread }: Replayed, tariffs: TariffBook): Promise<void> {
  const { period, walk, closes, findings, usage } = audit;
  // Orders that are half posted may have given a number to one account and not yet taken it from another.
  const clashing = checkNumbers(walk.isPosting ? [] : tenures, period, findings);
  // Likewise, a close under way may have billed a number's new owner and not yet corrected the old one.
  const isClosing = closes?.events.at(-1)?.type === 'CloseStarted';
  usage.reportDoubleClaims((number) => isClosing && !clashing.has(number));
  const lastClose = closes && (await findings.guard('usage', streams.closes, () => lastCloseIn(log, closes)));
  await usage.finish(log, tariffs, lastClose, unread);
  if (period === undefined) walk.imports.checkAccepted(usage.counts.imported, findings);
}

async function lastCloseIn(log: Log, closes: Closes): Promise<LastClose | undefined> {
  const period = closes.lastClosed;
  if (period === undefined) return undefined;
  const { parked } = await readNotes(log, closes.finishOf(period));
  return {
    period,
    startedAt: await momentAt(log, closes.positionOfStart(period)),
    parked: new Set(parked.map(({ account }) => account)),
  };
}
