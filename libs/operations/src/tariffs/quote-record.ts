import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { splitPlanName } from '#accounts/subscription';
import { Log } from '#event-store/log';
import { currentTariffs } from '#history/tariffs/tariff-catalog';
import { finderOf } from '#intake/table/read-table';
import { BadValue } from '#intake/table/row';
import { USAGE_COLUMNS } from '#intake/usage/usage-columns';
import { UsageRowReader } from '#intake/usage/usage-row';
import type { UsageRecord } from '#rating/usage-record';
import { describeRecord, workingOf } from '#rating/working';
import type { Plan, TariffDefinition } from '#tariff/schema';
import { Tariff } from '#tariff/tariff';
import { TariffBook } from '#tariff/tariff-book';
import type { IsoDate } from '#values/calendar';
import { ownEntry } from '#values/collections';
import { type Money, toMoney } from '#values/money';
import type { LineKind } from '#values/phone-number';
import { NotFound, Refusal } from '#values/refusal';
import type { Basis } from '#values/vat';
import { dayAt, isoTime, WARSAW } from '#values/warsaw-time';
import { Handles } from '../handles';
import { rateForSample, SAMPLE_NUMBERS } from './sample-subscriber';
import { TariffsDesk } from './tariffs.module';

export interface QuoteRequest {
  /** As tariff/plan. */
  readonly plan: string;
  /** By the columns of a usage file. `service` is voice and `start` is now, unless they are given. */
  readonly record: Readonly<Record<string, string | undefined>>;
  /** For a plan that has both kinds. By default its fixed line makes calls at home, and its SIM does the rest. */
  readonly line?: LineKind;
  readonly addOns?: readonly string[];
  readonly family?: boolean;
  readonly withAllowances?: boolean;
  /** A checked tariff to use in place of the published ones. */
  readonly draft?: TariffDefinition;
}

interface QuoteHeading {
  readonly plan: string;
  /** The date of the tariff's version. */
  readonly validFrom: IsoDate;
  readonly record: string;
  readonly start: string;
  readonly line: LineKind;
  /** Of the record's fields that were not read, if there are any. */
  readonly warnings?: readonly string[];
}

interface Price {
  readonly status: 'rated';
  readonly rule: string;
  readonly label: string;
  readonly section: string;
  readonly working: readonly string[];
  readonly charge: Money;
  readonly basis: Basis;
}

export type Quote = QuoteHeading & (Price | { readonly status: 'held'; readonly reason: string });

/** The price of one record on one plan. */
export class QuoteRecord extends Query<Quote> {
  constructor(readonly request: QuoteRequest) {
    super();
  }
}

@Handles(QuoteRecord, TariffsDesk, 'quick')
export class QuoteRecordHandler implements IQueryHandler<QuoteRecord> {
  constructor(private readonly log: Log) {}

  async execute({ request }: QuoteRecord): Promise<Quote> {
    const { draft, addOns = [], family = false, withAllowances = false } = request;
    const book = draft ? new TariffBook([new Tariff(draft)]) : await currentTariffs(this.log);
    const warnings: string[] = [];
    const usage = readRecord(request.record, this.log.clock(), (warning) => warnings.push(warning));
    const { tariff, plan } = findPlan(book, request.plan, usage);
    const line = request.line ?? usualLine(tariff.plan(plan), usage);
    const record = { ...usage, number: SAMPLE_NUMBERS[line] };

    const rating = rateForSample(record, { tariff, plan, addOns, peerIsFamily: family, withAllowances }, book.editions);
    const heading = {
      plan: `${tariff.id}/${plan}`,
      validFrom: tariff.definition.validFrom,
      record: describeRecord(record),
      start: isoTime(record.start),
      line,
      ...(warnings.length > 0 && { warnings }),
    };
    if (rating.status === 'held') return { ...heading, status: 'held', reason: rating.reason };
    const { id: rule, label, section } = rating.rule;
    const working = workingOf(rating);
const charge = toMoney(rating.charge);
    return { ...heading, status: 'rated', rule, label, section, working, charge, basis: tariff.usageBasis };
  }
}

/** By the reader that imports use, so that a quote takes and refuses the same fields and values. */
function readRecord(given: QuoteRequest['record'], now: Date, warn: (warning: string) => void): UsageRecord {
  const start = isoTime(Math.floor(now.getTime() / 1000));
  const defaults: QuoteRequest['record'] = { id: 'quote', number: SAMPLE_NUMBERS.mobile, service: 'voice', start };
  const fields = Object.entries(given).filter(([, value]) => value !== undefined);
  try {
    const places = finderOf(USAGE_COLUMNS, { warn }).placesIn(fields.map(([key]) => key));
    const values = places.map((place) => fields[place]?.[1]);
    const cells = USAGE_COLUMNS.map(({ name }, column) => (values[column] ?? defaults[name] ?? '').trim());
    return new UsageRowReader('quote', WARSAW, now).read({ line: 1, cells });
  } catch (error) {
    const isAboutRecord = error instanceof BadValue || error instanceof Refusal;
    throw isAboutRecord ? new Refusal(`Cannot quote this record: ${error.message}.`) : error;
  }
}

function findPlan(book: TariffBook, name: string, { start }: UsageRecord): { tariff: Tariff; plan: string } {
  const { tariff: id, plan } = splitPlanName(name.toLowerCase());
  const tariff = book.has(id) ? book.on(id, dayAt(start)) : undefined;
  if (tariff && ownEntry(tariff.definition.plans, plan)) return { tariff, plan };
  const offered = (tariff ? [tariff] : book.ids.map((other) => book.on(other, dayAt(start)))).flatMap(({ definition }) =>
    Object.keys(definition.plans).map((known) => `${definition.id}/${known}`),
  );
  throw new NotFound(`There is no plan "${name}"; choose from ${offered.join(', ')}.`);
}

function usualLine({ label, line, withSim }: Plan, { service, country }: UsageRecord): LineKind {
  if (line === 'none') throw new Refusal(`${label} has no phone number, so it has no records to price.`);
  return withSim && (service !== 'voice' || country !== '') ? 'mobile' : line;
}
