import type { Grosze } from '#values/money';

export interface Customer {
  readonly name: string;
  /** Each debt that is still open. */
  readonly debts: readonly Grosze[];
}

/** All that can say whose a transaction is. */
export interface Clues {
  readonly virtualAccountPrefixes: readonly string[];
  /** Those that exist, of the accounts that files name outright. */
  readonly accounts: ReadonlySet<string>;
  /** Accounts by customer number. */
  readonly customers: ReadonlyMap<string, string>;
  /** Accounts by document number. */
  readonly documents: ReadonlyMap<string, string>;
  /** Ids, by which a number is found in a title however it is spelled. */
  readonly sellers?: readonly string[];
  /** By document number. */
  readonly totals?: ReadonlyMap<string, Grosze>;
  /** Document numbers by KSeF number. */
  readonly ksefNumbers?: ReadonlyMap<string, string>;
  /** The accounts that have had each phone number. */
  readonly phones?: ReadonlyMap<string, readonly string[]>;
  /** The accounts that each bank account has paid for. */
  readonly payers?: ReadonlyMap<string, readonly string[]>;
  /** By account. */
  readonly billed?: ReadonlyMap<string, Customer>;
}
