import { TODAYS_REFERENCE } from '#values/reference/todays-reference';
import type { TariffDefinition } from '../schema';
import { error, type TariffFinding, warning } from './finding';
import type { WrittenRule } from './written-rules';

const KINDS = ['fixed', 'mobile'];
const COMMON_SLIPS: Readonly<Record<string, string>> = { UK: 'GB', EL: 'GR' };

/** Countries that are unknown or listed twice, and zones that no rule prices. */
export function* checkZones({ zones = {} }: TariffDefinition, rules: readonly WrittenRule[]): Generator<TariffFinding> {
  const named = new Set(rules.flatMap(({ at = [], to = [] }) => [...at, ...to]));
  for (const [table, countriesByZone] of Object.entries(zones)) {
    const zoneByClaim = new Map<string, string>();
    for (const [zone, entries] of Object.entries(countriesByZone)) {
      if (!named.has(`${table}/${zone}`)) yield warning(['zones', table, zone], `no rule names ${table}/${zone}`);
      for (const [index, entry] of entries.entries()) {
        const path = ['zones', table, zone, index];
        const claims = claimsOf(entry);
        const earlier = claims?.map((claim) => zoneByClaim.get(claim)).find((other) => other !== undefined);
        if (!claims) yield error(path, unknownCountry(entry));
        if (earlier !== undefined) yield error(path, `${entry} is already in ${table}/${earlier}`);
        for (const claim of claims ?? []) zoneByClaim.set(claim, zone);
      }
    }
  }
}

/** What an entry takes for its zone, or nothing if it is not a valid entry. */
function claimsOf(entry: string): string[] | undefined {
  if (entry === 'others') return [entry];
  const [country = '', kind, excess] = entry.split('/');
  const kinds = KINDS.filter((known) => kind === undefined || kind === known);
  return TODAYS_REFERENCE.isCountry(country) && kinds.length > 0 && excess === undefined
    ? kinds.map((known) => `${country}/${known}`)
    : undefined;
}

function unknownCountry(entry: string): string {
  const meant = COMMON_SLIPS[entry.toUpperCase()] ?? entry.toUpperCase();
  const hint = TODAYS_REFERENCE.isCountry(meant)
    ? `did you mean "${meant}"?`
    : 'write DE, DE/fixed, DE/mobile or others';
  return `unknown country "${entry}"; ${hint}`;
}

export function* checkNetworks({ networks = {} }: TariffDefinition): Generator<TariffFinding> {
  const holders = new Map<string, string>();
  for (const [network, prefixes] of Object.entries(networks)) {
    for (const [index, prefix] of prefixes.entries()) {
      const path = ['networks', network, index];
      const earlier = holders.get(prefix);
      if (!/^[1-9]\d{0,8}$/.test(prefix))
        yield error(path, `a prefix is the first digits of a number, not "${prefix}"`);
      if (earlier !== undefined) yield error(path, `${prefix} already belongs to ${earlier}`);
      holders.set(prefix, network);
    }
  }
}
