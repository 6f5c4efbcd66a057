import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { currentTariffs } from '#history/tariffs/tariff-catalog';
import { today } from '#history/today';
import type { Quantity } from '#tariff/quantity';
import { compileRule, type Rate } from '#tariff/rule';
import { type RuleDefinition, rulesOf } from '#tariff/rules';
import { type IsoDate, toDay } from '#values/calendar';
import type { Basis } from '#values/vat';
import { Handles } from '../handles';
import { requireTariff } from './require-tariff';
import { TariffsDesk } from './tariffs.module';

export interface ListedPrice {
  /** As printed, in the tariff's basis. It may have more than two decimals. */
  readonly price: string;
  readonly per: { readonly count: number; readonly unit: 's' | 'min' | 'kB' | 'MB' | 'GB' | 'message' | 'call' };
  /** For a price that holds for part of the week. */
  readonly band?: { readonly days: 'all' | 'working' | 'off'; readonly from: string; readonly to: string };
}

export interface ListedRate {
  readonly id: string;
  readonly label: string;
  readonly section: string;
  readonly services: readonly string[];
  /** These three are empty where the rule does not narrow them. */
  readonly plans: readonly string[];
  readonly to: readonly string[];
  readonly at: readonly string[];
  /** None for a rule that is free, or that holds its records. */
  readonly prices: readonly ListedPrice[];
  /** Added once to each call. */
  readonly connection?: string;
  readonly held?: string;
}

export interface RateList {
  readonly tariff: string;
  readonly validFrom: IsoDate;
  readonly basis: Basis;
  readonly rates: readonly ListedRate[];
}

/** The prices of usage in the version that is in force on a day; by default today. */
export class ListRates extends Query<RateList> {
  constructor(readonly request: { readonly tariff: string; readonly on?: IsoDate }) {
    super();
  }
}

@Handles(ListRates, TariffsDesk, 'quick')
export class ListRatesHandler implements IQueryHandler<ListRates> {
  constructor(private readonly log: Log) {}

  async execute({ request: { tariff, on = today(this.log) } }: ListRates): Promise<RateList> {
    const book = await currentTariffs(this.log);
    requireTariff(book, tariff);
    const { definition } = book.on(tariff, toDay(on));
    const { validFrom, basis } = definition;
    return { tariff, validFrom, basis, rates: rulesOf(definition).map((rule) => listed(rule, basis)) };
  }
}

function listed(definition: RuleDefinition, basis: Basis): ListedRate {
  const { id, label, section, rate, bands, connection, held } = compileRule(definition, basis);
  const { service: services = [], plans = [], to = [], at = [] } = definition;
  const priceOf = ({ price, per }: Rate): ListedPrice => ({ price, per: spelt(per) });
  const banded = bands?.map((band, index): ListedPrice => {
    const written = definition.bands?.[index];
    return { ...priceOf(band.rate), band: written && { days: band.days, from: written.from, to: written.to } };
  });
  const prices = banded ?? (rate ? [priceOf(rate)] : []);
  return { id, label, section, services, plans, to, at, prices, connection: connection?.price, held };
}

/** In the largest unit of which it is a whole number. */
function spelt({ measure, hundredths }: Quantity): ListedPrice['per'] {
  const count = hundredths / 100;
  if (measure === 'seconds') return count % 60 === 0 ? { count: count / 60, unit: 'min' } : { count, unit: 's' };
  if (measure !== 'kB') return { count, unit: measure === 'calls' ? 'call' : 'message' };
  if (count % 2 ** 20 === 0) return { count: count / 2 ** 20, unit: 'GB' };
  return count % 2 ** 10 === 0 ? { count: count / 2 ** 10, unit: 'MB' } : { count, unit: 'kB' };
}
