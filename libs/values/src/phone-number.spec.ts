import { parseBankAccount, parseNip } from './check-digits';
import { placesOf } from './countries';
import { classifyForeignNumber } from './foreign-number';
import { lineKindOf, parseDialledNumber, parsePhoneNumber } from './phone-number';

it('reads every spelling of a Polish number', () => {
  const spellings = ['601234567', '48601234567', '+48 601 234 567', '0048601234567', '0601-234-567'];
  expect(new Set(spellings.map(parsePhoneNumber))).toEqual(new Set(['601234567']));
  expect(parsePhoneNumber('483621234')).toBe('483621234');
});

it('keeps foreign numbers and codes apart from them', () => {
  expect(['0049 30 1234567', '112', '*7012', '06412', 'BANK'].map(parseDialledNumber)).toEqual([
    '+49301234567',
    '112',
    '*7012',
    '06412',
    undefined,
  ]);
  expect(['501234567', '391234567', '2219393', '701234567', '801123456', '5012', '+49301234'].map(lineKindOf)).toEqual([
    'mobile',
    'fixed',
    'fixed',
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
});

it.each([
  ['+19072345678', ['US-AK', 'US'], 'fixed'],
  ['+18762345678', ['JM'], 'mobile'],
  ['+441534456789', ['JE', 'GB'], 'fixed'],
  ['+4915123456789', ['DE'], 'mobile'],
  ['+499001234567', ['DE'], 'premium'],
  ['+881612345678', ['XS'], 'fixed'],
])('places %s in %j as %s', (number, places, kind) => {
  expect(classifyForeignNumber(number)).toEqual({ places, kind });
});

it('sends a territory with the country whose calling code it shares', () => {
  expect(['AX', 'XK', 'SX'].map(placesOf)).toEqual([['AX', 'FI'], ['XK'], ['SX']]);
});

it('verifies check digits', () => {
  expect(['PL 899-000-11-19', '8990001118'].map(parseNip)).toEqual(['8990001119', undefined]);
  expect(['PL61 1090 1014 0000 0712 1981 2874', '62109010140000071219812874'].map(parseBankAccount)).toEqual([
    '61109010140000071219812874',
    undefined,
  ]);
});
