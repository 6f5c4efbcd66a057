import type { Period } from '#values/calendar';
import { entryOf } from '#values/collections';
import { type Grosze, toGrosze, toMoney } from '#values/money';
import type { Line } from '../document';
import type { Allocation, Billed } from './differences';
import { amountOf } from './totals';

/**
 * An invoice that netted a fall in one charge against a rise in another holds less than its rise. If the rise is taken
 * back, the invoice gives up only what it holds, and the rest comes off the documents that billed the fallen charge.
 */
export function passOnOverdrafts({ corrections }: Allocation, billed: readonly Billed[], period: Period): void {
  const isCharge = (line: Line): boolean => line.servicePeriod === period && line.kind !== 'credit';
  const heldBy = (entry: Billed): Grosze =>
    amountOf([...entry.lines, ...(corrections.get(entry) ?? [])].filter(isCharge));

  for (const [home, lines] of corrections) {
    for (const line of lines.filter(isCharge)) {
      let left = -toGrosze(line.amount);
      for (const other of billed.toReversed()) {
        if (left <= 0 || heldBy(home) >= 0) break;
        const amount = Math.min(left, -heldBy(home), heldBy(other));
        if (amount <= 0 || !other.lines.some((own) => isCharge(own) && own.vatRate === line.vatRate)) continue;
        takeOff(lines, line, -amount);
        takeOff(
          entryOf(corrections, other, () => []),
          line,
          amount,
        );
        left -= amount;
      }
    }
    if (lines.length === 0) corrections.delete(home);
  }
}

/** Lowers a correction's line for the charge, which is added if it has none, and dropped if it comes to nothing. */
function takeOff(lines: Line[], charge: Line, grosze: Grosze): void {
  const index = lines.findIndex(
    ({ key, servicePeriod, vatRate }) =>
      key === charge.key && servicePeriod === charge.servicePeriod && vatRate === charge.vatRate,
  );
  const left = toGrosze(lines[index]?.amount ?? '0.00') - grosze;
  const lowered = left === 0 ? [] : [{ ...charge, unitPrice: toMoney(left), amount: toMoney(left) }];
  lines.splice(index < 0 ? lines.length : index, 1, ...lowered);
}
