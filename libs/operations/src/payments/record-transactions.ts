import { CONFLICT, untilUncontested } from '#event-store/contention';
import type { Log, Tail } from '#event-store/log';
import type { BankEvent, Recognition } from '#history/books/bank-events';
import { streams } from '#history/streams';
import { today } from '#history/today';
import { type BankRow, fingerprintOf } from '#intake/bank/bank-file';
import type { ImportTally, RejectedRow } from '#intake/import-tally';
import type { BankTransaction } from '#ledger/bank-transaction';
import { type CashBook, fromCashBook } from '#projections/books/cash';
import { type Day, toDay } from '#values/calendar';
import { chunksOf, distinct, groupBy } from '#values/collections';
import { objectionToDate } from '#values/days-ahead';

export type FileRow = BankRow & { readonly file: string };

interface Judged {
  readonly transactions: BankTransaction[];
  readonly recognised: Recognition[];
  readonly rejected: RejectedRow[];
  readonly warnings: string[];
}

/** As many of the longest possible transactions as fit in one append. */
const TRANSACTIONS_AN_APPEND = 200;

/** Stores the rows that the log does not have, and counts every row. */
export async function recordTransactions(
  log: Log,
  rows: readonly FileRow[],
  tally: ImportTally,
  { id, actor }: { id: string | undefined; actor: string },
): Promise<void> {
  const chunks = chunksOf(rows, TRANSACTIONS_AN_APPEND);
  await untilUncontested('record the bank transactions', async () => {
    let after: Tail = (await log.read({ stream: streams.bank, last: 1 }))[0];
    const known = await fromCashBook(log, (cash) => new KnownTransactions(cash, rows));
    for (let chunk = chunks[0]; chunk; chunk = chunks[0]) {
      const { transactions, recognised, rejected, warnings } = known.judge(chunk, toDay(today(log)), id);
      const effectiveAt = log.clock().toISOString();
      const facts: BankEvent[] = [];
      if (transactions.length > 0) facts.push({ type: 'TransactionsRecorded', effectiveAt, data: { transactions } });
      if (recognised.length > 0) facts.push({ type: 'TransactionsRecognised', effectiveAt, data: { recognised } });
      if (facts.length > 0) {
        after = await log.append({ stream: streams.bank, after, facts }, actor);
        if (!after) return CONFLICT;
      }
      const skipped = chunk.flatMap((row) => ('skipped' in row ? row.skipped : []));
      tally.rows += chunk.length;
      tally.accepted += transactions.length;
      tally.duplicates += chunk.length - transactions.length - rejected.length - skipped.length;
      for (const reason of skipped) tally.skip(reason);
      for (const row of rejected) tally.reject(row);
      for (const warning of warnings) tally.warn(warning);
      chunks.shift();
    }
    return undefined;
  });
}

/** What the log has of some rows. */
class KnownTransactions {
  private readonly known: Map<string, BankTransaction>;
  /** The ids that rows of the first release have been recognised under. */
  private readonly aliases: Set<string>;
  /** Its other rows, by fingerprint. Each may be recognised once, so it cannot hide a second customer's payment. */
  private readonly former: ReadonlyMap<string, BankTransaction[]>;

  constructor(cash: CashBook, rows: readonly FileRow[]) {
    const transactions = rows.flatMap((row) => ('transaction' in row ? row.transaction : []));
    const ids = transactions.map(({ id }) => id);
    const months = distinct(transactions.map(({ date }) => date.slice(0, 7)));
    this.known = new Map(cash.withIds(ids).map((item) => [item.id, item]));
    this.aliases = new Set(cash.aliasesAmong(ids));
    this.former = groupBy(cash.ofFirstRelease(months), fingerprintOf);
  }

  /** It counts the rows as known from then on. */
  judge(rows: readonly FileRow[], now: Day, importId: string | undefined): Judged {
    const judged: Judged = { transactions: [], recognised: [], rejected: [], warnings: [] };
    for (const row of rows) {
      const { file, line, cells = [] } = row;
      if ('reason' in row) judged.rejected.push({ ...row, cells });
      if (!('transaction' in row) || this.aliases.has(row.transaction.id)) continue;
      const { transaction } = row;
      const id = transaction.bankReference ?? transaction.id;
      const earlier = this.known.get(transaction.id);
      if (earlier) {
        const reason = `the id ${id} already belongs to a payment with other content`;
        if (fingerprintOf(earlier) !== fingerprintOf(transaction))
          judged.rejected.push({ file, line, cells, id, reason });
        continue;
      }
      const former =
        this.former.size > 0 && this.former.get(row.formerFingerprint ?? fingerprintOf(transaction))?.shift();
      const objection = objectionToDate(toDay(transaction.date), now);
      if (former) {
        this.aliases.add(transaction.id);
        judged.recognised.push({ id: former.id, alias: transaction.id });
        const doubt = doubtAbout(former, transaction);
        if (doubt) judged.warnings.push(`${file}: line ${line} is taken for the transaction ${former.id}, ${doubt}`);
      } else if (objection) {
        judged.rejected.push({ file, line, cells, id, reason: objection });
      } else {
        this.known.set(transaction.id, transaction);
        judged.transactions.push({ ...transaction, source: { file, line, import: importId } });
      }
    }
    return judged;
  }
}

function doubtAbout(former: BankTransaction, transaction: BankTransaction): string | undefined {
  const remedy = `withdraw the import of ${former.source?.file ?? 'its file'}, then import the files again`;
  if (former.amount !== transaction.amount)
    return `which was stored as ${former.amount}, not ${transaction.amount}; ${remedy}`;
  const isBlind = former.title + former.payer === '' && transaction.title + transaction.payer !== '';
  return isBlind ? `which was stored with only its date and amount; to have its title and payer, ${remedy}` : undefined;
}
