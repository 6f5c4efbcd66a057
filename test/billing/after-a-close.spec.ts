import { grosz, linesByKind, NUMBER } from '../support/grosz';

const MOVED_IN = { contractStart: '2025-01-01' };
const abroad = (id: string, start: string) => ({ id, start, service: 'sms', peer: '+4915123456789' });

it('works VAT out once: ten lines of 0.10 carry 0.23', async () => {
  const g = grosz();
  await g.publish('diallo', '2026-01-01', (tariff) => (tariff.items['sim-replacement'].once = { net: '0.10' }));
  await g.subscribe('diallo/kontakt-30', '2026-03-01', { ...MOVED_IN, billedThrough: '2026-03' });
  await g.order(
    ...Array.from({ length: 10 }, () => ({
      type: 'charge',
      date: '2026-03-05',
      number: NUMBER,
      item: 'sim-replacement',
    })),
  );
  await g.close('2026-03');
  const [invoice] = await g.documents();
  expect([invoice.lines.length, invoice.net, invoice.vat]).toEqual([10, '1.00', '0.23']);
});

it("leaves an invoice as it was when the buyer's address, the tariff or the seller changes", async () => {
  const g = grosz();
  await g.subscribe('diallo/kontakt-30', '2026-03-01', MOVED_IN);
  await g.close('2026-03');
  const [issued] = await g.documents();

  await g.order({ type: 'change-details', date: '2026-03-01', account: 'A', street: 'ul. Nowa 2' });
  await g.publish('diallo', '2026-03-01', (tariff) => (tariff.plans['kontakt-30'].monthly = { net: '30.00' }));
  await g.close('2026-04', { sellers: [{ ...issued.seller, id: 'NOWY', name: 'Nowy Operator', invented: undefined }] });

  const [march, april] = await g.documents();
  expect(march).toEqual(issued);
  expect(await g.replay(march.number)).toMatchObject({ identical: true, today: { net: '30.00' } });
  expect(april).toMatchObject({ number: 'FV/NOWY/2026/04/1', buyer: { street: 'ul. Nowa 2' }, net: '35.41' });
});

it("rates records by the version in force, and a month's fee by that of its first day", async () => {
  const g = grosz();
  await g.subscribe('diallo/kontakt-30', '2026-03-01', MOVED_IN);
  await g.publish('diallo', '2026-03-15', (tariff) => {
    tariff.plans['kontakt-30'].monthly = { net: '30.00' };
    tariff.rates.push({
      rows: [{ id: 'dear', label: 'SMS', section: '1', service: ['sms'], to: ['+49...'], per: 'message', net: '0.90' }],
    });
  });
  await g.usage(abroad('before', '2026-03-14 23:59:59'), abroad('after', '2026-03-15 00:00:00'));
  await g.close('2026-03..2026-04');
  expect((await g.documents()).map(linesByKind)).toEqual([
    { subscription: '24.59', usage: '1.40' },
    { subscription: '30.00' },
  ]);
});

it('bills a held record once a tariff covers it', async () => {
  const g = grosz();
  await g.subscribe('diallo/kontakt-30', '2026-03-01', MOVED_IN);
  await g.usage({ start: '2026-03-05', peer: '801123456', seconds: 30 });
  expect((await g.close('2026-03..2026-04')).held).toEqual([
    { period: '2026-03', records: 1, reason: expect.any(String) },
  ]);

  const rule = {
    id: 'shared-cost',
    label: 'Infolinia',
    section: '1',
    service: ['voice'],
    line: 'mobile',
    to: ['801123456'],
    per: 'call',
    net: '0.35',
  };
  await g.publish('diallo', '2026-01-01', (tariff) => tariff.rates.push({ rows: [rule] }));
  expect((await g.close('2026-05')).held).toEqual([]);
  expect((await g.documents({ period: '2026-05' }))[0].lines.at(-1)).toMatchObject({
    servicePeriod: '2026-03',
    amount: '0.35',
  });
});

describe('differences', () => {
  async function overbilledByADayAndUnderbilledBy(messages: number) {
    const g = grosz();
    await g.subscribe('diallo/kontakt-30', '2026-04-01', MOVED_IN);
    await g.close('2026-04');
    await g.order({ type: 'terminate', date: '2026-04-29', number: NUMBER });
    await g.usage({ ...abroad('late', '2026-04-05'), parts: messages });
    await g.close('2026-05');
    return (await g.documents({ period: '2026-05' })).map((document) => [document.kind, linesByKind(document)]);
  }

  it('are netted within one service period of one document', async () => {
    expect(await overbilledByADayAndUnderbilledBy(1)).toEqual([
      ['correction', { subscription: '-0.82', usage: '0.50' }],
    ]);
    expect(await overbilledByADayAndUnderbilledBy(2)).toEqual([['invoice', { subscription: '-0.82', usage: '1.00' }]]);
  });

  it('are not netted against a fee that another document billed in advance', async () => {
    const g = grosz();
    await g.subscribe('otvarta/pelna-opcja', '2026-03-01', MOVED_IN);
    await g.close('2026-03..2026-04');
    await g.order({ type: 'terminate', date: '2026-04-20', number: NUMBER });
    await g.usage(abroad('late', '2026-04-05'));
    await g.close('2026-05');
    expect((await g.documents({ period: '2026-05' })).map(({ corrects, total }) => [corrects, total])).toEqual([
      ['FV/DEMO/2026/03/1', '-24.33'],
      ['FV/DEMO/2026/04/1', '-72.99'],
      [undefined, '0.31'],
    ]);
  });

  it('keep usage that is rounded in net at its sum × 1.23, over several invoices', async () => {
    const g = grosz();
    await g.subscribe('telego/pirania', '2026-03-01', MOVED_IN);
    await g.usage({ start: '2026-03-02', service: 'sms' }, { start: '2026-03-03', service: 'sms', peer: '221234567' });
    await g.close('2026-03');
    await g.usage({ start: '2026-03-04', service: 'sms' });
    await g.close('2026-04');
    // (0.07 + 0.50) × 1.23 = 0.7011; (0.57 + 0.07) × 1.23 = 0.7872.
    expect((await g.documents()).map((document) => linesByKind(document).usage)).toEqual(['0.70', '0.09']);
  });
});

