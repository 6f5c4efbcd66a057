import { compareText, distinct, entryOf, sumOf } from '#values/collections';
import { type Grosze, toGrosze } from '#values/money';
import type { BankTransaction } from '../bank-transaction';
import type { Clues } from './clues';
import { Names, wordsOfName } from './names';
import { customerNumbersIn, ksefNumbersIn, oneSlipFrom, phonesIn, TitleReader, withDigitRestored } from './titles';

/** What each piece of evidence adds to an account's score. docs/payments.md says what each means. */
const WEIGHTS = {
  'virtual-account': 80,
  'ksef-number': 80,
  'customer-number': 60,
  document: 40,
  'split-document': 35,
  'cut-document': 20,
  'similar-document': 15,
  'bank-account': 35,
  name: 30,
  'phone-number': 30,
  amount: 25,
  surname: 10,
  'other-payer': -15,
} as const;

export type Evidence = keyof typeof WEIGHTS;

/** An account that a transaction may be for. The score only ranks; it is no probability. */
export interface Suggestion {
  readonly account: string;
  readonly score: number;
  readonly evidence: readonly Evidence[];
}

/** A bank account that has paid for more is a post office's or an agent's, and says nothing. */
const MOST_ACCOUNTS_OF_PAYER = 3;
/** An amount that more accounts owe suggests none of them. */
const MOST_ACCOUNTS_OF_AMOUNT = 10;
const EVIDENCE = Object.keys(WEIGHTS) as Evidence[];

export function has({ evidence }: Suggestion, ...any: Evidence[]): boolean {
  return any.some((each) => evidence.includes(each));
}

export function customerNumbersOf(transaction: BankTransaction, prefixes: readonly string[]): string[] {
  const { bankAccount, mentionedAccounts, customerNumber } = transaction;
  const virtual = [...mentionedAccounts, bankAccount ?? ''].filter((number) => prefixes.includes(number.slice(2, 14)));
  return distinct([...(customerNumber === undefined ? [] : [customerNumber]), ...virtual.map((nrb) => nrb.slice(14))]);
}

/** Gathers what speaks for each account. It decides nothing. */
export class Witness {
  readonly titles: TitleReader;
  private readonly names: Names;
  private readonly owing = new Map<Grosze, string[]>();

  constructor(readonly clues: Clues) {
    this.titles = new TitleReader(clues.sellers ?? []);
    this.names = new Names(clues.billed ?? new Map());
    for (const account of clues.billed?.keys() ?? []) {
      for (const amount of this.amountsOwedBy(account)) entryOf(this.owing, amount, () => []).push(account);
    }
  }

  /** The best first. */
  candidatesFor(transaction: BankTransaction): Suggestion[] {
    const { title, payer, payerAccount } = transaction;
    const { customers, documents, phones, payers } = this.clues;
    const found = new Map<string, Set<Evidence>>();
    const note = (evidence: Evidence, accounts: readonly string[]): void => {
      for (const account of accounts) entryOf(found, account, () => new Set()).add(evidence);
    };
    const ownersOf = (numbers: readonly string[]): string[] => numbers.flatMap((each) => documents.get(each) ?? []);

    const { byKsef, whole, split, unknown } = this.documentsIn(title);
    note('virtual-account', this.virtualOwnersOf(transaction));
    note('ksef-number', ownersOf(byKsef));
    note(
      'customer-number',
      customerNumbersIn(title).flatMap((number) => customers.get(number) ?? []),
    );
    note('document', ownersOf(whole));
    note('split-document', ownersOf(split));
    note(
      'phone-number',
      phonesIn(title).flatMap((phone) => phones?.get(phone) ?? []),
    );
    const paidFor = (payerAccount === undefined ? undefined : payers?.get(payerAccount)) ?? [];
    note('bank-account', paidFor.length > MOST_ACCOUNTS_OF_PAYER ? [] : paidFor);
    const payerWords = wordsOfName(payer);
    for (const words of [payerWords, wordsOfName(title)]) note('name', this.names.accountsNamedIn(words));

    const grosze = toGrosze(transaction.amount);
    const named = this.totalsOf([...byKsef, ...whole]);
    const isBorneOut = (number: string): boolean =>
      ownersOf([number]).some((account) => found.get(account)?.has('name') && named.get(account) === grosze);
    for (const number of [...whole.filter((each) => !isBorneOut(each)), ...unknown]) {
      const others = (numbers: string[]): string[] => ownersOf(numbers).filter((account) => !named.has(account));
      const cut = others(withDigitRestored(number));
      note('cut-document', cut);
      note(
        'similar-document',
        others(oneSlipFrom(number)).filter((account) => !cut.includes(account)),
      );
    }

    return ranked(
      [...found].map(([account, evidence]) => {
        if (payerWords.length > 0 && !evidence.has('name') && !evidence.has('bank-account')) {
          const isKin = this.names.sharesSurname(account, payerWords);
          if (isKin !== undefined) evidence.add(isKin ? 'surname' : 'other-payer');
        }
        // A customer may pay an invoice twice, but a stranger who seems to has rather mistyped its number.
        const isNamedTotal = named.get(account) === grosze && !evidence.has('other-payer');
        if (isNamedTotal || this.amountsOwedBy(account).includes(grosze)) evidence.add('amount');
        return suggestionOf(account, evidence);
      }),
    );
  }

