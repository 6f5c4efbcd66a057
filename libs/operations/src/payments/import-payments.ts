import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { finishPosting } from '#history/accounts/order-events';
import type { ImportedFile } from '#history/imports/import-events';
import { recordImport } from '#history/imports/record-import';
import type { BankLayout } from '#intake/bank/bank-layout';
import { PAYMENT_COLUMNS } from '#intake/bank/payment-row';
import { readBankFile } from '#intake/bank/read-bank-file';
import type { ImportRequest } from '#intake/import-request';
import { type ImportResult, ImportTally } from '#intake/import-tally';
import { digestOfFiles } from '#intake/table/input-file';
import { partsPlaced } from '#ledger/bank-items';
import { fromCashBook } from '#projections/books/cash';
import { type Money, sumMoney } from '#values/money';
import { Bus } from '../bus';
import { Handles } from '../handles';
import { matchesFor } from './match-payments';
import { PaymentsDesk } from './payments.module';
import { type Placement, placeParts } from './place-parts';
import { type FileRow, recordTransactions } from './record-transactions';

export interface PaymentsImported extends ImportResult {
  /** Put on accounts by this run, from these files or from suspense. */
  readonly matched: number;
  /** All that is in suspense now. */
  readonly suspense: { readonly transactions: number; readonly amount: Money };
}

export class ImportPayments extends Command<PaymentsImported> {
  constructor(readonly request: ImportRequest & { readonly layout?: BankLayout }) {
    super();
  }
}

/** Stores the transactions first and matches all of suspense afterwards, so any run finishes an interrupted one. */
@Handles(ImportPayments, PaymentsDesk, 'bulk')
export class ImportPaymentsHandler implements ICommandHandler<ImportPayments> {
  constructor(
    private readonly log: Log,
    private readonly bus: Bus,
  ) {}

  execute(command: ImportPayments): Promise<PaymentsImported> {
    const log = command.request.dryRun ? this.log.overlaid() : this.log;
    return log.asOneRun((run) => this.import(run, command));
  }

  private async import(log: Log, { request }: ImportPayments): Promise<PaymentsImported> {
    // A statement is mended at the bank, not in a file of rejected rows.
    const tally = new ImportTally((row) => row.cells.length > 0 && request.onRejected?.(row));
    const rows: FileRow[] = [];
    const read: ImportedFile[] = [];
    const withFormer = await fromCashBook(log, (cash) => cash.hasFirstRelease());
    for (const file of request.files) {
      const own = await readBankFile(file, { ...request, withFormer, warn: tally.warnerFor(file.name) });
      if (own.length === 0) tally.warn(`${file.name}: the file is empty, or has no transactions`);
      for (const row of own) rows.push({ ...row, file: file.name });
      read.push({ name: file.name, rows: own.length });
    }
    const digest = await digestOfFiles(request.files);
    const importing = { ...request, kind: 'payments', columns: PAYMENT_COLUMNS, read, digest } as const;
    return recordImport(log, importing, tally, async (id) => {
      await recordTransactions(log, rows, tally, { id, actor: request.actor });
      const outcome = await payFromSuspense(log, this.bus.over(log), request);
      const { transactions, amount } = outcome.suspense;
      if (transactions > 0) tally.warn(`In suspense: ${transactions}, for ${amount}. The list of payments says why.`);
      return outcome;
    });
  }
}

async function payFromSuspense(
  log: Log,
  bus: Bus,
  { actor, progress }: ImportRequest,
): Promise<Pick<PaymentsImported, 'matched' | 'suspense'>> {
  await finishPosting(log);
  const matches = [...(await matchesFor(log, await fromCashBook(log, (cash) => cash.toMatch())))];
  const placements = matches.flatMap(([item, match]): Placement[] => {
    if ('reason' in match) return [];
    if ('account' in match) return [{ item, parts: [{ account: match.account, amount: item.amount }] }];
    return [{ item, parts: partsPlaced(item, match.parts)?.missing ?? match.parts }];
  });
  const verdicts = await placeParts(log, bus, placements, { actor, progress });
  const left = await fromCashBook(log, (cash) => cash.items({ status: 'suspense' }));
  return {
    matched: verdicts.filter(({ status }) => status === 'accepted').length,
    suspense: {
      transactions: left.length,
      amount: sumMoney(left.map(({ amount, unassigned }) => unassigned ?? amount)),
    },
  };
}
