import { createHash } from 'node:crypto';
import type { Buyer } from '#accounts/buyer';
import type { Document, Line } from '#billing/document';
import { taxed, taxedByBand, type VatInvoice } from '#ledger/vat-register';
import { daysOf, isoDate } from '#values/calendar';
import { groupBy, sumOf } from '#values/collections';
import { sumMoney } from '#values/money';
import { Refusal } from '#values/refusal';
import type { Basis, VatBand } from '#values/vat';
import { paymentTerms, settlement } from './fa3-payment';
import { isIssuedNip, sellerNip } from './nip';
import { field, group, textField, type XmlChild, type XmlElement, xmlFile } from './xml';

const NAMESPACE = 'http://crd.gov.pl/wzor/2025/06/25/13775/';
const MAX_BYTES = 1_000_000;
const FIRST_DATE = '2006-01-01';
const FIRST_CREATION_DATE = '2025-09-01';
const YES = 1;
const NO = 2;
const BAND_NUMBERS: Readonly<Record<VatBand, number>> = { standard: 1, reduced: 2, lowest: 3 };

/** Ties a buyer's corrected details to the earlier ones. An invoice has one buyer, so any key will do. */
const BUYER_KEY = field('IDNabywcy', 1);

/** No special scheme applies: cash accounting, self-billing, reverse charge, split payment, exemption or margin. */
const ANNOTATIONS = group('Adnotacje', [
  ...['P_16', 'P_17', 'P_18', 'P_18A'].map((name) => field(name, NO)),
  group('Zwolnienie', [field('P_19N', YES)]),
  group('NoweSrodkiTransportu', [field('P_22N', YES)]),
  field('P_23', NO),
  group('PMarzy', [field('P_PMarzyN', YES)]),
]);

/**
 * An invoice or correction as FA(3). KSeF and the QR code know a file by its hash, so the bytes for a given document
 * must never change.
 */
export function fa3Xml(invoice: VatInvoice, correctedKsefNumber?: string): string {
  const lines = invoice.lines.filter(({ vatRate }) => vatRate !== null);
  const xml = write(invoice, lines, correctedKsefNumber);
  if (Buffer.byteLength(xml) <= MAX_BYTES) return xml;
  const shorter = write(invoice, folded(lines), correctedKsefNumber);
  if (Buffer.byteLength(shorter) <= MAX_BYTES) return shorter;
  throw new Refusal(`${invoice.number} has too many different lines for the 1 MB that KSeF takes.`);
}

/** Unpadded Base64URL SHA-256, as the QR code has it. */
export function fa3Hash(xml: string): string {
  return createHash('sha256').update(xml).digest('base64url');
}

function write(invoice: VatInvoice, lines: readonly Line[], correctedKsefNumber: string | undefined): string {
  const { seller, buyer, issueDate } = invoice;
  const correction = invoice.kind === 'correction' ? invoice : undefined;
  const parts = [
    group('Naglowek', [
      field('KodFormularza', 'FA', { kodSystemowy: 'FA (3)', wersjaSchemy: '1-0E' }),
      field('WariantFormularza', 3),
      field('DataWytworzeniaFa', `${issueDate > FIRST_CREATION_DATE ? issueDate : FIRST_CREATION_DATE}T00:00:00Z`),
      field('SystemInfo', 'Grosz'),
    ]),
    group('Podmiot1', [
      group('DaneIdentyfikacyjne', [sellerNip(seller), textField('Nazwa', seller.name, 512)]),
      address(seller),
    ]),
    group('Podmiot2', [
      ...buyerDetails(buyer),
      textField('NrKlienta', invoice.account, 256),
      correction?.original.buyer && BUYER_KEY,
      field('JST', NO),
      field('GV', NO),
    ]),
    group('Fa', [
      field('KodWaluty', 'PLN'),
      field('P_1', issueDate),
      field('P_2', invoice.number),
      servicePeriod(invoice),
      ...taxedByBand([invoice]).flatMap(({ band, net, vat }) => [
        field(`P_13_${BAND_NUMBERS[band]}`, net),
        field(`P_14_${BAND_NUMBERS[band]}`, vat),
      ]),
      field('P_15', taxed([invoice]).gross),
      ANNOTATIONS,
      field('RodzajFaktury', correction ? 'KOR' : 'VAT'),
      ...(correction ? corrected(correction, correctedKsefNumber) : []),
      ...lines.map((line, index) => row(line, index + 1, invoice.basis)),
      settlement(invoice),
      paymentTerms(invoice),
    ]),
    seller.invented &&
      group('Stopka', [
        group('Informacje', [field('StopkaFaktury', 'Dokument przykładowy: sprzedawca jest fikcyjny.')]),
      ]),
  ];
  return xmlFile(group('Faktura', parts, { xmlns: NAMESPACE }));
}

