import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Order } from '#accounts/order-schema';
import type { Document } from '#billing/document';
import { Log } from '#event-store/log';
import type { Period } from '#values/calendar';
import { distinct } from '#values/collections';
import { type Grosze, type Money, toGrosze, toMoney } from '#values/money';
import { openAccountFile } from '../accounts/account-file';
import { loadCatalog } from '../catalog';
import { Closes, readNotes } from '../closing/close-events';
import { auditLedger } from '../finance/audit-ledger';
import type { Progress } from '../progress';
import { streams } from '../streams';
import { auditAccount } from './audit-account';
import { BoundedStore } from './bounded-store';
import { type Finding, Findings } from './findings';
import { NumberingCheck } from './numbering-check';
import { SummaryCheck } from './summary-check';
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
  /** Of invoices, corrections and debit notes. */
  readonly billed: { readonly net: Money; readonly vat: Money; readonly gross: Money };
  /** What the log gives today, oldest first. */
  readonly seals: readonly string[];
  readonly sealsConfirmed: readonly string[];
  readonly findingCount: number;
  readonly findings: readonly Finding[];
}

/** Proves that nothing was changed, lost or billed twice. It writes nothing. */
export class AuditStore extends Query<AuditReport> {
  constructor(readonly request: AuditRequest) {
    super();
  }
}

@QueryHandler(AuditStore)
export class AuditStoreHandler implements IQueryHandler<AuditStore> {
  constructor(private readonly log: Log) {}

  async execute({ request }: AuditStore): Promise<AuditReport> {
    const { period, progress } = request;
    const findings = new Findings();
    const walk = await walkLog(this.log, findings, progress);
    // Others may go on writing; the audit is of the log as the walk saw it.
    const log = this.log.over(new BoundedStore(this.log.store, walk.position));

    const seals = (request.seals ?? []).map((seal) => seal.trim().toLowerCase());
    for (const seal of seals.filter((kept) => !walk.seals.includes(kept))) {
      findings.add(
        'seal',
        `does not give the seal ${seal}: the log has been rewritten or cut short since, or the seal is mistyped`,
        { stream: streams.closes },
      );
    }

    const numbering = new NumberingCheck(walk.heads, findings, period);
    const summaries = new SummaryCheck();
    const usage = new UsageCheck(walk.heads.values(), period, findings);
    const [accounts, unread, billed] = [accountsIn(walk), new Set<string>(), { net: 0, vat: 0, total: 0 }];
    await numbering.readSeries(log);
    const catalog = await findings.guard('replay', streams.tariffs, () => loadCatalog(log));
    if (catalog) {
      const read = { documents: [] as Document[], orders: [] as Order[] };
      for (const [index, account] of accounts.entries()) {
        const documents = await findings.guard('replay', streams.billing(account), async () => {
          const file = await openAccountFile(log, account);
          await auditAccount({ log, catalog, period, findings, numbering, usage }, file);
          summaries.add(file.history);
          for (const order of file.orders) read.orders.push(order);
          return file.history.flatMap((entry) => entry.documents);
        });
        if (!documents) unread.add(account);
        for (const document of documents ?? [])
          if (document.period === (period ?? document.period)) read.documents.push(document);
        if (index % 100 === 0) progress?.('Replaying accounts', index, accounts.length);
      }
      for (const document of read.documents) addTo(billed, document);
      numbering.finish(unread);
      if (unread.size === 0)
        await findings.guard('money', streams.closes, async () => summaries.finish(await Closes.read(log), findings));
      const inLedger = await findings.guard('ledger', streams.bank, () => auditLedger(log, period, read));
      for (const message of inLedger ?? []) findings.add('ledger', message);
      const lastClose = await findings.guard('usage', streams.closes, () => lastCloseIn(log));
      await usage.finish(log, catalog.tariffs.bookAt(), lastClose, unread);
      if (period === undefined && usage.counts.imported < walk.recordsAccepted) {
        findings.add(
          'usage',
          `says that ${walk.recordsAccepted} records were accepted, but ${usage.counts.imported} are in the log`,
          { stream: streams.imports },
        );
      }
    }

    return {
      ok: findings.count === 0,
      period,
      events: walk.events,
      streams: walk.heads.size,
      accounts: accounts.length,
      documents: numbering.documents,
      records: usage.counts,
      billed: { net: toMoney(billed.net), vat: toMoney(billed.vat), gross: toMoney(billed.total) },
      seals: walk.seals,
      sealsConfirmed: seals.filter((kept) => walk.seals.includes(kept)),
      findingCount: findings.count,
      findings: findings.kept,
    };
  }
}

/** One whose orders are gone is still found by its settlements. */
function accountsIn({ heads }: Walk): string[] {
  const prefixes = [streams.account(''), streams.billing('')];
  return distinct(
    [...heads.keys()].flatMap((stream) =>
      prefixes.flatMap((prefix) => (stream.startsWith(prefix) ? stream.slice(prefix.length) : [])),
    ),
  );
}

function addTo(sums: Record<'net' | 'vat' | 'total', Grosze>, document: Document): void {
  if (document.kind !== 'statement')
    for (const field of ['net', 'vat', 'total'] as const) sums[field] += toGrosze(document[field]);
}

async function lastCloseIn(log: Log): Promise<LastClose | undefined> {
  const closes = await Closes.read(log);
  const period = closes.lastClosed;
  if (period === undefined) return undefined;
  const { parked } = await readNotes(log, closes.finishOf(period));
  return {
    period,
    startedAt: closes.firstStartOf(period)?.position ?? 0,
    parked: new Set(parked.map(({ account }) => account)),
  };
}
