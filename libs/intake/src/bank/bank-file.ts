import { createHash } from 'node:crypto';
import type { BankTransaction } from '#ledger/bank-transaction';

/** A transaction, or the reason why a row or a whole statement was not taken. */
export type BankRow =
  | { readonly line: number; readonly transaction: BankTransaction }
  | { readonly line: number; readonly id: string; readonly reason: string };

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

/**
 * Gives the rows of one statement ids that another statement of the same days gives them too. Rows that are alike in
 * everything are told apart by counting them.
 */
export class Identities {
  private readonly counts = new Map<string, number>();

  identify(row: Unidentified): BankTransaction {
    const { bankAccount, date, amount, reversal, bankReference, payerAccount, customerNumber, account } = row;
    // Two exports of one row may wrap and encode its title differently.
    const title = row.title.toUpperCase().replace(/[^A-Z0-9]/g, '');
    const parties = [bankAccount, payerAccount, customerNumber, account, row.mentionedAccounts];
    const key = digest([date, amount, reversal, bankReference, title, parties]);
    const count = (this.counts.get(key) ?? 0) + 1;
    this.counts.set(key, count);
    return { id: digest([key, count]), ...row };
  }
}
