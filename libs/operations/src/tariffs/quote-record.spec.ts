import { Log } from '#event-store/log';
import { MemoryStore } from '#event-store/memory-store';
import { publishedTariffs } from '#history/tariffs/tariff-catalog';
import { QuoteRecord, QuoteRecordHandler } from './quote-record';

const log = new Log(new MemoryStore(), () => new Date('2026-03-10T11:00:00Z'));
beforeAll(() => publishedTariffs(log, 'test'));

const quote = (plan, record, more = {}) => new QuoteRecordHandler(log).execute(new QuoteRecord({ plan, record, ...more }));
const call = (peer, seconds, more = {}) => ({ peer, seconds: String(seconds), ...more });
const sms = (peer, more = {}) => ({ service: 'sms', peer, ...more });
const mms = (peer, kB, more = {}) => ({ service: 'mms', peer, bytes_up: String(kB * 1024), ...more });

describe('a quote', () => {
  it('shows the rule, its section and the arithmetic', async () => {
    expect(await quote('diallo/kontakt-30', call('+48 601 234 567', 95))).toMatchObject({
      status: 'rated',
      rule: 'kontakt-mobile',
      section: '2.5',
      start: '2026-03-10T12:00:00+01:00',
      working: expect.arrayContaining([expect.stringContaining('95 s at 0.45 per 60 s = 0.7125')]),
      charge: '0.71',
      basis: 'net',
    });
  });

  it('names a field that it does not read, and prices the rest', async () => {
    const plain = await quote('diallo/kontakt-30', call('601234567', 95));
    expect(plain).not.toHaveProperty('warnings');
    const warnings = ['the column "cell" was not read'];
    expect(await quote('diallo/kontakt-30', call('601234567', 95, { cell: '7' }))).toEqual({ ...plain, warnings });
  });

  it.each([
    ["a column's other name", 'diallo/wspolny-110', call('699900990', 60, { Kraj: 'DE' }), {}, '1.47'],
    ['fresh minutes', 'diallo/kontakt-30', call('601234567', 3660), { withAllowances: true }, '0.45'],
    ['a family peer', 'diallo/wspolny-75', call('601234567', 60), { family: true }, '0.12'],
    ['the other line', 'diallo/wspolny-75', call('221234567', 60), { line: 'mobile' }, '0.41'],
    ['an add-on', 'diallo/wspolny-75', sms('601234567', { network: 'dialog' }), { addOns: ['diallo-50'] }, '0.07'],
    ['a pack with no limit', 'telego/pirania', sms('601234567'), { addOns: ['sms-unlimited'] }, '0.00'],
    ['a prepaid pack', 'halo-diallo/starter-3', call('221234567', 60), { addOns: ['minutes'], withAllowances: true }, '0.00'],
  ])('takes account of %s', async (_, plan, record, more, charge) => {
    expect(await quote(plan, record, more)).toMatchObject({ charge });
  });

  it.each([
    ['diallo/kontakt-31', call('112', 1), {}, 'choose from diallo/wspolny-75'],
    ['diallo/kontakt-30', { peer: '112' }, {}, 'seconds is missing'],
    ['diallo/kontakt-30', call('112', 1, { contry: 'DE' }), {}, 'no column "contry"; did you mean country?'],
    ['diallo/kontakt-30', call('112', 1, { country: 'DE', kraj: 'US' }), {}, 'both mean country'],
    ['diallo/kontakt-30', call('112', 1, { start: '' }), {}, 'start'],
    ['diallo/kontakt-30', call('112', 1), { line: 'fixed' }, 'has no fixed line'],
    ['diallo/kontakt-30', call('112', 1), { addOns: ['isdn'] }, 'there is no item "isdn"'],
  ])('on %s refuses %j with %j', async (plan, record, more, message) => {
    await expect(quote(plan, record, more)).rejects.toThrow(message);
  });
});

