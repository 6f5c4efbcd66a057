import { type Day, daysOf, type Period, periodOf } from './calendar';
import { FIRST_REFERENCE } from './reference/first-reference';
import { Reference } from './reference/reference';
import { TODAYS_REFERENCE } from './reference/todays-reference';

/**
 * Every change that gives another result for the same log, and the edition that it came with. What was done before
 * lives on only behind `edition.has(name)`. A released edition's rows never change.
 */
export const RULE_CHANGES = {
  'signed-terms': {
    since: 2,
    why: 'A term keeps the price and the penalty that it was signed at, whatever later versions of the tariff say.',
  },
  'missing-price-fails': {
    since: 2,
    why: "A price that the tariff lacks parks the account. Zero, or the plan's price without a term, is not billed instead.",
  },
  'usage-lines-by-id': {
    since: 2,
    why: 'A line of usage is known by its rules, so rewording or regrouping labels issues nothing.',
  },
  'sellers-apart': {
    since: 2,
    why: 'Each seller has its own balance and interest, and corrects its own documents under its own NIP.',
  },
  'credits-within-documents': {
    since: 2,
    why: 'A credit corrects the document that it names, with its VAT or none, and takes no invoice below zero.',
  },
  'lawful-corrections': {
    since: 2,
    why: "A correction is never dated before what it follows, and never swaps the buyer's NIP.",
  },
  'steps-after-first-unit': {
    since: 2,
    why: "A call's steps count from the end of its first unit, which was only a least length.",
  },
  'packs-by-quantity': {
    since: 2,
    why: 'An order for several packs grants as many as it charges for.',
  },
  'renewal-is-no-change': {
    since: 2,
    why: 'A new term on the same plan is not charged as a change of plan.',
  },
  'refunds-from-overpayments': {
    since: 2,
    why: 'Money sent back out of an overpayment reverses no payment, so it unpays no invoice and causes no interest.',
  },
  'due-on-working-days': {
    since: 2,
    why: 'A due date on a Saturday, a Sunday or a holiday counts as the next working day.',
  },
  'notes-asked-for-once': {
    since: 2,
    why: 'An invoice does not ask for a debit note that is issued with it. The next invoice counts it.',
  },
  'top-ups-returned': {
    since: 2,
    why: "What is left of a consumer's top-ups when the card ends is held for them, and only the rest is forfeited.",
  },
} as const satisfies Record<string, { since: number; why: string }>;

export type RuleChange = keyof typeof RULE_CHANGES;

/** The rules and the reference data under which a service period is billed. */
export class Edition {
  constructor(
    readonly number: number,
    readonly reference: Reference,
  ) {}

  has(change: RuleChange): boolean {
    return RULE_CHANGES[change].since <= this.number;
  }
}

/** Holds wherever the log names no other. */
const FIRST_EDITION = new Edition(1, new Reference(FIRST_REFERENCE));
export const TODAYS_EDITION = new Edition(2, TODAYS_REFERENCE);

/** Before any period that can be billed. */
export const FIRST_PERIOD: Period = '1900-01';

/** An edition holds from a period on. Without an edition, the restatements from that period are taken back. */
export interface Adoption {
  readonly from: Period;
  readonly edition?: Edition;
  readonly isRestatement?: boolean;
}

/** Which edition holds in which period, as the log said at some moment. */
export class Editions {
  static readonly TODAYS = new Editions([{ from: FIRST_PERIOD, edition: TODAYS_EDITION }]);

  /** Those that have not been taken back. A later one overrides an earlier one. */
  readonly standing: readonly Adoption[];
  /** It decides how documents are issued, whichever periods they bill. */
  readonly latest: Edition;

  constructor(readonly adoptions: readonly Adoption[]) {
    const isTakenBack = ({ from, isRestatement }: Adoption, index: number): boolean =>
      isRestatement === true && adoptions.slice(index).some((later) => !later.edition && later.from === from);
    this.standing = adoptions.filter((adoption, index) => adoption.edition && !isTakenBack(adoption, index));
    this.latest = this.standing.at(-1)?.edition ?? FIRST_EDITION;
  }

  of(period: Period): Edition {
    return this.standing.findLast(({ from }) => from <= period)?.edition ?? FIRST_EDITION;
  }

  on(day: Day): Edition {
    return this.of(periodOf(day));
  }

  /** The first day that may be billed otherwise than the first `known` adoptions said. */
  changedFrom(known: number): Day {
    return Math.min(...this.adoptions.slice(known).map(({ from }) => daysOf(from).first));
  }
}
