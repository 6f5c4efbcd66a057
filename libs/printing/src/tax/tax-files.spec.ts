import fc from 'fast-check';
import { INVENTED_SELLER } from '#billing/seller';
import { vatRegister } from '#ledger/vat-register';
import { correction, debitNote, invoice, line, statement } from '../../../../test/support/plain-documents';
import { describeWithSchemas, schemaErrors, valuesOf } from '../../../../test/support/schemas';
import { fa3Hash, fa3Xml } from './fa3';
import { jpkXml } from './jpk';

const KSEF_NUMBER = '9999999999-20230908-8BEF280C8D35-4D';
const SELLER = { ...INVENTED_SELLER, taxOffice: '1471' };

const net = invoice(['100.00', '23.00', '123.00']);
const gross = invoice(['100.00', '23.00', '123.00'], {
  basis: 'gross',
  buyer: { ...net.buyer, nip: undefined },
  lines: [line('23.00', { kind: 'usage' }), line('100.00', { servicePeriod: '2026-04' })],
  balance: { previous: '50.00', payments: '200.00', otherDocuments: '-1.23', toPay: '-28.23' },
});
const lowered = correction(net, ['-10.00', '-2.30', '-12.30']);
const readdressed = correction(net, ['0.00', '0.00', '0.00'], {
  lines: [],
  vatTotals: [],
  buyer: { ...net.buyer, street: 'ul. Nowa 2' },
});
const card = statement(['10.00', '2.30', '12.30'], { movements: [], openingBalance: '20.00', closingBalance: '7.70' });
const register = (documents, period = '2026-04', withPrepaid = false) =>
  vatRegister(documents, period, { ksefNumbers: new Map([[net.number, KSEF_NUMBER]]), withPrepaid });
const fields = (xml: string, ...names: string[]) => names.map((name) => valuesOf(xml, name).join(' '));

describe('FA(3)', () => {
  it('prices a net invoice in P_9A and P_11', () => {
    expect(fields(fa3Xml(net), 'P_9A', 'P_11', 'P_11A', 'P_13_1', 'P_14_1', 'P_15')).toEqual([
      ...['100.00', '100.00', ''],
      ...['100.00', '23.00', '123.00'],
    ]);
  });

  it('prices a gross one in P_11A, spans its periods and keeps the balance out of P_15', () => {
    const xml = fa3Xml(gross);
    expect(fields(xml, 'P_11', 'P_11A', 'BrakID', 'P_15')).toEqual(['', '23.00 100.00', '1', '123.00']);
    expect(fields(xml, 'P_6_Od', 'P_6_Do')).toEqual(['2026-03-01', '2026-04-30']);
    expect(fields(xml, 'SumaObciazen', 'SumaOdliczen', 'DoRozliczenia')).toEqual(['50.00', '201.23', '28.23']);
  });

  it("gives a correction differences, and its invoice's KSeF number once there is one", () => {
    expect(fields(fa3Xml(lowered), 'RodzajFaktury', 'P_15', 'NrKSeFN')).toEqual(['KOR', '-12.30', '1']);
    expect(fields(fa3Xml(lowered, KSEF_NUMBER), 'NrKSeFFaKorygowanej', 'NrKSeFN')).toEqual([KSEF_NUMBER, '']);
  });

  it('folds the lines of an invoice that would be over 1 MB', () => {
    const lines = Array.from({ length: 5000 }, (_, index) => line('1.00', { detail: `${601000000 + index}` }));
    const xml = fa3Xml(invoice(['5000.00', '1150.00', '6150.00'], { lines }));
    expect(fields(xml, 'P_8B', 'P_9A', 'P_11')).toEqual(['5000', '1.00', '5000.00']);
  });

  // Not a proof of what is right: a change of these bytes would break the QR code of every invoice already sent.
  it('keeps its bytes', () => {
    expect([fa3Xml(net), fa3Xml(gross), fa3Xml(lowered, KSEF_NUMBER)].map(fa3Hash)).toMatchInlineSnapshot(`
     [
       "Pdh-zg4jBMnXXPbniVawVExGHi93QSL4Bg87LVQO5As",
       "3ouP95KdBwKLt0guwtg-6a0JVTlP8wEMWKh384iieWA",
       "wJtNscZFv-uLq86flrcl6dG4SO--Yh1eidG2ajuSYPw",
     ]
    `);
  });
});

describe('JPK', () => {
  const note = debitNote('50.00');
  const documents = [net, { ...gross, number: 'FV/DEMO/2026/03/2' }, lowered, note, card];

  it('lists invoices by month of issue, without notes or statements', () => {
    const xml = jpkXml(register(documents), SELLER);
    expect(fields(xml, 'NrKontrahenta', 'NrKSeF', 'BFK')).toEqual(['9999999999 BRAK', KSEF_NUMBER, '1']);
    expect(fields(xml, 'LiczbaWierszySprzedazy', 'PodatekNalezny')).toEqual(['2', '46.00']);
    expect(register([lowered, correction(note, ['-5.00', '0.00', '-5.00'])], '2026-05').gross).toBe('-12.30');
  });

  it('adds prepaid use as one internal document when asked', () => {
    const xml = jpkXml(register(documents, '2026-04', true), SELLER);
    expect(fields(xml, 'TypDokumentu', 'K_20', 'PodatekNalezny')).toEqual(['WEW', '23.00 23.00 2.30', '48.30']);
  });

  it('says what it lacks', () => {
    expect(() => jpkXml(register([], '2025-12'), SELLER)).toThrow('starts with 2026-01');
    expect(() => jpkXml(register([]), { ...SELLER, taxOffice: undefined })).toThrow('taxOffice');
  });
});

describeWithSchemas('the schemas', () => {
  const texts = [
    ...['<a href="x">&amp;]]>', ' \t\n', '\uffff\u0000\ud800', '😀'.repeat(600)],
    ...fc.sample(fc.string({ unit: 'binary', maxLength: 40 }), { seed: 7, numRuns: 30 }),
  ];
  const odd = texts.map((text) =>
    invoice(['1.00', '0.23', '1.23'], {
      account: text,
      seller: { ...INVENTED_SELLER, name: text, street: text },
      buyer: { name: text, street: text, postcode: text, city: text, nip: '0000000000' },
      lines: [line('1.00', { description: text, detail: text })],
    }),
  );

  it('take every kind of FA(3), whatever its text', () => {
    const old = { ...net, issueDate: '2010-12-01', dueDate: '2010-12-15' };
    const corrections = texts.map((reason) => ({ ...lowered, reason }));
    const files = [net, gross, old, { ...readdressed, original: net }, ...odd, ...corrections].map((each) =>
      fa3Xml(each),
    );
    expect(schemaErrors('fa3', [...files, fa3Xml(lowered, KSEF_NUMBER)])).toEqual([]);
  });

  it('take a full JPK and an empty one', () => {
    const registers = [register([net, gross, card, ...odd], '2026-04', true), register([], '2026-01')];
    expect(
      schemaErrors(
        'jpk-v7m',
        registers.map((each) => jpkXml(each, SELLER)),
      ),
    ).toEqual([]);
  });

  it('are really applied', () => {
    expect(schemaErrors('fa3', [fa3Xml(net).replace('<P_12>23', '<P_12>24')])).not.toEqual([]);
  });
});
