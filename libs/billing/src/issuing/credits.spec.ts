import { withCredits } from './credits';

const line = (kind, key, vatRate, amount) => ({
  ...{ kind, key, servicePeriod: '2026-03', description: key, detail: '601 000 001' },
  ...{ quantity: 1, unit: 'usł.', unitPrice: amount, amount, vatRate },
});

it('takes no more than a whole document holds, where one of its VAT rates is below zero', () => {
  const unbilled = [line('subscription', 'tv', 8, '20.16'), line('discount', 'on-time', 23, '-1.17')];
  const credit = { tariff: 'cable', line: line('credit', 'outage', 23, '-50.00') };
  const { allocations, unused } = withCredits(
    [{ tariff: 'cable', billed: [], corrections: new Map(), unbilled }],
    [credit],
    true,
  );
  // 20.16 − 1.17 = 18.99, and 50.00 − 18.99 = 31.01.
  expect(allocations[0].unbilled.slice(2)).toMatchObject([{ key: 'outage', vatRate: 8, amount: '-18.99' }]);
  expect(unused).toMatchObject([{ key: 'outage', amount: '31.01' }]);
});
