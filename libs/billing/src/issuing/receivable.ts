import type { Timeline } from '#accounts/timeline';
import { type Day, type IsoDate, toDay } from '#values/calendar';
import { sumOf } from '#values/collections';
import { type Grosze, type Money, sumMoney, toGrosze, toMoney } from '#values/money';
import type { AccountBalance } from '../document';
import type { Receivable } from '../settlement';

export const NOTHING_RECEIVABLE: Receivable = { shown: '0.00', paid: '0.00', unshown: '0.00' };

/** Keeps each invoice's amount to pay running on from the last one's. */
export class RunningBalance {
  constructor(
    public receivable: Receivable,
    private readonly timeline: Timeline,
  ) {}

  /** Counts a correction or debit note into the next invoice. */
  note(total: Money): void {
    this.receivable = { ...this.receivable, unshown: sumMoney([this.receivable.unshown, total]) };
  }

  invoice(total: Money, issueDate: IsoDate): AccountBalance {
    const { shown, paid, unshown } = this.receivable;
    const paidByNow = paidBy(this.timeline, toDay(issueDate));
    const payments = paidByNow - toGrosze(paid);
    const toPay = sumMoney([shown, toMoney(-payments), unshown, total]);
    this.receivable = { shown: toPay, paid: toMoney(paidByNow), unshown: '0.00' };
    return { previous: shown, payments: toMoney(payments), otherDocuments: unshown, toPay };
  }
}

export function paidBy({ payments }: Timeline, lastDay: Day): Grosze {
  return sumOf(payments, ({ order, day }) =>
    day > lastDay ? 0 : toGrosze(order.amount) * (order.type === 'payment' ? 1 : -1),
  );
}
