import metadataFile from 'libphonenumber-js/max/metadata';
import {
  type CountryCode,
  getCountryCallingCode,
  isSupportedCountry,
  type MetadataJson,
  parsePhoneNumberFromString,
} from 'libphonenumber-js/core';

const metadata = metadataFile as MetadataJson;

/** An ISO 3166 alpha-2 code, `XS` for ships, aircraft and satellites, or one of the regions below. */
export type Country = string;

export type ForeignLineKind = 'fixed' | 'mobile' | 'premium' | 'non-geographic';

export interface ForeignNumber {
  /** Where it is, most exact first: a zone table takes the first of these that it names. */
  readonly places: readonly Country[];
  readonly kind: ForeignLineKind;
}

/** Parts of countries that price lists name apart: Alaska, Hawaii and the Canaries. */
const REGIONS: readonly { code: Country; country: Country; prefixes: readonly string[] }[] = [
  { code: 'US-AK', country: 'US', prefixes: ['+1907'] },
  { code: 'US-HI', country: 'US', prefixes: ['+1808'] },
  { code: 'IC', country: 'ES', prefixes: ['+34822', '+34828', '+34922', '+34928'] },
];

/** Places that a subscriber can be in but that have no numbering plan. */
const WITHOUT_NUMBERS = ['XS', 'AQ', 'BV', 'GS', 'HM', 'PN', 'TF', 'UM'];

export function isCountry(code: string): boolean {
  return hasNumbers(code) || WITHOUT_NUMBERS.includes(code) || REGIONS.some((region) => region.code === code);
}

function hasNumbers(code: string): code is CountryCode {
  return /^[A-Z]{2}$/.test(code) && isSupportedCountry(code as CountryCode, metadata);
}

/** The place, then the country it goes with where a list doesn't name it. The +1 countries stand alone. */
export function placesOf(code: Country): Country[] {
  const region = REGIONS.find((candidate) => candidate.code === code);
  if (region) return [code, region.country];
  const callingCode = hasNumbers(code) ? getCountryCallingCode(code, metadata) : undefined;
  const main = callingCode === undefined || callingCode === '1' ? code : mainCountryOf(callingCode);
  return main === code ? [code] : [code, main];
}

function mainCountryOf(callingCode: string): Country {
  return metadata.country_calling_codes[callingCode]?.[0] ?? 'XS';
}

/** Classifies a number written with +. One that could be fixed or mobile is fixed. */
export function classifyForeignNumber(number: string): ForeignNumber {
  const parsed = parsePhoneNumberFromString(number, { extract: false }, metadata);
  const region = REGIONS.find(({ prefixes }) => prefixes.some((prefix) => number.startsWith(prefix)));
  const place = region?.code ?? parsed?.country ?? mainCountryOf(parsed?.countryCallingCode ?? '');
  return { places: placesOf(place), kind: (place !== 'XS' && KINDS[parsed?.getType() ?? '']) || 'fixed' };
}

const KINDS: Readonly<Record<string, ForeignLineKind>> = {
  MOBILE: 'mobile',
  PREMIUM_RATE: 'premium',
  TOLL_FREE: 'non-geographic',
  SHARED_COST: 'non-geographic',
  PERSONAL_NUMBER: 'non-geographic',
};
