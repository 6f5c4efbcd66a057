import { distinct, entryOf } from '#values/collections';
import type { Customer } from './clues';

const LEGAL_FORM =
  / (?:sp(?:olka)? (?:z ?o|j|k|c|akcyjna|jawna|cywilna|komandytowa)\w*|s ?[ac](?= ))(?: o(?= )| odpowiedzialnoscia)?/g;
const ADDRESS = / (?:ul|ulica|al|aleja|os|pl) .*/;
const MOST_WORDS = 12;

/** In small letters without their marks, and without a firm's legal form or the address that banks add. */
export function wordsOfName(name: string): string[] {
  const plain = name.normalize('NFD').toLowerCase().replace(/\p{M}/gu, '').replaceAll('ł', 'l');
  const spaced = `${plain.replace(/[^\p{L}\d]+/gu, ' ').trim()} `;
  return distinct(spaced.replace(ADDRESS, ' ').replace(LEGAL_FORM, '').split(' ').filter(Boolean)).slice(0, MOST_WORDS);
}

/** Finds customers by their whole name, in any order of its words. */
export class Names {
  private readonly words = new Map<string, readonly string[]>();
  /** By the first two words of the name. */
  private readonly accounts = new Map<string, Map<string, string[]>>();

  constructor(billed: ReadonlyMap<string, Customer>) {
    for (const [account, { name }] of billed) {
      const words = wordsOfName(name);
      const [first, second = first] = words;
      if (first === undefined || second === undefined) continue;
      this.words.set(account, words);
      entryOf(
        entryOf(this.accounts, first, () => new Map()),
        second,
        () => [],
      ).push(account);
    }
  }

  accountsNamedIn(words: readonly string[]): string[] {
    return words
      .flatMap((first) => {
        const bySecond = this.accounts.get(first);
        return bySecond ? words.flatMap((second) => bySecond.get(second) ?? []) : [];
      })
      .filter((account) => this.words.get(account)?.every((word) => words.includes(word)));
  }

  /** Undefined where the account's name is not known. Kowalski and Kowalska are one surname. */
  sharesSurname(account: string, words: readonly string[]): boolean | undefined {
    const surname = this.words.get(account)?.at(-1);
    const stem = (word: string): string => word.replace(/(?<=...)[aiy]$/, '');
    return surname === undefined ? undefined : words.some((word) => stem(word) === stem(surname));
  }
}
