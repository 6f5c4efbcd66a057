import { ORDER_TYPES } from '#accounts/order-schema';
import { SHIPPED } from '../support/grosz';
import * as invariants from './invariants';
import { Year } from './year';

// Real pauses between attempts would make the order of a race depend on the machine.
jest.mock('node:timers/promises', () => ({ setTimeout: async () => undefined }));

/** GROSZ_SEEDS is one seed, or a range such as 1..300. */
const QUICK_RUN = '2..3';
const [first, last = first] = (process.env.GROSZ_SEEDS ?? QUICK_RUN).split('..').map(Number);
const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index);
const seen = new Set<string>();

describe('a year of orders, usage, closes, disputes, crashes, faults and races', () => {
  it.each(seeds)('bills what is owed, once (GROSZ_SEEDS=%i npm run simulate)', async (seed) => {
    const year = new Year(seed);
    await year.play(async () => {
      expect((await year.on().audit({ seals: [...year.acknowledged.seals] })).findings).toEqual([]);
    });

    const grosz = year.on();
    const documents = await grosz.documents();
    await invariants.nothingAcknowledgedIsLostOrDoubled(grosz, year);
    await invariants.billedIsWhatIsOwed(grosz, year, documents);
    await invariants.hindsightBillsTheSame(year, documents);
    invariants.vatIsThatOfTheCorrectedWhole(documents);
    invariants.noneIsCorrectedBelowZero(documents);
    invariants.numbersRunWithoutGaps(documents);
    invariants.statementsChain(documents);
    await invariants.documentsReplayAndExplain(grosz, documents);
    expect((await grosz.audit({ period: year.periods[seed % 12] })).findings).toEqual([]);
    expect((await grosz.audit()).records.notYetClosed).toBe(0);

    for (const event of [...year.seen, ...documents.flatMap(({ kind, tariff }) => [kind, tariff])]) seen.add(event);
  });

  if (seeds.length === 1) return;
  it('has met every kind of order, document and mishap on its way', () => {
    const expected = [
      ...ORDER_TYPES,
      ...SHIPPED.map(({ id }) => id),
      ...[
        'invoice',
        'correction',
        'debit-note',
        'statement',
        'voided',
        'replaced',
        'corrected at once',
        'tariff: done',
      ],
      ...['orders', 'usage', 'close', 'dispute'].flatMap((job) => [`${job}: crash`, `${job}: threw`]),
    ];
    expect(expected.filter((event) => !seen.has(event))).toEqual([]);
  });
});
