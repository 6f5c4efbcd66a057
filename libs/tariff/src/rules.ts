import type { LineKind } from '#values/phone-number';
import { type NumberBlock, parseNumberPattern } from './number-pattern';
import type { RateFields, TariffDefinition } from './schema';

/** A row of a rate table, with what it takes from the table filled in. */
export type RuleDefinition = RateFields & { readonly id: string };

/** The rules in force. Their order means nothing. */
export function rulesOf(tariff: TariffDefinition): RuleDefinition[] {
  return tariff.rates.flatMap(({ rows, ...table }) =>
    rows.map((row) => ({ ...table, ...row })).filter((rule) => !('overriddenBy' in rule)),
  );
}

/** Everything about a record, but its peer and its place, that narrows down the rules. */
export interface Traffic {
  readonly plan: string;
  readonly line: LineKind;
  readonly service: NonNullable<RateFields['service']>[number];
  readonly direction: 'out' | 'in';
}

export function isRuleFor(rule: RuleDefinition, { plan, line, service, direction }: Traffic): boolean {
  return (
    (rule.service?.includes(service) ?? false) &&
    (service === 'data' || (rule.direction ?? 'out') === direction) &&
    (rule.line ?? line) === line &&
    (rule.plans?.includes(plan) ?? true)
  );
}

/** A rule without `to` is for every destination. */
export const ANY_DESTINATION = '';

/** A block of numbers, or the name of a kind of number or of a zone. */
export type Destination = NumberBlock | string;

export function destinationsOf(rule: RuleDefinition): Destination[] {
  return (rule.to ?? [ANY_DESTINATION]).flatMap((to): Destination[] => parseNumberPattern(to) ?? [to]);
}

export function locationsOf(rule: RuleDefinition): readonly string[] {
  return rule.at ?? ['home'];
}

/** Of the rules that fit a record, the highest rank wins: by destination, then conditions, then location. */
export function rankOf(rule: RuleDefinition, destination: Destination, location: string): number {
  const conditions = [rule.network, rule.addOn, rule.plans, rule.line].filter(Boolean).length;
  const locationRank = location === 'anywhere' ? 0 : location === 'abroad' ? 1 : 2;
  return destinationRank(destination) * 100 + conditions * 10 + locationRank;
}

function destinationRank(destination: Destination): number {
  if (typeof destination !== 'string') return 10 + 2 * destination.prefix.length + (destination.length ? 1 : 0);
  if (destination.startsWith('family-')) return 4;
  if (destination.startsWith('foreign-')) return 3;
  if (destination === 'abroad') return 1;
  return destination === ANY_DESTINATION ? 0 : 2;
}
