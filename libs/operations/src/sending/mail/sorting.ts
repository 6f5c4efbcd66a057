import { timelineOf } from '#accounts/evolve';
import { detailsOn, hasConsent } from '#accounts/timeline';
import type { Log } from '#event-store/log';
import { acceptedOrdersOf } from '#history/accounts/accepted-orders';
import type { Sellers } from '#history/books/sellers';
import { currentTariffs } from '#history/tariffs/tariff-catalog';
import { today } from '#history/today';
import type { Letter } from '#projections/mail/letter';
import { withLetters } from '#projections/mail/letter-sources';
import type { LetterEntry } from '#projections/mail/mailbag';
import { toDay } from '#values/calendar';
import { chunksOf, distinct } from '#values/collections';

const CONSENT = 'e-invoice';
const LETTERS_A_READ = 200;

/** A letter that has not gone, and why. */
export interface Unsent {
  readonly number: string;
  readonly account: string;
  readonly status: 'held' | 'deferred' | 'refused';
  readonly to?: string;
  readonly reason: string;
}

export type Written<Entry extends LetterEntry = LetterEntry> = Entry & { readonly letter: Letter };
export type Mailable = LetterEntry & { readonly address: string };

export interface Sorted {
  readonly byMail: readonly Mailable[];
  readonly byPost: readonly LetterEntry[];
  /** Those whose address is still the one that was refused. */
  readonly refused: readonly Unsent[];
}

/** By the address and consent that each account has today, whatever it had when the letter was called for. */
export async function sortLetters(log: Log, entries: readonly LetterEntry[]): Promise<Sorted> {
  const addresses = await addressesOf(log, distinct(entries.map(({ account }) => account)));
  const byMail: Mailable[] = [];
  const byPost: LetterEntry[] = [];
  const refused: Unsent[] = [];
  for (const entry of entries) {
    const address = addresses.get(entry.account);
    if (address === undefined) byPost.push(entry);
    else if (entry.status !== 'refused' || entry.to !== address) byMail.push({ ...entry, address });
    else refused.push(unsent(entry, 'refused', String(entry.reply), address));
  }
  return { byMail, byPost, refused };
}

export function unsent({ id, account }: LetterEntry, status: Unsent['status'], reason: string, to?: string): Unsent {
  return { number: id, account, status, to, reason };
}

/** Writes letters a few at a time, and gives those that may leave. */
export async function* released<Entry extends LetterEntry>(
  log: Log,
  entries: readonly Entry[],
  sellers: Sellers,
  onHeld?: (letter: Unsent) => unknown,
): AsyncGenerator<Written<Entry>, void> {
  for (const chunk of chunksOf(entries, LETTERS_A_READ)) {
    for (const written of await withLetters(log, chunk, sellers)) {
      const { heldBecause } = written.letter;
      if (heldBecause === undefined) yield written;
      else onHeld?.(unsent(written, 'held', heldBecause));
    }
  }
}

async function addressesOf(log: Log, accounts: readonly string[]): Promise<Map<string, string>> {
  const addresses = new Map<string, string>();
  if (accounts.length === 0) return addresses;
  const tariffs = await currentTariffs(log);
  const day = toDay(today(log));
  for (const chunk of chunksOf(accounts, LETTERS_A_READ)) {
    for (const [account, orders] of await acceptedOrdersOf(log, chunk)) {
      if (!orders.some(({ type }) => type === 'give-consent')) continue;
      const timeline = timelineOf(orders, tariffs);
      const email = hasConsent(timeline, CONSENT, day) ? detailsOn(timeline, day).email : undefined;
      if (email !== undefined) addresses.set(account, email);
    }
  }
  return addresses;
}