function address({ street, postcode, city, country = 'PL' }: Buyer): XmlElement {
  return group('Adres', [
    field('KodKraju', country),
    textField('AdresL1', street, 512),
    textField('AdresL2', `${postcode} ${city}`, 512),
  ]);
}

function buyerDetails(buyer: Buyer): XmlElement[] {
  const { nip } = buyer;
  const id = nip === undefined ? field('BrakID', YES) : field(isIssuedNip(nip) ? 'NIP' : 'NrID', nip);
  return [group('DaneIdentyfikacyjne', [id, textField('Nazwa', buyer.name, 512)]), address(buyer)];
}

function servicePeriod({ number, lines, issueDate }: VatInvoice): XmlChild {
  const periods = lines.map((line) => line.servicePeriod).sort();
  const [first] = periods;
  const last = periods.at(-1);
  const from = first === undefined ? issueDate : isoDate(daysOf(first).first);
  if (from < FIRST_DATE) throw new Refusal(`${number} is too old for FA(3), whose dates start at ${FIRST_DATE}.`);
  return last !== undefined && group('OkresFa', [field('P_6_Od', from), field('P_6_Do', isoDate(daysOf(last).last))]);
}

function corrected({ corrects, reason, original }: Document<'correction'>, ksefNumber: string | undefined): XmlChild[] {
  const ON_CORRECTION_DATE = 2;
  return [
    textField('PrzyczynaKorekty', reason, 256),
    field('TypKorekty', ON_CORRECTION_DATE),
    group('DaneFaKorygowanej', [
      field('DataWystFaKorygowanej', original.issueDate),
      field('NrFaKorygowanej', corrects),
      ...(ksefNumber === undefined
        ? [field('NrKSeFN', YES)]
        : [field('NrKSeF', YES), field('NrKSeFFaKorygowanej', ksefNumber)]),
    ]),
    original.buyer && group('Podmiot2K', [...buyerDetails(original.buyer), BUYER_KEY]),
  ];
}

function row(line: Line, position: number, basis: Basis): XmlElement {
  const details = [line.servicePeriod, line.detail].filter(Boolean).join(', ');
  return group('FaWiersz', [
    field('NrWierszaFa', position),
    textField('P_7', `${line.description} (${details})`, 512),
    field('P_8A', line.unit),
    field('P_8B', line.quantity),
    field(basis === 'net' ? 'P_9A' : 'P_9B', line.unitPrice),
    field(basis === 'net' ? 'P_11' : 'P_11A', line.amount),
    field('P_12', String(line.vatRate)),
  ]);
}

/** For a buyer with thousands of numbers: one line for each service and month, whatever number it was for. */
function folded(lines: readonly Line[]): Line[] {
  const groups = groupBy(lines, ({ description, servicePeriod, vatRate }) =>
    [vatRate, servicePeriod, description].join(),
  );
  return [...groups.values()].map((alike): Line => {
    const [first] = alike;
    const amount = sumMoney(alike.map((line) => line.amount));
    const count = alike.every(({ unitPrice }) => unitPrice === first.unitPrice)
      ? { quantity: sumOf(alike, ({ quantity }) => quantity) }
      : { quantity: 1, unit: 'usł.' as const, unitPrice: amount };
    return { ...first, ...count, detail: '', amount };
  });
}
