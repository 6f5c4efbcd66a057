import { suggestion } from '#values/suggestion';
import { parseNumberPattern } from '../number-pattern';
import type { TariffDefinition } from '../schema';
import { error, type TariffFinding, type Path } from './finding';
import type { WrittenRule } from './written-rules';

const KINDS_OF_NUMBER = [
  'mobile',
  'fixed',
  'email',
  'family-mobile',
  'family-fixed',
  'abroad',
  'foreign-premium',
  'foreign-non-geographic',
];

type Kind =
  | 'plan'
  | 'item'
  | 'add-on'
  | 'plan or add-on'
  | 'allowance'
  | 'meter'
  | 'cap'
  | 'location'
  | 'destination'
  | 'rule in force';
type Reference = readonly [kind: Kind, path: Path, names: string | readonly string[] | undefined];

/** Every name that the tariff uses is one that it defines. */
export function* checkReferences(tariff: TariffDefinition, rules: readonly WrittenRule[]): Generator<TariffFinding> {
  const known = namesIn(tariff, rules);
  for (const [kind, path, names = []] of [...referencesInOffer(tariff), ...rules.flatMap(referencesInRule)]) {
    for (const [index, name] of [names].flat().entries()) {
      if (known[kind].includes(name) || (kind === 'destination' && parseNumberPattern(name))) continue;
      yield error([...path, index], `there is no ${kind} "${name}"${suggestion(name, known[kind])}`);
    }
  }
}

function namesIn(
  { plans, items = {}, allowances = {}, meters = {}, caps = {}, zones = {} }: TariffDefinition,
  rules: readonly WrittenRule[],
): Record<Kind, string[]> {
  const zoneNames = Object.entries(zones).flatMap(([table, rows]) => Object.keys(rows).map((id) => `${table}/${id}`));
  const addOns = Object.keys(items).filter((id) => items[id]?.monthly);
  return {
    plan: Object.keys(plans),
    item: Object.keys(items),
    'add-on': addOns,
    'plan or add-on': [...Object.keys(plans), ...addOns],
    allowance: Object.keys(allowances),
    meter: Object.keys(meters),
    cap: Object.keys(caps),
    location: ['home', 'abroad', 'anywhere', ...zoneNames],
    destination: [...KINDS_OF_NUMBER, ...zoneNames],
    'rule in force': rules.filter((rule) => rule.overriddenBy === undefined).map(({ id }) => id),
  };
}

function referencesInRule(rule: WrittenRule): Reference[] {
  return [
    ['plan', rule.pathOf('plans'), rule.plans],
    ['location', rule.pathOf('at'), rule.at],
    ['destination', rule.pathOf('to'), rule.to],
    ['add-on', rule.pathOf('addOn'), rule.addOn],
    ['add-on', rule.pathOf('surcharge', 'addOn'), rule.surcharge?.addOn],
    ['allowance', rule.pathOf('draws', 'allowance'), rule.draws?.allowance],
    ['allowance', rule.pathOf('paidFrom'), rule.paidFrom],
    ['cap', rule.pathOf('cap'), rule.cap],
    ['meter', rule.pathOf('meter'), rule.meter],
    ['rule in force', rule.pathOf('overriddenBy'), rule.overriddenBy],
  ];
}

function* referencesInOffer(tariff: TariffDefinition): Generator<Reference> {
  for (const [path, grants] of grantsIn(tariff)) yield ['allowance', path, Object.keys(grants)];
  for (const [id, { extraNumbers = [] }] of Object.entries(tariff.plans))
    for (const [index, { needs }] of extraNumbers.entries())
      yield ['add-on', ['plans', id, 'extraNumbers', index, 'needs'], needs];
  for (const [id, { plans, includedIn, needs, excludes, thresholds = {} }] of Object.entries(tariff.items ?? {})) {
    yield ['plan', ['items', id, 'plans'], plans];
    yield ['plan or add-on', ['items', id, 'includedIn'], includedIn];
    yield ['add-on', ['items', id, 'needs'], needs];
    yield ['item', ['items', id, 'excludes'], excludes];
    yield ['meter', ['items', id, 'thresholds'], Object.keys(thresholds)];
  }
  for (const [index, fee] of (tariff.planChange?.fees ?? []).entries())
    for (const end of ['from', 'to'] as const) yield ['plan', ['planChange', 'fees', index, end], fee[end]];
  yield ['plan', ['planChange', 'plans'], tariff.planChange?.plans];
  for (const [index, { plans }] of (tariff.assignment?.fees ?? []).entries())
    yield ['plan', ['assignment', 'fees', index, 'plans'], plans];
  for (const [index, discount] of (tariff.discounts ?? []).entries()) {
    yield ['plan', ['discounts', index, 'plans'], discount.plans];
    yield ['plan', ['discounts', index, 'if', 'holds'], discount.if?.holds];
  }
  for (const [index, { plans }] of (tariff.equipment ?? []).entries())
    yield ['plan', ['equipment', index, 'plans'], plans];
}

export function* grantsIn({ plans, items = {} }: TariffDefinition): Generator<[Path, Record<string, string>]> {
  for (const [id, { grants = {}, extraNumbers = [] }] of Object.entries(plans)) {
    yield [['plans', id, 'grants'], grants];
    for (const [index, { tiers = [] }] of extraNumbers.entries())
      for (const [tier, { grants = {} }] of tiers.entries())
        yield [['plans', id, 'extraNumbers', index, 'tiers', tier, 'grants'], grants];
  }
  for (const [id, { grants = {} }] of Object.entries(items)) yield [['items', id, 'grants'], grants];
}
