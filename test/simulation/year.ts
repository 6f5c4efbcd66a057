import { parseOrder } from '#accounts/order-schema';
import { INVENTED_SELLER } from '#billing/seller';
import type { EventStore } from '#event-store/event-store';
import { MemoryStore } from '#event-store/memory-store';
import { StoreFailure } from '#event-store/store-failure';
import { placeOrders } from '#operations/orders/place-orders';
import { streams } from '#operations/streams';
import { publicationOf, publishedTariffs } from '#operations/tariffs/tariff-catalog';
import { addPeriods, type Day, daysOf, earliest, isoDate, type Period, periodsFrom } from '#values/calendar';
import { NotFound } from '#values/refusal';
import { grosz, SHIPPED } from '../support/grosz';
import { Chance } from './chance';
import { type Mishap, runTogether } from './machine';
import { Market } from './market';

export type Grosz = ReturnType<typeof grosz>;

interface Job {
  readonly name: string;
  readonly run: (grosz: Grosz) => Promise<unknown>;
}

const actor = 'simulation';
const INTEREST = { enabled: true, rates: [{ from: '2000-01-01', percent: '9.25' }] };

/** One operator's year, in which everything that can go wrong does. */
export class Year {
  readonly store = new MemoryStore();
  readonly periods: Period[];
  /** What was acknowledged, and so must be in the log. */
  readonly acknowledged = { orders: new Set<string>(), records: new Set<string>(), seals: new Set<string>() };
  /** What came to pass, so that a run that tried nothing can't be taken for a sound one. */
  readonly seen = new Set<string>();

  private readonly chance: Chance;
  private readonly market: Market;
  private readonly deliveries: Job[] = [];
  private readonly records: { id: string; number: string; start: string }[] = [];
  private readonly sellers;
  private interrupted: Job[] = [];
  private today: Day;
  /** As far as the operator has been told. */
  private firstUnclosed: Period;

  constructor(seed: number) {
    this.chance = new Chance(seed);
    this.market = new Market(this.chance);
    // The rate of VAT changed on 1 January 2011.
    const first = this.chance.pick(['2010-07', '2026-01', '2027-09']);
    this.periods = periodsFrom(first, addPeriods(first, 11));
    this.today = daysOf(first).first;
    this.firstUnclosed = first;
    this.sellers = seed % 3 === 0 ? [{ ...INVENTED_SELLER, interest: INTEREST }] : undefined;
  }

  on(store: EventStore = this.store): Grosz {
    const instance = grosz(store);
    instance.clock.now = new Date(`${isoDate(this.today)}T23:30:00Z`);
    return instance;
  }

  /** Calls `atRest` now and then, when nothing is left half done. */
  async play(atRest: () => Promise<void>) {
    const { chance, market } = this;
    await this.on().attempt();
    await this.orders(SHIPPED.flatMap((tariff) => market.subscribe(tariff, this.today))).run(this.on());
    await this.orders([...market.cardInNeed(this.today), ...market.office(this.today)]).run(this.on());

    for (const period of this.periods) {
      for (const day of [7, 15, 23]) {
        this.today = daysOf(period).first + day;
        await this.race(chance.times(2, 4, () => this.anyJob()));
      }
      this.today = daysOf(period).last + chance.between(1, 3);
      await this.race([...chance.times(1, 2, () => this.close(period)), ...chance.times(0, 3, () => this.anyJob())]);
      if (period === this.periods.at(-1)) break;
      // A close that is left unfinished is met by next month's jobs.
      if (chance.percent(80)) await this.close(period).run(this.on());
      if (chance.percent(25)) await this.finish(period).then(atRest);
    }

    // One more month, a quiet one, bills whatever came late.
    const last = addPeriods(this.periods.at(-1), 1);
    await this.finish(this.periods.at(-1));
    this.periods.push(last);
    this.today = daysOf(last).last + 1;
    await this.close(last).run(this.on());
    await atRest();
  }

  private async finish(period: Period) {
    for (const job of [...this.interrupted.splice(0), this.close(period)]) await job.run(this.on());
  }

  private async race(jobs: Job[]) {
    const { chance } = this;
    const mishap = (): Mishap => {
      const onAppend = chance.percent(75);
      const [kind, stored] = [chance.pick(['crash', 'fault'] as const), chance.pick(['none', 'some', 'all'] as const)];
      return { kind, stored, onAppend, call: chance.between(1, chance.pick(onAppend ? [3, 9] : [10, 80])) };
    };
    const processes = jobs.map(({ run }) => ({
      run: (store: EventStore) => run(this.on(store)),
      mishap: chance.percent(45) ? mishap() : undefined,
    }));

    for (const [index, ending] of (await runTogether(this.store, processes, chance)).entries()) {
      const job = jobs[index];
      if (ending.kind === 'threw' && !(ending.error instanceof StoreFailure)) throw ending.error;
      this.seen.add(`${job.name}: ${ending.kind}`);
      if (ending.kind === 'done') continue;
      if (chance.percent(40)) await job.run(this.on());
      else if (job.name === 'dispute') this.interrupted.push(job);
    }
  }

