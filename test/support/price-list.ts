import { getExampleNumber, parsePhoneNumberFromString } from 'libphonenumber-js/max';
import mobileExamples from 'libphonenumber-js/mobile/examples';
import { grosz, linesByKind, NUMBER } from './grosz';

export const LINE = '717000001';
export const [MOBILE, FIXED] = ['501234567', '221234567'];
export const [FREE, HELD] = ['0.00', 'held'];

/** A record, and what it should cost. */
export type Row = [record: object, charge: string];

export const call = (peer, seconds, more = {}) => ({ peer: `${peer}`, seconds, ...more });
export const video = (peer, seconds, more = {}) => call(peer, seconds, { service: 'video', ...more });
export const received = (seconds, more = {}) => call(MOBILE, seconds, { direction: 'in', ...more });
export const sms = (peer, more = {}) => ({ service: 'sms', peer: `${peer}`, ...more });
export const mms = (peer, kB, more = {}) => ({ service: 'mms', peer: `${peer}`, bytes_up: kB * 1024, ...more });
export const mmsReceived = (kB, more = {}) => ({ service: 'mms', direction: 'in', bytes_down: kB * 1024, ...more });
export const data = (kBUp, kBDown, more = {}) => ({
  service: 'data',
  bytes_up: kBUp * 1024,
  bytes_down: kBDown * 1024,
  ...more,
});

export const words = (text: string) => text.split(/\s+/).filter(Boolean);

/** Calls of one length to each of the numbers, all at one charge. */
export const calls = (peers: string | string[], seconds: number, charge: string, more = {}) =>
  [peers]
    .flat()
    .flatMap(words)
    .map((peer): Row => [call(peer, seconds, more), charge]);

export const charges = async (subscribed: ReturnType<typeof subscriber>, rows: Row[]) =>
  (await subscribed).expectCharges(rows);

/** price × count / per, rounded half up, in whole numbers and with none of the product's arithmetic. */
export function times(price: string, count: number, per = 1) {
  const grosze = Math.floor((2 * Number(price.replace('.', '')) * count + per) / (2 * per));
  return (grosze / 100).toFixed(2);
}

/** Both ends of each range of `size` numbers. The first starts at `first`, and each next one `stride` later. */
export function ranges(first: number, size: number, stride: number, prices: string): [number, string][] {
  return words(prices).flatMap((price, index): [number, string][] => [
    [first + index * stride, price],
    [first + index * stride + size - 1, price],
  ]);
}

const GIVEN = {
  'US-AK': '+19072345678',
  'US-HI': '+18082345678',
  IC: '+34928123456',
  JE: '+441534456789',
  VA: '+390669812345',
  XS: '+870773111632',
};

/** Where the numbering plan doesn't tell mobiles from fixed lines, the number is both. */
export function numberIn(country: string, kind: 'fixed' | 'mobile' = 'mobile'): string {
  if (country in GIVEN) return GIVEN[country];
  const mobile = getExampleNumber(country as never, mobileExamples);
  if (kind === 'mobile' || mobile.getType() === 'FIXED_LINE_OR_MOBILE') return mobile.number;
  for (let start = 10; start < 1000; start++) {
    for (const rest of ['234567', '2345678', '23456789', '23456', '2345', '234']) {
      const number = parsePhoneNumberFromString(
        `+${mobile.countryCallingCode}${country === 'IT' ? '0' : ''}${start}${rest}`,
      );
      if (number?.country === country && number.getType()?.startsWith('FIXED_LINE')) return number.number;
    }
  }
  throw new Error(`no fixed number was found for ${country}`);
}

/** An account that was moved in on 1 April 2026, so with no activation fee. */
export async function subscriber(plan: string, activation = {}) {
  const g = grosz();
  const { number = NUMBER, date = '2026-04-01', ...more } = activation as Record<string, string>;
  const moved = plan.startsWith('halo-diallo') ? {} : { contractStart: date };
  await g.subscribe(plan, date, { number, nip: '8990001119', ...moved, ...more });
  const orderOf = ([type, day, fields = {}]: unknown[]) => ({ type, date: day, number, ...(fields as object) });
  let count = 0;

  return {
    ...g,
    /** Each order is its type, its date and any other fields. */
    place: (...orders: unknown[][]) => g.order(...orders.map(orderOf)),
    verdicts: (...orders: unknown[][]) => g.attempt(...orders.map(orderOf)),

    /** Imports the records, by default at noon on Wednesday 15 April and in the order given. */
    async expectCharges(rows: Row[]) {
      const records = rows.map(([record]) => ({
        id: `r${10_000 + count++}`,
        number,
        start: '2026-04-15 12:00',
        ...record,
      }));
      await g.usage(...records);
      const charges = await g.charges();
      const wrong = rows
        .map(([record, expected], index) => ({ record, expected, charged: charges[records[index].id] }))
        .filter(({ expected, charged }) => charged !== expected);
      expect(rows).not.toEqual([]);
      expect(wrong).toEqual([]);
    },

    /** Closes the periods, and gives every document as its period, kind and lines by kind, sorted by the first two. */
    async bills(periods: string) {
      await g.close(periods);
      const bills = (await g.documents()).map((document) => [document.period, document.kind, linesByKind(document)]);
      return bills.sort(([period, kind], other) => `${period} ${kind}`.localeCompare(`${other[0]} ${other[1]}`));
    },
  };
}

/** Orders each item by itself on 1 April. Its price is what April is billed beside the plan, line by line. */
export async function expectItems(
  subscribe: () => ReturnType<typeof subscriber>,
  type: 'charge' | 'start-add-on',
  prices: Record<string, string>,
) {
  const billed = {};
  for (const item of Object.keys(prices)) {
    const s = await subscribe();
    await s.place([type, '2026-04-01', { item }]);
    await s.close('2026-04');
    const amounts = (await s.documents())
      .flatMap(({ lines }) => lines)
      .filter(({ servicePeriod, description }) => servicePeriod === '2026-04' && !description.startsWith('Abonament'))
      .map(({ amount }) => amount);
    billed[item] = amounts.join(' + ') || FREE;
  }
  expect(billed).toEqual(prices);
}
