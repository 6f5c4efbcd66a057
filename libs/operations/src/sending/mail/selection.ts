import type { Log } from '#event-store/log';
import type { Sellers } from '#history/books/sellers';
import { Closes } from '#history/closes/close-events';
import type { LettersAdmitted } from '#history/sending/mail-events';
import { fromMailbag, type LetterCount, type LetterEntry } from '#projections/mail/mailbag';
import type { Period } from '#values/calendar';
import { sumOf } from '#values/collections';

export interface LetterSelection {
  /** All that have not gone, the admitted among them. */
  readonly entries: readonly LetterEntry[];
  readonly admissions: readonly LettersAdmitted['data'][];
  /** Of the sellers that have mail, and of the period if one is named. */
  readonly counts: readonly LetterCount[];
  /** How many are left out for being from before mail was turned on. */
  readonly earlier: number;
}

/**
 * Letters from before their seller had mail go only when their period is named. The exception is a seller that has no
 * others, which has turned mail on after a close in order to send it: that one starts with the last closed period,
 * unless nobody is there to ask for it.
 */
export async function selectLetters(
  log: Log,
  sellers: Sellers,
  { period, unattended }: { readonly period?: Period; readonly unattended?: boolean },
): Promise<LetterSelection> {
  const { lastClosed } = await Closes.read(log);
  return fromMailbag(log, (bag) => {
    const hasMail = ({ seller }: { seller: string }): boolean => sellers.get(seller).mail !== undefined;
    const all = bag.counts().filter(hasMail);
    const counts = all.filter((count) => count.period === (period ?? count.period));
    const isNew = (seller: string): boolean =>
      all.every((count) => count.seller !== seller || count.status === 'earlier');
    const isAdmitted = (count: LetterCount): boolean =>
      period !== undefined ||
      (!unattended && isNew(count.seller) && lastClosed !== undefined && count.period >= lastClosed);

    const earlier = counts.filter(({ status }) => status === 'earlier');
    const admissions = earlier.filter(isAdmitted).map((count) => ({ seller: count.seller, period: count.period }));
    const admitted = admissions.flatMap((admission) =>
      bag.withStatus(['earlier'], admission.period).filter(({ seller }) => seller === admission.seller),
    );
    const open = bag.withStatus(['waiting', 'unanswered', 'deferred', 'refused'], period).filter(hasMail);
    return {
      entries: [...admitted, ...open],
      admissions,
      counts,
      earlier: sumOf(earlier, ({ letters }) => letters) - admitted.length,
    };
  });
}
