import { distinct, entryOf, groupBy, sumOf } from '#values/collections';
import { negated, toGrosze } from '#values/money';
import { type BankItem, partsPlaced } from './bank-items';
import type { BankTransaction } from './bank-transaction';
import type { Clues } from './matching/clues';
import { customerNumbersOf, Witness } from './matching/evidence';
import { doubtful, isByNameAlone, isStrangers, type Match, type Verdict, verdictOn } from './matching/verdict';

export { customerNumbersOf, type Clues, type Match };

/** By which a reversal's payment is found, the most telling first. */
const DETAILS = ['bankReference', 'customerNumber', 'payerAccount', 'title'] as const;

/** Whose one transaction is, by all the evidence. It never guesses between two accounts. */
export function match(transaction: BankTransaction, clues: Clues): Match {
  return verdictOn(transaction, new Witness(clues)).match;
}

/** Matches what is in suspense. A reversal goes wherever its payment went, even if someone assigned that by hand. */
export function matchSuspense(items: readonly BankItem[], clues: Clues): Map<BankItem, Match> {
  const witness = new Witness(clues);
  const waiting = items.filter(({ status }) => status === 'suspense');
  const incoming = waiting.filter(({ amount, overruled }) => toGrosze(amount) > 0 && !overruled);
  const matches = uncontested(new Map(incoming.map((item) => [item, verdictOn(item, witness)])), witness);
  const originalsOf = originalsAmong(items, witness);

  const matchOf = (item: BankItem): Match => {
    if (item.overruled) return doubtful('its assignment was taken back', item, witness);
    const own = matches.get(item) ?? reversalOf(item);
    const isResumed = 'parts' in own && partsPlaced(item, own.parts) !== undefined;
    return item.unassigned === undefined || isResumed ? own : doubtful('only a part of it is assigned', item, witness);
  };
  const fateOf = (item: BankItem): Match | undefined => {
    if (item.assignedTo !== undefined) return { account: item.assignedTo };
    const fate = item.status === 'assigned' && item.parts ? { parts: item.parts } : matches.get(item);
    if (fate === undefined || 'reason' in fate) return undefined;
    if ('account' in fate) return fate;
    return { parts: fate.parts.map(({ account, amount }) => ({ account, amount: negated(amount) })) };
  };
  const reversalOf = (item: BankItem): Match => {
    const fates = originalsOf(item).map(fateOf);
    if (distinct(fates.map((fate) => JSON.stringify(fate))).length !== 1) return verdictOn(item, witness).match;
    return fates[0] ?? { reason: 'it reverses a payment that is on no account' };
  };
  return new Map(waiting.map((item) => [item, matchOf(item)]));
}

/** Where several payments come to more than an account owes, those on the weakest evidence may be someone else's. */
function uncontested(verdicts: ReadonlyMap<BankItem, Verdict>, witness: Witness): Map<BankItem, Match> {
  const matches = new Map<BankItem, Match>();
  for (const [account, claims] of groupBy(verdicts, ([, { winner }]) => winner?.account)) {
    const claimed = sumOf(claims, ([{ amount }]) => toGrosze(amount));
    const isContested = account !== undefined && claims.length > 1 && claimed > witness.balanceOf(account);
    const hasManyPayers = claims.some(([{ payer }]) => payer !== claims[0][0].payer);
    for (const [item, { match, winner }] of claims) {
      const yields = isContested && winner && (isByNameAlone(winner) || (hasManyPayers && isStrangers(winner)));
      matches.set(
        item,
        yields ? doubtful(`with other payments, it is more than ${account} owes`, item, witness) : match,
      );
    }
  }
  return matches;
}

/** Finds the payments that share with a reversal its amount, its references, and the most telling detail that any does. */
function originalsAmong(items: readonly BankItem[], witness: Witness): (reversal: BankItem) => BankItem[] {
  const reversed = new Set(items.flatMap(({ amount }) => (toGrosze(amount) < 0 ? negated(amount) : [])));
  const payments = items.filter(({ amount, vatMove }) => reversed.has(amount) && !vatMove);
  const indexes = DETAILS.map((detail) => ({
    detail,
    alike: groupBy(payments, (item) => `${item.amount} ${item[detail]}`),
  }));
  const known = new Map<BankItem, string>();
  const pointerOf = (item: BankItem): string =>
    entryOf(known, item, () => {
      const { byKsef, whole } = witness.documentsIn(item.title);
      const virtual = witness.virtualOwnersOf(item);
      return (
        item.account ?? (virtual.length > 0 ? virtual : [...witness.totalsOf([...byKsef, ...whole]).keys()]).join()
      );
    });

  return (reversal) => {
    for (const { detail, alike } of indexes.filter((index) => reversal[index.detail])) {
      const originals = (alike.get(`${negated(reversal.amount)} ${reversal[detail]}`) ?? []).filter(
        (item) => item.date <= reversal.date && ['', pointerOf(item)].includes(pointerOf(reversal)),
      );
      if (originals.length > 0) return originals;
    }
    return [];
  };
}
