import type { SellerSetting } from '#billing/seller';
import type { VatRegister, VatRow } from '#ledger/vat-register';
import { addPeriods } from '#values/calendar';
import { Refusal } from '#values/refusal';
import { sellerNip } from './nip';
import { field, group, textField, type XmlElement, xmlFile } from './xml';

const NAMESPACE = 'http://crd.gov.pl/wzor/2025/12/19/14090/';
const FIRST_PERIOD = '2026-01';
const UNKNOWN = 'BRAK';
const BAND_FIELDS = {
  standard: { net: 'K_19', vat: 'K_20' },
  reduced: { net: 'K_17', vat: 'K_18' },
  lowest: { net: 'K_15', vat: 'K_16' },
} as const;

/** The sales part of JPK_V7M(3): an import for the accountant, not a tax return. */
export function jpkXml(register: VatRegister, seller: SellerSetting): string {
  const { period, rows } = register;
  const { id, name, email, taxOffice } = seller;
  if (period === undefined) throw new Refusal('JPK is for one month. Name its period.');
  if (period < FIRST_PERIOD) {
    throw new Refusal(`JPK_V7M(3) starts with ${FIRST_PERIOD}. Export the register of ${period} as CSV.`);
  }
  if (email === undefined && taxOffice === undefined) {
    throw new Refusal(`JPK needs the seller's email and taxOffice. Add them to the settings of seller ${id}.`);
  }
  if (email === undefined || taxOffice === undefined) {
    const setting = email === undefined ? 'email' : 'taxOffice';
    throw new Refusal(`JPK needs the seller's ${setting}. Add it to the settings of seller ${id}.`);
  }
  const header = group('Naglowek', [
    field('KodFormularza', 'JPK_VAT', { kodSystemowy: 'JPK_V7M (3)', wersjaSchemy: '1-0E' }),
    field('WariantFormularza', 3),
    // Not the clock's time, so that the same register always gives the same bytes.
    field('DataWytworzeniaJPK', `${addPeriods(period, 1)}-01T00:00:00Z`),
    field('NazwaSystemu', 'Grosz'),
    field('CelZlozenia', 1, { poz: 'P_7' }),
    field('KodUrzedu', taxOffice),
    field('Rok', period.slice(0, 4)),
    field('Miesiac', Number(period.slice(5))),
  ]);
  const taxpayer = group('OsobaNiefizyczna', [
    sellerNip(seller),
    textField('PelnaNazwa', name, 240),
    textField('Email', email, 255),
  ]);
  const records = group('Ewidencja', [
    ...rows.map(sale),
    group('SprzedazCtrl', [field('LiczbaWierszySprzedazy', rows.length), field('PodatekNalezny', register.vat)]),
    group('ZakupCtrl', [field('LiczbaWierszyZakupow', 0), field('PodatekNaliczony', '0.00')]),
  ]);
  const parts = [header, group('Podmiot1', [taxpayer], { rola: 'Podatnik' }), records];
  return xmlFile(group('JPK', parts, { xmlns: NAMESPACE }));
}

function sale(row: VatRow, index: number): XmlElement {
  const internal = row.kind === 'prepaid';
  return group('SprzedazWiersz', [
    field('LpSprzedazy', index + 1),
    field('NrKontrahenta', row.nip ?? UNKNOWN),
    textField('NazwaKontrahenta', row.buyer ?? UNKNOWN, 512),
    field('DowodSprzedazy', row.number),
    field('DataWystawienia', row.issueDate),
    row.ksefNumber === undefined
      ? field(internal || row.awaitsKsef ? 'DI' : 'BFK', 1)
      : field('NrKSeF', row.ksefNumber),
    internal && field('TypDokumentu', 'WEW'),
    // The form lists the lowest rate first.
    ...row.bands
      .toReversed()
      .flatMap(({ band, net, vat }) => [field(BAND_FIELDS[band].net, net), field(BAND_FIELDS[band].vat, vat)]),
  ]);
}
