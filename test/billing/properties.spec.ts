import fc from 'fast-check';
import { toGrosze } from '#values/money';
import { grosz, NUMBER, SHIPPED } from '../support/grosz';

const LINE = '717000001';
const PLANS = SHIPPED.flatMap(({ id, plans }) =>
  Object.entries(plans).map(([name, plan]) => [`${id}/${name}`, plan] as const),
);
const PEERS = [
  '501234567',
  '221234567',
  '19115',
  '118913',
  '801412345',
  '801312345',
  '701234567',
  '605705123',
  '*7512',
  '7155',
  '+493012345678',
  '+12015550123',
  NUMBER,
];
const PACKS = {
  diallo: ['internet'],
  'halo-diallo': ['minutes', 'sms', 'internet'],
  telego: ['data-2gb', 'sms-unlimited', 'fair-use'],
  otvarta: ['sms-50', 'fair-use'],
};

const MARCH = Date.UTC(2026, 2, 1) / 1000;
const records = (number: string) =>
  fc
    .array(
      fc.record({
        // Whole hours, so that some records start together.
        start: fc.nat(24 * 88).map((hours) => new Date((MARCH + hours * 3600) * 1000).toISOString()),
        service: fc.constantFrom('voice', 'voice', 'video', 'sms', 'mms', 'data'),
        peer: fc.constantFrom(...PEERS, '501234567', '221234567'),
        seconds: fc.nat(3000),
        parts: fc.integer({ min: 1, max: 20 }),
        bytes_up: fc.nat(8e6),
        country: fc.constantFrom('', '', '', 'DE', 'US'),
        network: fc.constantFrom('', 'dialog'),
      }),
      { minLength: 30, maxLength: 60 },
    )
    .map((list) => list.map((record, index) => ({ id: `r${index}`, number, ...record })));

describe.each(PLANS)('on %s', (name, plan) => {
  const number = plan.line === 'fixed' ? LINE : NUMBER;
  const isPrepaid = plan.credit !== undefined;

  async function subscribed(g = grosz()) {
    await g.subscribe(name, '2026-03-04', { number, nip: '8990001119', ...(plan.withSim && { sim: NUMBER }) });
    if (isPrepaid) await g.order({ type: 'top-up', date: '2026-03-04', number, amount: '50.00' });
    await g.order(
      ...(PACKS[name.split('/')[0]] ?? []).map((item) => ({ type: 'start-add-on', date: '2026-03-04', number, item })),
    );
    return g;
  }
  const check = (property) => fc.assert(property, { seed: 20260301, numRuns: 2, endOnFailure: true });

  it('order of arrival and splitting of files change nothing', () =>
    check(
      fc.asyncProperty(
        records(number).chain((list) =>
          fc.tuple(
            fc.constant(list),
            fc.shuffledSubarray(list, { minLength: list.length }),
            fc.integer({ min: 1, max: 29 }),
          ),
        ),
        async ([inOrder, shuffled, cut]) => {
          const [calm, messy] = [await subscribed(), grosz()];
          await calm.usage(...inOrder);
          await messy.usage(...shuffled.slice(0, cut));
          await subscribed(messy);
          await messy.usage(...shuffled.slice(cut - 1));
          await Promise.all([calm, messy].map((g) => g.close('2026-03..2026-05')));
          expect(await messy.documents()).toEqual(await calm.documents());
          expect(await messy.charges()).toEqual(await calm.charges());
        },
      ),
    ));

  it('allowances and balances are conserved', () =>
    check(
      fc.asyncProperty(records(number), async (list) => {
        const g = await subscribed();
        await g.usage(...list);
        await g.close('2026-03..2026-05');
        const documents = await g.documents();
        expect(documents).toHaveLength(3);

        const carried = new Map<string, number>();
        for (const { allowance, carriedIn, granted, used, carriedOut, lapsed } of documents.flatMap(
          ({ allowances }) => allowances,
        )) {
          expect(granted + carriedIn).toBe(used + carriedOut + lapsed);
          expect(Math.min(used, carriedOut, lapsed)).toBeGreaterThanOrEqual(0);
          expect(carriedIn).toBe(carried.get(allowance) ?? 0);
          carried.set(allowance, carriedOut);
        }
        if (!isPrepaid) return;
        const spent = (await g.usageRows({ status: 'rated' })).reduce((sum, { charge }) => sum + toGrosze(charge), 0);
        // The starter's credit and 50.00, less three packs at 7.00.
        expect(toGrosze(documents.at(-1).closingBalance)).toBe(toGrosze(plan.credit) + 5000 - 2100 - spent);
      }),
    ));

  it('a longer call at one rate never costs less', () =>
    check(
      fc.asyncProperty(
        fc.uniqueArray(fc.integer({ min: 1, max: 2000 }), { minLength: 8, maxLength: 8 }),
        async (lengths) => {
          const g = await subscribed();
          const kinds = PEERS.flatMap((peer) => ['', 'DE', 'US'].map((country) => ({ peer, country })));
          lengths.sort((left, right) => left - right);
          // The first two calls use up the allowances, so that the others are all at one rate.
          await g.usage(
            ...['a', 'b'].map((id) => ({ id, number, start: '2026-03-05 06:00', peer: '221234567', seconds: 60_000 })),
            ...kinds.flatMap((kind, index) =>
              lengths.map((seconds) => ({
                id: `${index}-${seconds}`,
                number,
                start: '2026-03-10 17:50',
                seconds,
                ...kind,
              })),
            ),
          );
          const charges = await g.charges();
          for (const index of kinds.keys()) {
            const own = lengths.map((seconds) => charges[`${index}-${seconds}`]);
            expect(own).toEqual(
              own[0] === 'held'
                ? own.map(() => 'held')
                : own.toSorted((left, right) => toGrosze(left) - toGrosze(right)),
            );
          }
        },
      ),
    ));
});