// Rows that the casebooks don't reach. Each charge is worked out from the printed list.
describe.each([
  [
    'diallo/wspolny-110',
    [
      ['20x, 60/1: 0.40 × 90 / 60', call('202122', 90), '0.60'],
      ['6422, the first minute whole', call('642212345', 10), '4.00'],
      ['19497, 4 × 0.29', call('19497', 500), '1.16'],
      ['Icelandic mobile, zone 6', call('+3546111234', 60), '2.04'],
      ['Iridium, zone 9', call('+881612345678', 60), '6.05'],
      ['Thuraya is in no zone', call('+8821612345678', 60), 'held'],
      ['a rescue number is free only from a SIM', call('601100100', 60), '0.41'],
      ['the consultant from roaming: 1.47 + 0.82', call('717910101', 60, { country: 'DE' }), '2.29'],
      ['*72 from zone 1: 4.92 / 2 + 2.00', call('*7212', 30, { country: 'CH' }), '4.46'],
      ['voicemail from roaming, as any mobile', call('699900990', 60, { country: 'DE' }), '1.47'],
      ['a premium SMS from roaming: 0.47 + 25.00', sms('92525', { country: 'US' }), '25.47'],
      ['from a ship to zone 4', call('+211912345678', 60, { country: 'XS' }), '50.82'],
      ['an MMS from roaming', mms('601234567', 10, { country: 'DE' }), 'held'],
    ],
  ],
  [
    'halo-diallo/starter-9',
    [
      ['zone 3 to zone 2', call('+12025550123', 60, { country: 'MY' }), '17.00'],
      ['a premium MMS of any size', mms('920123', 250), '24.40'],
      ['the roaming information', call('717903333', 60, { country: 'FR' }), '0.00'],
    ],
  ],
  [
    'multimedia/sip-trunk',
    [
      ['Play by its prefix', call('790123456', 60), '0.46'],
      ['a small operator by its prefix', call('738123456', 60), '0.79'],
      ['a Serbian fixed number is among the others', call('+381112345678', 60), '5.98'],
      ['a Faroese mobile, zone 5', call('+298211234', 60), '1.80'],
      ['207 6: ceil(3.45 / 0.29) = 12 pulses', call('207612345', 60), '3.48'],
      ['a pager by day: 2 × 3 minutes', call('641234567', 181), '0.58'],
      ['dial-up: 0.08 × 10', call('209564', 600), '0.80'],
      ['00800', call('0080012345678', 600), '0.00'],
      ['an unlisted short number', call('19115', 60), 'held'],
    ],
  ],
  [
    'telego/pirania',
    [
      ['704 8 follows 70x: 7.69 / 1.23', call('704812345', 60), '6.25'],
      ['1949x: 1.69 / 1.23', call('19491', 60), '1.37'],
      ['an MMS abroad from the USA: 2 × 7.06 / 1.23', mms('+4915123456789', 150, { country: 'US' }), '11.48'],
      ['an SMS to 70500', sms('70500'), 'held'],
      ['605 70 from roaming', call('605705123', 60, { country: 'DE' }), 'held'],
    ],
  ],
  [
    'otvarta/pelna-opcja',
    [
      ['an unlisted star code: 4.92 × 30 / 60', call('*4012', 30), '2.46'],
      ['064xx: 2.46 × 30 / 60', call('06412', 30), '1.23'],
      ['Mayotte is in zone 1', call('+262269601234', 60), '0.99'],
      ['Monaco is outside the EU', call('601234567', 60, { country: 'MC' }), '3.99'],
      ['the dearest premium SMS', sms('96000'), '73.80'],
      ['an MMS abroad from the EU', mms('+4915123456789', 100, { country: 'IT' }), '2.50'],
      ['704 9', call('704912345', 60), 'held'],
    ],
  ],
])('on %s', (plan, rows) => {
  it.each(rows)('%s', async (_, record, expected) => {
    const result = await quote(plan, record);
    expect(result.charge ?? result.status).toBe(expected);
  });
});
