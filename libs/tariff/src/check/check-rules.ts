import { ownEntry } from '#values/collections';
import { type Measure, quantityOf } from '../quantity';
import type { RateFields, TariffDefinition } from '../schema';
import { error, type TariffFinding, type Path } from './finding';
import type { WrittenRule } from './written-rules';

type Service = NonNullable<RateFields['service']>[number];
type Band = NonNullable<RateFields['bands']>[number];

const MEASURES: Readonly<Record<Service, readonly Measure[]>> = {
  voice: ['seconds', 'calls'],
  video: ['seconds', 'calls'],
  sms: ['messages'],
  mms: ['messages', 'kB'],
  data: ['kB'],
};
const MINUTES_A_DAY = 24 * 60;

/** Each rule by itself: it says all that is needed, in units that suit its service. */
export function* checkRules(tariff: TariffDefinition, rules: readonly WrittenRule[]): Generator<TariffFinding> {
  const ids = new Set<string>();
  for (const rule of rules) {
    const { id, path, free, held, surcharge } = rule;
    if (ids.has(id)) yield error(path, `another rule already has the id ${id}`);
    ids.add(id);
    for (const field of ['service', 'label', 'section'] as const)
      if (rule[field] === undefined) yield error(path, `${id} has no "${field}", and nor has its table`);
    if (free && held !== undefined) yield error(path, `${id} cannot be both free and held`);
    if (rule.evenSuspended && !free) yield error(rule.pathOf('evenSuspended'), 'only a free rule can be evenSuspended');
    if (free && rule.plusHomePrice) yield error(path, `${id} is free, yet adds the home price; give it a price of 0`);
    if (!free && held === undefined) yield* checkMetering(rule);
    if (!free && held === undefined) yield* checkDraws(rule, tariff);
    yield* checkRelief(rule, tariff);
    if (surcharge) yield* checkUnits(rule, rule.pathOf('surcharge'), surcharge);
  }
}

function* checkMetering(rule: WrittenRule): Generator<TariffFinding> {
  const { bands, pulse, first } = rule;
  if (!bands) yield* checkUnits(rule, rule.path, rule);
  for (const [index, band] of (bands ?? []).entries())
    yield* checkUnits(rule, rule.pathOf('bands', index), band.per === undefined ? { ...rule, ...band } : band);
  if (bands) yield* checkBands(bands, rule.pathOf('bands'));
  if (pulse !== undefined && Number(pulse) === 0) yield error(rule.pathOf('pulse'), 'a pulse cannot be worth 0');

  const lengths = [first, ...(bands?.map(({ per }) => per ?? rule.per) ?? [rule.per])];
  const isTimed = lengths.every((length) => length === undefined || quantityOf(length).measure === 'seconds');
  for (const field of ['bands', 'pulse', 'first'] as const)
    if (rule[field] && !isTimed) yield error(rule.path, `"${field}" is only for calls priced by their length`);
}

function* checkUnits(
  rule: WrittenRule,
  path: Path,
  { per, step }: Pick<Band, 'per' | 'step'>,
): Generator<TariffFinding> {
  if (per === undefined) {
    yield error(path, `${rule.id} does not say what its price is for; add "per", such as 1 min or message`);
    return;
  }
  const { measure } = quantityOf(per);
  for (const service of rule.service ?? [])
    if (!MEASURES[service].includes(measure)) yield error(path, `${service} cannot be priced per ${per}`);
  const started = quantityOf(step ?? per);
  if (started.measure !== measure) yield error(path, `a price per ${per} cannot be billed in steps of ${step}`);
  else if ((measure === 'messages' || measure === 'calls') && started.hundredths !== 100)
    yield error(path, `${measure} are billed one by one; add "step: ${measure === 'calls' ? 'call' : 'message'}"`);
}

function* checkDraws(rule: WrittenRule, { allowances }: TariffDefinition): Generator<TariffFinding> {
  const { draws, per, bands, pulse } = rule;
  if (!draws) return;
  const path = rule.pathOf('draws');
  if (bands || pulse !== undefined) yield error(path, 'a rule with bands or pulses cannot draw on an allowance');
  if (Number(draws.cost) === 0) yield error(path, '"cost" cannot be 0');
  if (/\.\d\d0*[1-9]/.test(draws.cost ?? ''))
    yield error(path, `an allowance is counted in hundredths, so "cost" cannot be ${draws.cost}; use a larger "step"`);
  if (per === undefined) return;
  const { measure } = quantityOf(per);
  const unit = ownEntry(allowances, draws.allowance)?.unit;
  if (unit === 'money')
    yield error(path, `${draws.allowance} is an amount of money; write "paidFrom: ${draws.allowance}"`);
  else if (unit && unit !== measure && draws.cost === undefined)
    yield error(path, `${draws.allowance} is counted in ${unit}, not ${measure}; say what a step takes with "cost"`);
  if (draws.limit && [draws.limit.size, draws.limit.per].some((size) => quantityOf(size).measure !== measure))
    yield error([...path, 'limit'], `the limit must be in ${measure}, like the rule's price`);
}

function* checkRelief(
  rule: WrittenRule,
  { allowances, usageRoundedInNet, basis }: TariffDefinition,
): Generator<TariffFinding> {
  const unit = rule.paidFrom === undefined ? undefined : ownEntry(allowances, rule.paidFrom)?.unit;
  if (unit && unit !== 'money')
    yield error(rule.pathOf('paidFrom'), `${rule.paidFrom} is counted in ${unit}, not money; use "draws"`);
  for (const field of ['paidFrom', 'cap'] as const) {
    if (rule[field] !== undefined && usageRoundedInNet && basis === 'gross')
      yield error(rule.pathOf(field), `"${field}" is a gross amount, which records rounded in net cannot add up to`);
  }
}

/** Every minute of a working day and of a day off lies in exactly one band. */
function* checkBands(bands: readonly Band[], path: Path): Generator<TariffFinding> {
  const minutes = Array.from({ length: MINUTES_A_DAY }, (_, minute) => minute);
  for (const [days, name] of [
    ['working', 'a working day'],
    ['off', 'a day off'],
  ]) {
    const thatDay = bands.filter((band) => [days, 'all'].includes(band.days ?? 'all'));
    const counts = minutes.map((minute) => thatDay.filter((band) => includesMinute(band, minute)).length);
    const gap = counts.indexOf(0);
    const overlap = counts.findIndex((count) => count > 1);
    if (gap >= 0) yield error(path, `no band covers ${clockTime(gap)} on ${name}`);
    if (overlap >= 0) yield error(path, `two bands cover ${clockTime(overlap)} on ${name}`);
  }
}

function includesMinute({ from, to }: Band, minute: number): boolean {
  const time = clockTime(minute);
  return from < to ? from <= time && time < to : time >= from || time < to;
}

function clockTime(minute: number): string {
  return [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, '0')).join(':');
}