  /** Accounts for which only the amount speaks. They are worth showing, but contradict nothing. */
  longShotsFor({ amount, payer }: BankTransaction): Suggestion[] {
    const accounts = this.owing.get(toGrosze(amount)) ?? [];
    const words = wordsOfName(payer);
    return (accounts.length > MOST_ACCOUNTS_OF_AMOUNT ? [] : accounts).map((account) =>
      suggestionOf(account, new Set(this.names.sharesSurname(account, words) ? ['amount', 'surname'] : ['amount'])),
    );
  }

  virtualOwnersOf(transaction: BankTransaction): string[] {
    const { virtualAccountPrefixes, customers } = this.clues;
    return customerNumbersOf(transaction, virtualAccountPrefixes).flatMap((number) => customers.get(number) ?? []);
  }

  /** Numbers of documents. `split` has each existing reading of a number that may go on after a space. */
  documentsIn(title: string): Record<'byKsef' | 'whole' | 'split' | 'unknown', string[]> {
    const { documents, ksefNumbers } = this.clues;
    const whole: string[] = [];
    const split: string[] = [];
    const unknown: string[] = [];
    for (const { number, joined } of this.titles.mentionsIn(title)) {
      if (joined !== undefined && documents.has(joined)) split.push(number, joined);
      else (documents.has(number) ? whole : unknown).push(number);
    }
    return { byKsef: ksefNumbersIn(title).flatMap((each) => ksefNumbers?.get(each) ?? []), whole, split, unknown };
  }

  /** What these documents come to, by account. */
  totalsOf(numbers: readonly string[]): Map<string, Grosze> {
    const { documents, totals } = this.clues;
    const sums = new Map<string, Grosze>();
    for (const number of distinct(numbers)) {
      const account = documents.get(number);
      if (account !== undefined) sums.set(account, (sums.get(account) ?? 0) + (totals?.get(number) ?? 0));
    }
    return sums;
  }

  balanceOf(account: string): Grosze {
    return sumOf(this.clues.billed?.get(account)?.debts ?? [], (debt) => debt);
  }

  private amountsOwedBy(account: string): Grosze[] {
    const debts = this.clues.billed?.get(account)?.debts ?? [];
    return debts.length > 1 ? distinct([...debts, this.balanceOf(account)]) : [...debts];
  }
}

export function ranked(suggestions: readonly Suggestion[]): Suggestion[] {
  return suggestions.toSorted((a, b) => b.score - a.score || compareText(a.account, b.account));
}

function suggestionOf(account: string, found: ReadonlySet<Evidence>): Suggestion {
  const evidence = EVIDENCE.filter((each) => found.has(each));
  return { account, score: sumOf(evidence, (each) => WEIGHTS[each]), evidence };
}
