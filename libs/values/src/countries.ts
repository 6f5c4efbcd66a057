import type { MetadataJson } from 'libphonenumber-js/core';
import metadata from 'libphonenumber-js/max/metadata';

export const NUMBERING_PLANS = metadata as MetadataJson;

/** An ISO 3166 alpha-2 code, `XS` for ships, aircraft and satellites, or one of the regions below. */
export type Country = string;

/** Parts of countries that price lists name apart: Alaska, Hawaii and the Canaries. */
export const REGIONS: readonly { code: Country; country: Country; prefixes: readonly string[] }[] = [
  { code: 'US-AK', country: 'US', prefixes: ['+1907'] },
  { code: 'US-HI', country: 'US', prefixes: ['+1808'] },
  { code: 'IC', country: 'ES', prefixes: ['+34822', '+34828', '+34922', '+34928'] },
];

/** From the tables alone, so that an import need not load the library's code. */
const CALLING_CODES: ReadonlyMap<Country, string> = new Map(
  Object.entries(NUMBERING_PLANS.country_calling_codes).flatMap(([callingCode, countries]) =>
    countries.map((country) => [country, callingCode]),
  ),
);

/** Places that a subscriber can be in but that have no numbering plan. */
const WITHOUT_NUMBERS = ['XS', 'AQ', 'BV', 'GS', 'HM', 'PN', 'TF', 'UM'];

export function isCountry(code: string): boolean {
  return CALLING_CODES.has(code) || WITHOUT_NUMBERS.includes(code) || REGIONS.some((region) => region.code === code);
}

/** The place, then the country it goes with where a list doesn't name it. The +1 countries stand alone. */
export function placesOf(code: Country): Country[] {
  const region = REGIONS.find((candidate) => candidate.code === code);
  if (region) return [code, region.country];
  const callingCode = CALLING_CODES.get(code);
  const main = callingCode === undefined || callingCode === '1' ? code : mainCountryOf(callingCode);
  return main === code ? [code] : [code, main];
}

export function mainCountryOf(callingCode: string): Country {
  return NUMBERING_PLANS.country_calling_codes[callingCode]?.[0] ?? 'XS';
}
