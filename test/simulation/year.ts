import type { SellerSetting } from '#billing/seller';
import type { EventStore } from '#event-store/event-store';
import { StoreFailure } from '#event-store/store-failure';
import { addPeriods, type Day, daysOf, isoDate, type Period, periodsFrom } from '#values/calendar';
import { Refusal } from '#values/refusal';
import { FailingOverStore } from '../support/failing-over-store';
import { grosz } from '../support/grosz';
import { anyJob } from './actions';
import { Chance } from './chance';
import { closing, type Job, placing, publishing, upgrading } from './jobs';
import { anyMishap, runTogether } from './machine';
import { Market, TARIFFS, WIEWIORKA } from './market';
import { PLAIN } from './plain-tariff';
import { CHARGING_INTEREST } from './sellers';

export type Grosz = ReturnType<typeof grosz>;

/** One operator's year, in which everything that can go wrong does. */
export class Year {
  readonly store = new FailingOverStore();
  readonly chance: Chance;
  readonly market: Market;
  readonly periods: Period[];
  /** What came to pass, so that a run that tried nothing can't be taken for a sound one. */
  readonly seen = new Set<string>();
  /** In such a year the first months are billed under the first edition, until they are restated. */
  readonly isUpgraded: boolean;
  readonly deliveries: Job[] = [];
  readonly records: { id: string; number: string; start: string }[] = [];
  /** What was acknowledged to the operator, and so must be in the log. */
  told: { orders: Set<string>; records: Set<string>; seals: Set<string>; firstUnclosed: Period };
  sellers: readonly SellerSetting[] | undefined;
  today: Day;

  /** Apart from `chance`, so that one more call to the store doesn't change all that is ordered after it. */
  private readonly luck: Chance;
  private readonly interrupted: Job[] = [];
  /** The least that a failover leaves. */
  private runs = 0;
  private replica?: { commits: number; told: Year['told'] };
  private unreplicated: Job[] = [];

  constructor(seed: number) {
    this.chance = new Chance(seed);
    this.luck = new Chance(`${seed} luck`);
    // Every month costs more than the one before, so most seeds play only part of a year.
    const months = seed % 10 === 0 ? 12 : this.chance.between(3, 6);
    // The rate of VAT changed on 1 January 2011.
    const first = this.chance.pick([addPeriods('2011-01', -Math.floor(months / 2)), '2026-01', '2027-09']);
    this.periods = periodsFrom(first, addPeriods(first, months - 1));
    this.today = daysOf(first).first;
    this.market = new Market(this.chance, this.today);
    this.told = { orders: new Set(), records: new Set(), seals: new Set(), firstUnclosed: first };
    this.isUpgraded = seed % 4 === 0;
    this.sellers = seed % 3 === 0 ? [CHARGING_INTEREST] : undefined;
  }

  on(store: EventStore = this.store): Grosz {
    const instance = grosz(store);
    // Two runs in the same millisecond would write the very same event, so that one that a failover lost seems still there.
    instance.clock.now = new Date(Date.parse(`${isoDate(this.today)}T23:30:00Z`) + ++this.runs);
    return instance;
  }

  /** Mostly of the last few days; otherwise up to three months back, or as far ahead as allowed. */
  someDay(mostAhead: number): Day {
    const offset = this.chance.percent(70) ? this.chance.between(-8, 0) : this.chance.between(-90, mostAhead);
    return Math.max(this.today + offset, daysOf(this.periods[0]).first + 1);
  }

  /** Calls `atRest` now and then, when nothing is left half done. */
  async play(atRest: () => Promise<void>) {
    const { chance, market } = this;
    await this.on().attempt();
    if (this.isUpgraded) await this.calmly(upgrading(chance.pick(this.periods.slice(1))));
    await this.calmly(
      publishing(this, { kind: 'new tariff', version: PLAIN }),
      publishing(this, { kind: 'new tariff', version: WIEWIORKA }),
      placing(
        this,
        TARIFFS.flatMap((tariff) => market.subscribe(tariff, this.today)),
      ),
      placing(this, [...market.cardInNeed(this.today), ...market.office(this.today), ...market.household(this.today)]),
    );

    for (const period of this.periods) {
      for (const day of [7, 15, 23]) {
        this.today = daysOf(period).first + day;
        await this.race(chance.times(2, 4, () => anyJob(this)));
      }
      this.today = daysOf(period).last + chance.between(1, 3);
      await this.race([...chance.times(1, 2, () => closing(this, period)), ...chance.times(0, 3, () => anyJob(this))]);
      if (period === this.periods.at(-1)) break;
      // A close that is left unfinished is met by next month's jobs.
      if (chance.percent(80)) await this.calmly(closing(this, period));
      if (chance.percent(25)) await this.finish(period).then(atRest);
    }

    // One more month, a quiet one, bills whatever came late, and all of the year under today's edition.
    const last = addPeriods(this.periods.at(-1), 1);
    await this.finish(this.periods.at(-1));
    await this.on().restate(this.periods[0]);
    this.periods.push(last);
    this.today = daysOf(last).last + 1;
    await this.calmly(closing(this, last));
    await atRest();
  }

  private finish(period: Period) {
    return this.calmly(...this.interrupted.splice(0), closing(this, period));
  }

  private async calmly(...jobs: Job[]) {
    this.unreplicated.push(...jobs);
    for (const job of jobs) await job.run(this.on());
  }

  private async race(jobs: Job[]) {
    const { luck: chance, store } = this;
    if (!this.replica || chance.percent(70)) this.replicate();
    this.unreplicated.push(...jobs);
    const processes = jobs.map(({ run }) => ({
      run: (store: EventStore) => run(this.on(store)),
      mishap: chance.percent(45) ? anyMishap(chance) : undefined,
    }));
    let hasLostTail = false;
    const endings = await runTogether(store, processes, chance, () => {
      const kept = Math.max(this.replica.commits, store.commits - chance.between(1, chance.pick([3, 10, 40])));
      hasLostTail ||= kept < store.commits;
      store.failOver(kept);
    });

    for (const [index, ending] of endings.entries()) {
      // A command that starts on the replica may well be refused, for lack of what came before it.
      const isForeseen = (error: unknown) => error instanceof StoreFailure || (hasLostTail && error instanceof Refusal);
      if (ending.kind === 'threw' && !isForeseen(ending.error)) throw ending.error;
      this.seen.add(`${jobs[index].name}: ${ending.kind}`);
    }
    if (hasLostTail) return this.recover();
    for (const job of jobs.filter((_, index) => endings[index].kind !== 'done')) {
      if (chance.percent(40)) await this.calmly(job);
      else if (job.mustFinish) this.interrupted.push(job);
    }
  }

  private replicate() {
    this.replica = { commits: this.store.commits, told: structuredClone(this.told) };
    this.unreplicated = [];
  }

  /** The operator trusts nothing that was said since the replica last caught up, and repeats every command since. */
  private async recover() {
    this.seen.add('lost tail');
    this.told = structuredClone(this.replica.told);
    await this.calmly(...new Set(this.unreplicated.splice(0)));
  }
}
