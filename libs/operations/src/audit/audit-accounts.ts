import type { Order } from '#accounts/order-schema';
import type { Document } from '#billing/document';
import type { Log } from '#event-store/log';
import { factsAt, latestRevisions, openAccountFile } from '#history/accounts/account-file';
import type { Tenure } from '#history/accounts/number-clashes';
import { paymentOrdersAmong } from '#history/books/load-books';
import { catalogAsRecorded } from '#history/catalog';
import type { SettledEntry } from '#history/documents/billing-events';
import { type SettlementStub, stubOf } from '#history/documents/numbering';
import { LOG_OPENER } from '#history/open-log';
import { streams } from '#history/streams';
import type { Job } from '#platform/threads/crew';
import type { Period } from '#values/calendar';
import { auditDocumentsLedger } from './audit-ledger';
import { BoundedStore } from '#event-store/bounded-store';
import { type Finding, Findings } from './findings';
import { tenuresOf } from './number-check';
import { replayAccount } from './replay-account';
import type { AccountFates } from './usage-check';

export interface AuditTask {
  readonly accounts: readonly string[];
  readonly period: Period | undefined;
  /** Where in the log the audit ends. */
  readonly position: number;
  readonly closedThrough: Period | undefined;
}

/** A settlement, as far as the checks across accounts need it. */
export interface AuditedSettlement extends SettlementStub {
  readonly period: Period;
  readonly isCorrection: boolean;
  /** None if its run was interrupted. */
  readonly numbers: readonly string[];
}

export interface AccountsAudited {
  readonly findings: readonly Finding[];
  /** Accounts that could not be read or replayed, which is among the findings. */
  readonly unread: string[];
  readonly settlements: AuditedSettlement[];
  readonly fates: AccountFates[];
  /** By today's orders and tariffs. */
  readonly tenures: Tenure[];
  readonly paymentOrders: Order[];
}

export const AUDITING: Job<AuditTask, AccountsAudited> = {
  file: __filename,
  opener: LOG_OPENER,
  run: auditAccounts,
  tasksWorthAThread: 10,
};

/** All the checks that need only one account at a time. */
export async function auditAccounts(whole: Log, task: AuditTask): Promise<AccountsAudited> {
  const { period, closedThrough } = task;
  const log = whole.over(new BoundedStore(whole.store, task.position));
  const catalog = await catalogAsRecorded(log);
  const findings = new Findings(Infinity);
  const audited: AccountsAudited = {
    findings: findings.kept,
    unread: [],
    settlements: [],
    fates: [],
    tenures: [],
    paymentOrders: [],
  };
  const isInScope = (document: Document): boolean => document.period === (period ?? document.period);

  const audit = async (account: string): Promise<true> => {
    const file = await openAccountFile(log, account);
    for (const entry of file.history) audited.settlements.push(auditedSettlement(account, entry));
    for (const order of paymentOrdersAmong(file.orders)) audited.paymentOrders.push(order);
    for (const fates of await replayAccount({ log, catalog, period, findings }, file))
      audited.fates.push({ account, ...fates });
    const documents = file.history.flatMap((entry) => entry.documents).filter(isInScope);
    for (const message of auditDocumentsLedger(documents, file.orders, closedThrough))
      findings.add('ledger', `does not post cleanly: ${message}`, { stream: streams.billing(account) });
    const { timeline } = factsAt(file, catalog, latestRevisions(file, catalog));
    for (const tenure of tenuresOf(account, timeline)) audited.tenures.push(tenure);
    return true;
  };
  for (const account of task.accounts)
    if (!(await findings.guard('replay', streams.billing(account), () => audit(account)))) audited.unread.push(account);
  return audited;
}

function auditedSettlement(account: string, entry: SettledEntry): AuditedSettlement {
  const { request, documents, event } = entry;
  return {
    period: request.period,
    isCorrection: request.correction !== undefined,
    numbers: documents.map(({ number }) => number),
    ...stubOf(account, event, entry),
  };
}
