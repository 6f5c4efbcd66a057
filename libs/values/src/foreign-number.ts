import { parsePhoneNumberFromString } from 'libphonenumber-js/core';
import { type Country, mainCountryOf, NUMBERING_PLANS, placesOf, REGIONS } from './countries';
import { placeOrdinaryNumber } from './ordinary-number';

export type ForeignLineKind = 'fixed' | 'mobile' | 'premium' | 'non-geographic';

export interface ForeignNumber {
  /** Where it is, most exact first: a zone table takes the first of these that it names. */
  readonly places: readonly Country[];
  readonly kind: ForeignLineKind;
}

/** Classifies a number written with +. One that could be fixed or mobile is fixed. */
export function classifyForeignNumber(number: string): ForeignNumber {
  const { country, type = '' } = placeOrdinaryNumber(number) ?? placeAnyNumber(number);
  const region = REGIONS.find(({ prefixes }) => prefixes.some((prefix) => number.startsWith(prefix)));
  const place = region?.code ?? country;
  return { places: placesOf(place), kind: (place !== 'XS' && KINDS[type]) || 'fixed' };
}

function placeAnyNumber(number: string): { country: Country; type?: string } {
  const parsed = parsePhoneNumberFromString(number, { extract: false }, NUMBERING_PLANS);
  return { country: parsed?.country ?? mainCountryOf(parsed?.countryCallingCode ?? ''), type: parsed?.getType() };
}

const KINDS: Readonly<Record<string, ForeignLineKind>> = {
  MOBILE: 'mobile',
  PREMIUM_RATE: 'premium',
  TOLL_FREE: 'non-geographic',
  SHARED_COST: 'non-geographic',
  PERSONAL_NUMBER: 'non-geographic',
};
