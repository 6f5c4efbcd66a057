import type { TariffDefinition } from '../schema';
import { checkContracts } from './check-contracts';
import { checkIdleOffer } from './check-idle-offer';
import { checkIdleRules } from './check-idle-rules';
import { checkOffer } from './check-offer';
import { checkPrices } from './check-prices';
import { checkRanking } from './check-ranking';
import { checkReferences } from './check-references';
import { checkRules } from './check-rules';
import { checkNetworks, checkZones } from './check-zones';
import type { TariffFinding } from './finding';
import { writtenRules } from './written-rules';

/** What is wrong with a tariff that fits the schema. One with no errors can be compiled and billed. */
export function checkTariff(tariff: TariffDefinition): TariffFinding[] {
  const rules = writtenRules(tariff);
  const unknownNames = [...checkReferences(tariff, rules)];
  // A rule with a misspelt name, or with no service, would also be reported as unreachable.
  const canRank = unknownNames.length === 0 && rules.every(({ service }) => service);
  const findings = [
    ...unknownNames,
    ...checkOffer(tariff),
    ...checkContracts(tariff),
    ...checkZones(tariff, rules),
    ...checkNetworks(tariff),
    ...checkRules(tariff, rules),
    ...checkPrices(tariff, rules),
    ...(canRank ? checkRanking(tariff, rules) : []),
  ];
  // One slip often leaves other fields idle, and they would only hide it.
  if (findings.some(({ severity }) => severity === 'error')) return findings;
  return [...findings, ...checkIdleOffer(tariff, rules), ...checkIdleRules(rules)];
}