it("shows late usage on a card's next statement, which opens where the last one closed", async () => {
  const g = grosz();
  await g.subscribe('halo-diallo/starter-9', '2026-03-01');
  await g.close('2026-03');
  await g.usage({ start: '2026-03-10', seconds: 1800 });
  expect((await g.close('2026-04')).alerts).toMatchObject([{ account: 'A', kind: 'negative-balance' }]);
  expect((await g.close('2026-05')).alerts).toEqual([]);
  expect(
    (await g.documents()).map(({ openingBalance, total, closingBalance }) => [openingBalance, total, closingBalance]),
  ).toEqual([
    ['0.00', '0.00', '9.00'],
    ['9.00', '10.50', '-1.50'],
    ['-1.50', '0.00', '-1.50'],
  ]);
});

it('runs the amount to pay on from invoice to invoice', async () => {
  const g = grosz();
  await g.subscribe('diallo/kontakt-30', '2026-03-01', MOVED_IN);
  await g.order(
    { type: 'payment', date: '2026-04-10', account: 'A', amount: '20.00' },
    { type: 'payment', date: '2026-05-10', account: 'A', amount: '99.00' },
  );
  await g.close('2026-03..2026-05');
  expect((await g.documents()).map(({ balance }) => balance)).toEqual([
    { previous: '0.00', payments: '0.00', otherDocuments: '0.00', toPay: '30.25' },
    { previous: '30.25', payments: '20.00', otherDocuments: '0.00', toPay: '40.50' },
    { previous: '40.50', payments: '99.00', otherDocuments: '0.00', toPay: '-28.25' },
  ]);
});

describe('alerts', () => {
  it('come when premium calls reach the threshold, in gross', async () => {
    const g = grosz();
    await g.subscribe('multimedia/analog', '2026-03-01', { number: '717000001', nip: '8990001119' });
    const call = (start: string, peer: string) => ({ number: '717000001', start, peer, seconds: 10 });
    // 18.00 + 10.15 net is 34.62 gross; 0.58 more passes 35.00.
    await g.usage(
      call('2026-03-02', '704812345'),
      call('2026-03-03', '704712345'),
      call('2026-03-04', '704012345'),
      call('2026-03-05', '704012345'),
    );
    const { alerts } = await g.close('2026-03');
    expect(alerts).toMatchObject([{ at: '2026-03-04T00:00:00+01:00', message: expect.stringContaining('35.00') }]);
    expect((await g.show()).alerts).toHaveLength(1);
  });

  it('come at each step of the roaming data limit', async () => {
    const g = grosz();
    await g.subscribe('telego/pirania', '2026-03-01');
    // 82 × 2.46 = 201.72.
    await g.usage({ start: '2026-03-02', service: 'data', country: 'CH', bytes_down: 82 * 50 * 1024 });
    expect((await g.close('2026-03')).alerts.map(({ message }) => /[\d.]+ gross/.exec(message)[0])).toEqual([
      '100.00 gross',
      '200.00 gross',
    ]);
  });
});

it.each([false, true])(
  'takes from no invoice more than it holds for a month (corrected at once: %s)',
  async (atOnce) => {
    const g = grosz();
    await g.subscribe('diallo/kontakt-30', '2026-03-01', MOVED_IN);
    await g.usage({ id: 'germany', start: '2026-03-05', peer: '+493012345678', seconds: 60 });
    await g.close('2026-03');
    // April's invoice nets the two: 3.28 less 1.64.
    await g.amend('germany');
    await g.usage({ id: 'usa', start: '2026-03-05', peer: '+12125550123', seconds: 60 });
    await g.close('2026-04');
    await g.amend('usa');
    if (atOnce) await g.correct('FV/DEMO/2026/04/1');
    await g.close('2026-05..2026-06');

    const corrections = (await g.documents()).filter(({ kind }) => kind === 'correction');
    expect(corrections.map(({ corrects, net }) => `${corrects} ${net}`).sort()).toEqual([
      'FV/DEMO/2026/03/1 -1.64',
      'FV/DEMO/2026/04/1 -1.64',
    ]);
    expect((await g.audit()).findings).toEqual([]);
  },
);
