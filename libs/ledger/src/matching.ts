import { documentNumbersIn } from '#billing/document-number';
import { distinct, groupBy } from '#values/collections';
import { toGrosze } from '#values/money';
import type { BankItem } from './bank-items';
import type { BankTransaction } from './bank-transaction';

/** Whose a customer number or a document is, and which accounts exist. */
export interface Directory {
  readonly virtualAccountPrefixes: readonly string[];
  readonly accounts: ReadonlySet<string>;
  readonly customers: ReadonlyMap<string, string>;
  readonly documents: ReadonlyMap<string, string>;
}

export type Match = { readonly account: string } | { readonly reason: string };

export function customerNumbersOf(transaction: BankTransaction, prefixes: readonly string[]): string[] {
  const { bankAccount, mentionedAccounts, customerNumber } = transaction;
  const virtual = [...mentionedAccounts, bankAccount ?? ''].filter((number) => prefixes.includes(number.slice(2, 14)));
  return distinct([...(customerNumber === undefined ? [] : [customerNumber]), ...virtual.map((nrb) => nrb.slice(14))]);
}

/** By virtual account, then by the documents that the title names. It never guesses between two accounts. */
export function match(transaction: BankTransaction, directory: Directory): Match {
  const { account } = transaction;
  if (account !== undefined) {
    return directory.accounts.has(account) ? { account } : { reason: `there is no account ${account}` };
  }
  const customers = customerNumbersOf(transaction, directory.virtualAccountPrefixes);
  const documents = documentNumbersIn(transaction.title);
  for (const [keys, owners] of [
    [customers, directory.customers],
    [documents, directory.documents],
  ] as const) {
    const [owner, ...others] = distinct(keys.flatMap((key) => owners.get(key) ?? []));
    if (others.length > 0) return { reason: `it points to several accounts: ${[owner, ...others].join(', ')}` };
    if (owner !== undefined) return { account: owner };
  }
  if (customers.length > 0) return { reason: `no customer has the number ${customers.join(' or ')}` };
  if (documents.length > 0) return { reason: `there is no document ${documents.join(' or ')}` };
  return { reason: 'it names no virtual account and no document' };
}

/** Matches what is in suspense. A reversal goes wherever its payment went, even if someone assigned that by hand. */
export function matchSuspense(items: readonly BankItem[], directory: Directory): Map<BankItem, Match> {
  const byAmount = groupBy(items, ({ amount }) => toGrosze(amount));
  const matchOf = (item: BankItem): Match => {
    if (item.assignedTo !== undefined) return { account: item.assignedTo };
    if (item.overruled) return { reason: 'its assignment was taken back' };
    const own = match(item, directory);
    if (toGrosze(item.amount) > 0) return own;
    const candidates = (byAmount.get(-toGrosze(item.amount)) ?? []).filter(
      (other) => other.date <= item.date && ('reason' in own || accountOf(match(other, directory)) === own.account),
    );
    const accounts = distinct(mostLike(item, candidates).map((original) => accountOf(matchOf(original))));
    if (accounts.length !== 1) return own;
    const [account] = accounts;
    return account === undefined ? { reason: 'it reverses a payment that is on no account' } : { account };
  };
  return new Map(items.filter(({ status }) => status === 'suspense').map((item) => [item, matchOf(item)]));
}

function accountOf(match: Match): string | undefined {
  return 'account' in match ? match.account : undefined;
}

/** Those that share with a reversal the most telling detail that any does. */
function mostLike(reversal: BankTransaction, candidates: readonly BankItem[]): BankItem[] {
  for (const detail of ['bankReference', 'customerNumber', 'payerAccount', 'title'] as const) {
    const alike = candidates.filter((item) => Boolean(reversal[detail]) && item[detail] === reversal[detail]);
    if (alike.length > 0) return alike;
  }
  return [];
}
