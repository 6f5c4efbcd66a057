import { distinct, ownEntry } from '#values/collections';
import type { TariffDefinition } from './schema';
import { writtenRules } from './check/written-rules';

/** One difference between two versions. What was added has no `before`, and what was removed no `after`. */
export interface Change {
  readonly what: string;
  readonly before?: string;
  readonly after?: string;
}

/** What differs, but for the date. Moving a rule, or a field between a row and its table, is no change. */
export function changesBetween(before: TariffDefinition, after: TariffDefinition): Change[] {
  return compare([], byName(before), byName(after));
}

function byName(tariff: TariffDefinition): object {
  const { validFrom, rates, zones = {}, networks = {}, ...offer } = tariff;
  return {
    ...offer,
    items: offer.items ?? {},
    rules: Object.fromEntries(writtenRules(tariff).map(({ id, path, pathOf, ...rule }) => [id, rule])),
    zones: Object.fromEntries(Object.entries(zones).map(([table, members]) => [table, turnedRound(members)])),
    networks: turnedRound(networks),
  };
}

/** From members by group to the group of each member, so that a move shows as one change. */
function turnedRound(groups: Readonly<Record<string, readonly string[]>>): object {
  return Object.fromEntries(
    Object.entries(groups).flatMap(([group, members]) => members.map((member) => [member, group])),
  );
}

function compare(path: readonly string[], before: unknown, after: unknown): Change[] {
  if (hasParts(before) && hasParts(after)) {
    return distinct([...Object.keys(before), ...Object.keys(after)]).flatMap((key) =>
      compare([...path, key], ownEntry(before, key), ownEntry(after, key)),
    );
  }
  const was = inWords(before);
  const is = inWords(after);
  return was === is ? [] : [{ what: path.join('.'), before: was, after: is }];
}

function hasParts(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !(Array.isArray(value) && typeof value[0] !== 'object');
}

function inWords(value: unknown): string | undefined {
  if (value === undefined || typeof value === 'string') return value;
  if (Array.isArray(value)) return value.map(inWords).join(', ');
  if (!hasParts(value)) return JSON.stringify(value);
  const parts = Object.entries(value).map(([key, part]) => `${key}: ${inWords(part)}`);
  return `{ ${parts.join(', ')} }`;
}
