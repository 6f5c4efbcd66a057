import { crc8, parseKsefNumber } from './ksef-number';

it("gives CRC-8's standard check value", () => expect(crc8('123456789')).toBe(0xf4));

it("reads the number in KSeF's documentation", () => {
  expect(parseKsefNumber(' 5265877635-20250826-0100001af629-af')).toEqual({
    text: '5265877635-20250826-0100001AF629-AF',
    sellerNip: '5265877635',
    date: '2025-08-26',
  });
});

it.each([
  ['5265877635-20250826-0100001AF628-AF', 'wrong checksum'],
  ['5265877635-20250231-0100001AF629-AF', 'not a KSeF number'],
  ['', 'not a KSeF number'],
])('rejects "%s"', (text, reason) =>
  expect(parseKsefNumber(text)).toEqual({ reason: expect.stringContaining(reason) }),
);
