import { createHash } from 'node:crypto';
import type { BankTransaction } from '#ledger/bank-transaction';
import type { Row } from '../table/row';

/** A transaction, or the reason why a row or a whole statement was not taken. */
export type BankRow = Omit<Row, 'cells'> & {
  /** Only a row of a table has them. */
  readonly cells?: string[];
} & ({ readonly transaction: BankTransaction } | { readonly id: string; readonly reason: string });

export type Unidentified = Omit<BankTransaction, 'id'>;

const MAX_TEXT_LENGTH = 256;

/** Bank text on one line, short enough for an order. */
export function tidy(text: string): string {
  const line = text.normalize('NFC').replace(/[\s\p{Cc}]+/gu, ' ');
  return line
    .trim()
    .slice(0, MAX_TEXT_LENGTH)
    .replace(/\p{Cs}/gu, '')
    .trimEnd();
}

export function digest(parts: readonly unknown[]): string {
  return createHash('sha256').update(JSON.stringify(parts)).digest('hex').slice(0, 16);
}

/** The same for two exports of one row, though they may wrap and encode its title differently. */
export function fingerprintOf(row: Unidentified): string {
  const { bankAccount, date, amount, reversal, bankReference, payerAccount, customerNumber, account } = row;
  const title = row.title.toUpperCase().replace(/[^A-Z0-9]/g, '');
  const parties = [bankAccount, payerAccount, customerNumber, account, row.mentionedAccounts];
  return digest([date, amount, reversal, bankReference, title, parties]);
}

/**
 * Gives the rows of one statement ids that another statement of the same days gives them too. Rows that are alike in
 * everything are told apart by counting them.
 */
export class Identities {
  private readonly counts = new Map<string, number>();

  identify(row: Unidentified): BankTransaction {
    const fingerprint = fingerprintOf(row);
    const count = (this.counts.get(fingerprint) ?? 0) + 1;
    this.counts.set(fingerprint, count);
    return { id: digest([fingerprint, count]), ...row };
  }
}