  private anyJob(): Job {
    const { chance, market } = this;
    const orders = () => this.orders(chance.times(2, 6, () => market.anyOrder(this.someDay(20))));
    const usage = () => this.usage(chance.times(5, 25, () => market.record(this.someDay(0) - 1)));
    const dispute = () => this.dispute();
    const repeat = () => chance.pick(this.deliveries);
    const newcomer = () => this.orders(market.subscribe(chance.pick(SHIPPED), this.someDay(20)));
    const rarely = () => (chance.percent(40) ? this.publish(market.newVersion(this.someDay(40))) : newcomer());
    return chance.pick([orders, orders, orders, usage, usage, usage, dispute, dispute, repeat, rarely])();
  }

  /** Mostly of the last few days; otherwise up to three months back, or as far ahead as allowed. */
  private someDay(mostAhead: number): Day {
    const offset = this.chance.percent(70) ? this.chance.between(-8, 0) : this.chance.between(-90, mostAhead);
    return Math.max(this.today + offset, daysOf(this.periods[0]).first + 1);
  }

  private delivery(job: Job): Job {
    this.deliveries.push(job);
    return job;
  }

  private orders(orders: object[]): Job {
    const submissions = orders.map((fields) => {
      const parsed = parseOrder(fields);
      if ('reason' in parsed) throw new Error(`${JSON.stringify(fields)}: ${parsed.reason}`);
      return parsed;
    });
    const run = async ({ log }: Grosz) => {
      const verdicts = await placeOrders(log, submissions, { actor });
      for (const { order } of submissions.filter((_, index) => verdicts[index].status !== 'rejected')) {
        this.acknowledged.orders.add(order.id);
        this.seen.add(order.type);
      }
    };
    return this.delivery({ name: 'orders', run });
  }

  private usage(records: Year['records']): Job {
    this.records.push(...records);
    const run = async ({ usage }: Grosz) => {
      await usage(...records);
      for (const { id } of records) this.acknowledged.records.add(id);
    };
    return this.delivery({ name: 'usage', run });
  }

  private publish(definition): Job {
    const run = async ({ log }: Grosz) => {
      const after = (await publishedTariffs(log, actor)).events.at(-1);
      await log.append({ stream: streams.tariffs, after, facts: [publicationOf(definition)] }, actor);
    };
    return { name: 'tariff', run };
  }

  /** Voids or replaces some of one number's records, then may ask for a correction. */
  private dispute(): Job {
    const { chance } = this;
    const number = chance.pick(this.records)?.number;
    const own = this.records.filter((record) => record.number === number);
    const amendments = (number ? chance.times(1, 3, () => chance.pick(own)) : []).map((record) => ({
      ...{ id: record.id, number, period: record.start.slice(0, 7) },
      changes: 'seconds' in record && chance.percent(40) ? { seconds: String(chance.between(0, 3000)) } : undefined,
    }));
    const [isCorrected, choice] = [chance.percent(75), chance.between(0, 1e6)];
    let disputed: string | undefined;

    const run = async ({ amend, correct, documents }: Grosz) => {
      for (const { id, ...request } of amendments) {
        // The import that brought the record may have died.
        const amendment = await amend(id, request).catch((error) =>
          error instanceof NotFound ? undefined : Promise.reject(error),
        );
        if (amendment) this.seen.add(amendment.status);
      }
      if (!isCorrected) return;
      const bills = (await documents()).filter(({ kind }) => kind !== 'statement');
      const theirs = bills.filter(({ lines }) => lines.some(({ key }) => key.startsWith(number)));
      const candidates = theirs.length > 0 ? theirs : bills;
      disputed ??= candidates[choice % candidates.length]?.number;
      if (disputed && (await correct(disputed)).corrections.length > 0) this.seen.add('corrected at once');
    };
    return { name: 'dispute', run };
  }

  private close(period: Period): Job {
    const run = async ({ close }: Grosz) => {
      const previous = period === this.periods[0] ? period : addPeriods(period, -1);
      const range = `${earliest(previous, this.firstUnclosed)}..${period}`;
      const { parked, seal } = await close(range, { sellers: this.sellers });
      expect(parked).toEqual([]);
      this.acknowledged.seals.add(seal);
      this.firstUnclosed = addPeriods(period, 1);
    };
    return { name: 'close', run };
  }
}
