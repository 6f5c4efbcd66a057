import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { StoreFailure } from '#event-store/store-failure';
import { Closes } from '#history/closes/close-events';
import { type ImportKind, noteOnImport } from '#history/imports/import-events';
import {
  findImport,
  importEntries,
  type ImportEntry,
  lastImportNumber,
  numberedImports,
} from '#history/imports/import-register';
import { today } from '#history/today';
import { addPeriods, type Period, periodsFrom } from '#values/calendar';
import { type Money, negated, sumMoney } from '#values/money';
import type { Progress } from '#values/progress';
import { checkedReason } from '#values/reason';
import { messageOf } from '#values/refusal';
import { someOf } from '#values/words';
import { Handles } from '../handles';
import { ImportsDesk } from './imports.module';
import { withdrawOrderImport } from './withdraw-orders';
import { withdrawPayments } from './withdraw-payments';
import { withdrawUsage } from './withdraw-usage';
import { documentsTouched, stillToBill } from './withdrawal-effect';
import { type TakenBack } from './withdrawing';

const WITHDRAW = { usage: withdrawUsage, orders: withdrawOrderImport, payments: withdrawPayments };

const MOST_LISTED = 100;
/** Each is settled twice, over its whole past. */
const MOST_ACCOUNTS_PRICED = 200;
const IMPORTS_A_READ = 2000;

export interface WithdrawRequest {
  readonly id: string;
  readonly reason: string;
  readonly actor: string;
  readonly dryRun?: boolean;
  readonly progress?: Progress;
}

export interface ImportTakenBack {
  readonly id: string;
  readonly kind: ImportKind;
  readonly files: readonly string[];
  readonly status: 'withdrawn' | 'unchanged';
  readonly dryRun: boolean;
  /** All of the following are of this run: after an interrupted one, of what was left. */
  readonly rows: number;
  readonly accountCount: number;
  /** The first hundred, as with `documents`. */
  readonly accounts: readonly string[];
  readonly closedPeriods: readonly Period[];
  /** Those that the next close may have to correct. */
  readonly documentCount: number;
  readonly documents: readonly string[];
  /** The sum of the bank transactions. */
  readonly amount?: Money;
  /** In a dry run over up to 200 accounts: how the gross total that is yet to be billed through a period would move. */
  readonly billing?: { readonly through: Period; readonly change: Money };
  readonly warnings: readonly string[];
}

/** Takes back all that an import added, by new events, and frees its ids. Safe to repeat, and to race. */
export class WithdrawImport extends Command<ImportTakenBack> {
  constructor(readonly request: WithdrawRequest) {
    super();
  }
}

@Handles(WithdrawImport, ImportsDesk, 'bulk')
export class WithdrawImportHandler implements ICommandHandler<WithdrawImport> {
  constructor(private readonly log: Log) {}

  execute({ request }: WithdrawImport): Promise<ImportTakenBack> {
    const log = request.dryRun ? this.log.overlaid() : this.log;
    return log.asOneRun((run) => this.withdraw(run, request));
  }

  private async withdraw(log: Log, request: WithdrawRequest): Promise<ImportTakenBack> {
    const { id, actor, dryRun = false, progress } = request;
    const reason = checkedReason(request.reason);
    const { origin, entry } = await findImport(log, id);
    const { kind, files } = entry;

    let begun: Promise<unknown> | undefined;
    const begin = async (): Promise<void> => {
      await (begun ??= noteOnImport(log, id, { type: 'WithdrawalStarted', data: { reason } }, actor));
    };
    const taken = await WITHDRAW[kind]({ log, origin, reason, actor, progress, begin });
    const isUnchanged = entry.withdrawn && !begun;
    if (!isUnchanged) {
      await begin();
      await noteOnImport(log, id, { type: 'ImportWithdrawn', data: { kind, rows: taken.rows } }, actor);
    }

    const { lastClosed } = await Closes.read(log);
    const closedPeriods = closedAmong(kind, taken, lastClosed);
    const documents = kind === 'payments' ? [] : await documentsTouched(log, taken.accounts, closedPeriods);
    const warnings = [...taken.warnings, ...(taken.rows > 0 ? await overlapWarnings(log, entry) : [])];
    const isPriced =
      dryRun && kind !== 'payments' && taken.accounts.size > 0 && taken.accounts.size <= MOST_ACCOUNTS_PRICED;
    const billing = isPriced ? await this.billingChange(log, taken, lastClosed, warnings) : undefined;
    return {
      id,
      kind,
      files,
      status: isUnchanged ? 'unchanged' : 'withdrawn',
      dryRun,
      rows: taken.rows,
      accountCount: taken.accounts.size,
      accounts: [...taken.accounts.keys()].sort().slice(0, MOST_LISTED),
      closedPeriods,
      documentCount: documents.length,
      documents: documents.slice(0, MOST_LISTED),
      amount: taken.amount,
      billing,
      warnings,
    };
  }

  /** Through the next period to close, or the last that the rows lie in, unless that is yet to come. */
  private async billingChange(
    preview: Log,
    { accounts, periods }: TakenBack,
    lastClosed: Period | undefined,
    warnings: string[],
  ): Promise<ImportTakenBack['billing']> {
    const begun = [...periods].filter((period) => period <= today(preview));
    const through = [...begun, ...(lastClosed ? [addPeriods(lastClosed, 1)] : [])].sort().at(-1);
    if (through === undefined) return undefined;
    try {
      const before = await stillToBill(this.log, accounts.keys(), through);
      return { through, change: sumMoney([await stillToBill(preview, accounts.keys(), through), negated(before)]) };
    } catch (error) {
      if (error instanceof StoreFailure) throw error;
      // The import may be the very reason why an account cannot be billed.
      warnings.push(`The change in money cannot be worked out: ${messageOf(error)}`);
      return undefined;
    }
  }
}

/** An order bears on every period from its own on. */
function closedAmong(kind: ImportKind, { periods }: TakenBack, lastClosed: Period | undefined): Period[] {
  if (lastClosed === undefined) return [];
  const closed = [...periods].filter((period) => period <= lastClosed).sort();
  return kind === 'orders' && closed[0] ? periodsFrom(closed[0], lastClosed) : closed;
}

/** A duplicate is not stored, so a row that a later import also had goes with the import that stored it. */
async function overlapWarnings(log: Log, { id, kind }: ImportEntry): Promise<string[]> {
  const last = await lastImportNumber(log);
  const overlapping: string[] = [];
  for (let from = (Number(id) || 0) + 1; from <= last; from += IMPORTS_A_READ) {
    const later = (await numberedImports(log, from, from + IMPORTS_A_READ - 1)).filter((each) => each.kind === kind);
    for (const entry of await importEntries(log, later))
      if (entry.duplicates && !entry.withdrawn) overlapping.push(`${entry.id} (${someOf(entry.files, 2)})`);
  }
  if (overlapping.length === 0) return [];
  return [
    `Later imports had duplicates, which may be rows of this one and go with it. To keep those, repeat import ${someOf(overlapping)}.`,
  ];
}
