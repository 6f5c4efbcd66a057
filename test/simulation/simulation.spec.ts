import timers from 'node:timers/promises';
import { COMMON, simulate } from './simulate';

// Real pauses between attempts would make the order of a race depend on the machine.
jest.spyOn(timers, 'setTimeout').mockResolvedValue(undefined);

const seen = new Set<string>();

describe('a year of orders, usage, closes, disputes, crashes, faults and races', () => {
  it.each([2006, 2019, 2020])('bills what is owed, once (GROSZ_SEEDS=%i npm run simulate)', async (seed) => {
    for (const event of await simulate(seed)) seen.add(event);
  });

  it('has met every kind of order and document on its way', () => {
    expect(COMMON.filter((event) => !seen.has(event))).toEqual([]);
  });
});
