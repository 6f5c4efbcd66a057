import { type CountryCode, Metadata } from 'libphonenumber-js/core';
import { entryOf } from './collections';
import { NUMBERING_PLANS } from './countries';

/** In the order in which libphonenumber tries them. */
const TYPES = 'FIXED_LINE MOBILE PREMIUM_RATE TOLL_FREE SHARED_COST VOIP PERSONAL_NUMBER PAGER UAN VOICEMAIL'.split(
  ' ',
);

/** What libphonenumber's own numbering plans offer beyond their declared type. */
interface PlanSource {
  nationalNumberPattern(): string;
  nationalPrefixForParsing(): string | 0 | undefined;
  leadingDigits(): string | 0 | undefined;
  type(name: string): { pattern(): string; possibleLengths(): number[] } | undefined;
}

interface Plan {
  readonly country: CountryCode;
  readonly valid: RegExp;
  readonly trunkPrefix: RegExp | undefined;
  /** Tells it from the other countries under its calling code, where first digits can. */
  readonly leadingDigits: RegExp | undefined;
  readonly types: readonly { readonly name: string; readonly lengths: number[]; readonly pattern: RegExp }[];
}

const plansByCallingCode = new Map<string, Plan[]>();

/**
 * The country and type of a valid foreign number that has no trunk prefix; undefined for any other. It uses
 * libphonenumber's tables, but compiles each pattern once, where the library does so for every number. A property test
 * holds the two to the same result.
 */
export function placeOrdinaryNumber(number: string): { country: CountryCode; type: string } | undefined {
  for (let length = 1; length <= 3; length++) {
    const [callingCode, national] = [number.slice(1, 1 + length), number.slice(1 + length)];
    const countries = NUMBERING_PLANS.country_calling_codes[callingCode];
    if (!countries) continue;
    const plans = entryOf(plansByCallingCode, callingCode, () => countries.map(planOf));
    if (plans[0]?.trunkPrefix?.exec(national)?.[0]) return undefined;
    const plan =
      plans.length === 1
        ? plans[0]
        : plans.find((each) => each.leadingDigits?.test(national) ?? typeIn(each, national));
    const type = plan && typeIn(plan, national);
    return plan && type ? { country: plan.country, type } : undefined;
  }
  return undefined;
}

function typeIn({ valid, types }: Plan, national: string): string | undefined {
  if (!valid.test(national)) return undefined;
  return types.find(({ lengths, pattern }) => lengths.includes(national.length) && pattern.test(national))?.name;
}

function planOf(country: CountryCode): Plan {
  const metadata = new Metadata(NUMBERING_PLANS);
  metadata.selectNumberingPlan(country);
  const source = metadata.numberingPlan as unknown as PlanSource;
  const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);
  const start = (pattern?: string | 0): RegExp | undefined => (pattern ? new RegExp(`^(?:${pattern})`) : undefined);
  return {
    country,
    valid: whole(source.nationalNumberPattern()),
    trunkPrefix: start(source.nationalPrefixForParsing()),
    leadingDigits: start(source.leadingDigits()),
    types: TYPES.flatMap((name) => {
      const type = source.type(name);
      return type?.pattern() ? { name, lengths: type.possibleLengths(), pattern: whole(type.pattern()) } : [];
    }),
  };
}
