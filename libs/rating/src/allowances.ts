import { entitlementsOf, grantsOf, tariffOfPeriod } from '#accounts/entitlements';
import { type Pack, servedDays, type Subscription } from '#accounts/subscription';
import type { TariffDefinition } from '#tariff/schema';
import type { TariffBook } from '#tariff/tariff-book';
import { type DaySpan, daysOf, overlaps, type Period } from '#values/calendar';
import { entryOf, sumOf } from '#values/collections';
import type { PhoneNumber } from '#values/phone-number';

/** What outlives a period, in hundredths: by allowance for carried minutes, by order and allowance for packs. */
export type Leftovers = Readonly<Record<string, number>>;

/** One grant of one allowance. Amounts are hundredths of its unit. */
export interface Bucket {
  readonly allowance: string;
  readonly size: number;
  readonly carriedIn: boolean;
  /** The name under which what is left goes to the next period, if it does. */
  readonly carriesAs: string | undefined;
  readonly item: string | undefined;
  readonly number: PhoneNumber | undefined;
  readonly pack: Pack | undefined;
  used: number;
}

export type AllowanceDefinition = NonNullable<TariffDefinition['allowances']>[string];

/** One allowance over one period, in its unit: carriedIn + granted = used + carriedOut + lapsed. */
export interface AllowanceTotals {
  readonly allowance: string;
  readonly label: string;
  readonly unit: AllowanceDefinition['unit'];
  readonly unlimited: boolean;
  readonly carriedIn: number;
  readonly granted: number;
  readonly used: number;
  readonly carriedOut: number;
  readonly lapsed: number;
}

/** A subscription's allowances in one period. */
export class Allowances {
  /** Each list is in the order of spending: carried over, packs, add-ons, the plan's own. */
  private readonly buckets = new Map<string, Bucket[]>();
  private readonly definitions: Record<string, AllowanceDefinition>;

  constructor(subscription: Subscription, period: Period, leftovers: Leftovers, tariffs: TariffBook) {
    const days = daysOf(period);
    this.definitions = {
      ...tariffs.on(subscription.tariff, days.last).definition.allowances,
      ...tariffOfPeriod(subscription, period, tariffs).definition.allowances,
    };
    const goesOn = (span: DaySpan): boolean => Math.min(span.last, subscription.last) > days.last;

    for (const allowance of Object.keys(this.definitions))
      this.add(allowance, leftovers[allowance] ?? 0, { carriedIn: true });
    for (const pack of subscription.packs.filter((candidate) => overlaps(candidate, days))) {
      const count = tariffs.editions.on(pack.first).has('packs-by-quantity') ? pack.quantity : 1;
      for (const [allowance, size] of grantsOf(tariffs.on(subscription.tariff, pack.first).item(pack.item).grants)) {
        const name = `${pack.order}/${allowance}`;
        const carriedIn = pack.first < days.first;
        const left = carriedIn && size !== Infinity ? (leftovers[name] ?? 0) : size * count;
        this.add(allowance, left, { carriedIn, carriesAs: goesOn(pack) ? name : undefined, number: pack.number, pack });
      }
    }
    for (const { grants, days: daysOfEach, monthDays, item, number } of entitlementsOf(
      subscription,
      period,
      servedDays(subscription, period),
      tariffs,
    ).reverse()) {
      for (const [allowance, size] of grants) {
        const { unit, prorated, carriesOver } = this.definitions[allowance] ?? {};
        // Money is rounded as its fee is.
        const round = unit === 'money' ? Math.round : Math.floor;
        const granted = sumOf(daysOfEach, (count) => (prorated ? round((size * count) / monthDays) : size));
        this.add(allowance, granted, {
          carriesAs: carriesOver && goesOn(subscription) ? allowance : undefined,
          item,
          number,
        });
      }
    }
  }

  bucketsOf(allowance: string): readonly Bucket[] | undefined {
    return this.buckets.get(allowance);
  }

  packsNotUsedUp(): Pack[] {
    return [...this.buckets.values()].flat().flatMap(({ pack, size, used }) => (pack && used < size ? [pack] : []));
  }

  leftovers(): Leftovers {
    const leftovers: Record<string, number> = {};
    for (const bucket of [...this.buckets.values()].flat()) {
      const left = carriedOutOf(bucket);
      if (bucket.carriesAs !== undefined && left > 0)
        leftovers[bucket.carriesAs] = (leftovers[bucket.carriesAs] ?? 0) + left;
    }
    return leftovers;
  }

  totals(): AllowanceTotals[] {
    return [...this.buckets].map(([allowance, buckets]) => {
      const total = (amount: (bucket: Bucket) => number): number => sumOf(buckets, amount) / 100;
      const finiteSize = ({ size, used }: Bucket): number => (size === Infinity ? used : size);
      const { label = allowance, unit = 'seconds' } = this.definitions[allowance] ?? {};
      return {
        allowance,
        label,
        unit,
        unlimited: buckets.some(({ size }) => size === Infinity),
        carriedIn: total((bucket) => (bucket.carriedIn ? finiteSize(bucket) : 0)),
        granted: total((bucket) => (bucket.carriedIn ? 0 : finiteSize(bucket))),
        used: total(({ used }) => used),
        carriedOut: total(carriedOutOf),
        lapsed: total((bucket) => finiteSize(bucket) - bucket.used - carriedOutOf(bucket)),
      };
    });
  }

  private add(
    allowance: string,
    size: number,
    { carriedIn = false, carriesAs, item, number, pack }: Partial<Bucket>,
  ): void {
    if (size > 0)
      entryOf(this.buckets, allowance, () => []).push({
        allowance,
        size,
        carriedIn,
        carriesAs,
        item,
        number,
        pack,
        used: 0,
      });
  }
}

function carriedOutOf({ carriesAs, size, used }: Bucket): number {
  return carriesAs === undefined || size === Infinity ? 0 : size - used;
}
