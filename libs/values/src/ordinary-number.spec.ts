import fc from 'fast-check';
import {
  getCountries,
  getCountryCallingCode,
  getExampleNumber,
  parsePhoneNumberFromString,
} from 'libphonenumber-js/max';
import examples from 'libphonenumber-js/mobile/examples';
import { placeOrdinaryNumber } from './ordinary-number';

it('places a number as libphonenumber does, or leaves it alone', () => {
  const digits = fc.string({ unit: fc.constantFrom(...'0123456789'), minLength: 14, maxLength: 14 });
  const number = fc
    .tuple(fc.constantFrom(...getCountries()), fc.nat(5), digits, fc.integer({ min: -2, max: 2 }))
    .map(([country, kept, random, longer]) => {
      const example = getExampleNumber(country, examples)?.nationalNumber ?? '';
      return `+${getCountryCallingCode(country)}${(example.slice(0, kept) + random).slice(0, example.length + longer)}`;
    });
  const types = new Set();
  fc.assert(
    fc.property(fc.noBias(number), (text) => {
      const placed = placeOrdinaryNumber(text);
      if (!placed) return;
      types.add(placed.type);
      const parsed = parsePhoneNumberFromString(text);
      expect(placed).toEqual({ country: parsed?.country, type: parsed?.getType()?.replace('_OR_MOBILE', '') });
    }),
    { seed: 11, numRuns: 20_000 },
  );
  expect([...types]).toEqual(expect.arrayContaining(['FIXED_LINE', 'MOBILE', 'PREMIUM_RATE', 'TOLL_FREE', 'VOIP']));
});

it.each(['+49030123456', '+881612345678', '+4912', '+999123456', '+49 30 123456'])('leaves %s alone', (number) => {
  expect(placeOrdinaryNumber(number)).toBeUndefined();
});
