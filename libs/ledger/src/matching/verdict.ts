import { sumOf } from '#values/collections';
import { toGrosze, toMoney } from '#values/money';
import type { Part } from '../bank-items';
import { type BankTransaction, isJustTheVat } from '../bank-transaction';
import { customerNumbersOf, type Evidence, has, ranked, type Suggestion, type Witness } from './evidence';

export type Match =
  | { readonly account: string }
  | { readonly parts: readonly Part[] }
  | { readonly reason: string; readonly suggestions?: readonly Suggestion[] };

/** With the account that won, where one did. */
export interface Verdict {
  readonly match: Match;
  readonly winner?: Suggestion;
}

/** No slip turns one of these into another customer's. */
const CHECKED: readonly Evidence[] = ['virtual-account', 'ksef-number', 'customer-number'];
const REFERENCES: readonly Evidence[] = [...CHECKED, 'document'];
const SAME_PAYER: readonly Evidence[] = ['name', 'bank-account', 'phone-number'];

/** Without a reference it takes two pieces of evidence. */
const LEAST_SCORE = 45;
const LEAST_LEAD = 20;
/** Where more numbers are one slip away, it proves little that the one in a title exists. */
const MOST_NEIGHBOURS = 10;
const MOST_SUGGESTIONS = 5;

/** Books on the best account if enough speaks for it and nothing contradicts it. */
export function verdictOn(transaction: BankTransaction, witness: Witness): Verdict {
  const { account } = transaction;
  if (account !== undefined && witness.clues.accounts.has(account)) return { match: { account } };
  const candidates = witness.candidatesFor(transaction);
  const doubt = (reason: string): Verdict => ({ match: doubtful(reason, transaction, witness, candidates) });
  if (account !== undefined) return doubt(`there is no account ${account}`);

  const parts = partsOf(transaction, witness, candidates);
  if (parts) return { match: { parts } };
  const isIncoming = toGrosze(transaction.amount) > 0;
  const best = candidates.find((each) => has(each, ...REFERENCES) || (isIncoming && each.score >= LEAST_SCORE));
  if (!best) return doubt(whyUnknown(transaction, witness));
  const rivals = candidates.filter((rival) => rival !== best && contradicts(rival, best));
  if (rivals.length > 0) {
    const accounts = [best, ...rivals].slice(0, MOST_SUGGESTIONS).map((each) => each.account);
    return doubt(`it points to several accounts: ${accounts.join(', ')}`);
  }
  if (isIncoming && isStrangers(best) && !has(best, 'amount') && candidates.length > MOST_NEIGHBOURS) {
    return doubt(`it names a document of ${best.account}, but neither the payer nor the amount agrees`);
  }
  if (isJustTheVat(transaction) && !has(best, 'virtual-account', ...SAME_PAYER)) {
    return doubt("it is only a split payment's VAT, which the bank may have moved between the seller's own accounts");
  }
  return { match: { account: best.account }, winner: best };
}

export function doubtful(
  reason: string,
  transaction: BankTransaction,
  witness: Witness,
  candidates = witness.candidatesFor(transaction),
): Match {
  // Any number has dozens of neighbours.
  const isMereNeighbour = ({ evidence }: Suggestion): boolean =>
    evidence.every((each) => ['cut-document', 'similar-document', 'other-payer'].includes(each));
  const likely = candidates.filter((each) => !isMereNeighbour(each));
  const longShots = witness
    .longShotsFor(transaction)
    .filter((shot) => !likely.some((each) => each.account === shot.account));
  return { reason, suggestions: ranked([...likely, ...longShots]).slice(0, MOST_SUGGESTIONS) };
}

/** Someone else paid, and a slip may have led to this account. */
export function isStrangers(candidate: Suggestion): boolean {
  return has(candidate, 'other-payer') && !has(candidate, ...CHECKED, 'phone-number');
}

/** A namesake would look the same. */
export function isByNameAlone({ evidence }: Suggestion): boolean {
  return evidence.every((each) => each === 'name' || each === 'amount');
}

function contradicts(rival: Suggestion, best: Suggestion): boolean {
  if (has(rival, ...CHECKED)) return true;
  if (!has(rival, 'document')) {
    const isLikelier = has(rival, 'amount')
      ? has(rival, 'cut-document', 'surname')
      : has(rival, 'surname') && !has(best, 'amount');
    if (isStrangers(best) && isLikelier) return true;
    const isMereNeighbour = !has(rival, 'amount', 'split-document', ...SAME_PAYER);
    return !isMereNeighbour && best.score - rival.score < LEAST_LEAD;
  }
  // The title names the rival's document, which must be shown to be a slip.
  if (has(best, 'document') || has(rival, 'surname', ...SAME_PAYER)) return true;
  if (has(best, ...CHECKED) && !has(rival, 'amount')) return false;
  if (!has(best, 'amount') || !has(best, ...CHECKED, ...SAME_PAYER)) return true;
  if (has(best, 'cut-document')) return false;
  return !has(best, 'similar-document') || (has(rival, 'amount') && !has(best, ...CHECKED));
}

/** Where the title names several accounts' documents, and these, or those accounts' balances, add up to the grosz. */
function partsOf(
  transaction: BankTransaction,
  witness: Witness,
  candidates: readonly Suggestion[],
): Part[] | undefined {
  if (candidates.filter((each) => has(each, 'document', 'ksef-number')).length < 2) return undefined;
  const { byKsef, whole, split, unknown } = witness.documentsIn(transaction.title);
  const totals = witness.totalsOf([...byKsef, ...whole]);
  const isLeftOut = (each: Suggestion): boolean =>
    !totals.has(each.account) &&
    (has(each, ...CHECKED) || (has(each, ...SAME_PAYER) && has(each, 'cut-document', 'similar-document')));
  if (split.length + unknown.length > 0 || candidates.some(isLeftOut)) return undefined;
  const balances = [...totals.keys()].map((account) => [account, witness.balanceOf(account)] as const);
  return [[...totals], balances]
    .find(
      (shares) =>
        shares.every(([, owed]) => owed > 0) && sumOf(shares, ([, owed]) => owed) === toGrosze(transaction.amount),
    )
    ?.map(([account, owed]) => ({ account, amount: toMoney(owed) }));
}

function whyUnknown(transaction: BankTransaction, witness: Witness): string {
  const customers = customerNumbersOf(transaction, witness.clues.virtualAccountPrefixes);
  const { split, unknown } = witness.documentsIn(transaction.title);
  if (customers.length > 0) return `no customer has the number ${customers.join(' or ')}`;
  if (split.length > 0) return `it may name ${split.join(' or ')}`;
  if (unknown.length > 0) return `there is no document ${unknown.join(' or ')}`;
  return 'it names no virtual account and no document';
}
