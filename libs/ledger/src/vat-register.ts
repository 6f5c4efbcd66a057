import type { Document, VatTotal } from '#billing/document';
import { daysOf, type IsoDate, isoDate, type Period } from '#values/calendar';
import { compareText, groupBy } from '#values/collections';
import { type Money, sumMoney } from '#values/money';
import { VAT_BANDS, type VatBand, vatBandOf } from '#values/vat';

/** An invoice or its correction. Debit notes and their corrections are outside VAT; statements are not invoices. */
export type VatInvoice = Document<'invoice' | 'correction'>;

interface Amounts {
  readonly net: Money;
  readonly vat: Money;
  readonly gross: Money;
}

export interface BandTotal extends Amounts {
  readonly band: VatBand;
}

export interface VatRow extends Amounts {
  readonly bands: readonly BandTotal[];
  readonly number: string;
  /** The `prepaid` row is an internal document that sums the month's prepaid statements. */
  readonly kind: VatInvoice['kind'] | 'prepaid';
  readonly issueDate: IsoDate;
  readonly buyer?: string;
  readonly nip?: string;
  readonly corrects?: string;
  readonly ksefNumber?: string;
  /** It must go to KSeF, and has no number yet. */
  readonly awaitsKsef?: true;
}

export interface VatRegister extends Amounts {
  /** Of issue; undefined for all time. */
  readonly period: Period | undefined;
  readonly rows: readonly VatRow[];
}

export function isVatInvoice(document: Document): document is VatInvoice {
  return document.kind === 'invoice' || (document.kind === 'correction' && document.original.kind === 'invoice');
}

/** One seller's sales by month of issue, which is when VAT on telecom services falls due. */
export function vatRegister(
  documents: readonly Document[],
  period: Period | undefined,
  options: {
    readonly ksefNumbers: ReadonlyMap<string, string>;
    readonly awaitingKsef?: ReadonlySet<string>;
    readonly withPrepaid: boolean;
  },
): VatRegister {
  const issued = documents.filter(({ issueDate }) => issueDate.startsWith(period ?? ''));
  const rows = issued.filter(isVatInvoice).map((invoice): VatRow => {
    const { number, kind, issueDate, buyer } = invoice;
    const corrects = invoice.kind === 'correction' ? invoice.corrects : undefined;
    const ksefNumber = options.ksefNumbers.get(number);
    return {
      number,
      kind,
      issueDate,
      buyer: buyer.name,
      nip: buyer.nip,
      corrects,
      ksefNumber,
      ...(options.awaitingKsef?.has(number) && { awaitsKsef: true }),
      ...taxed([invoice]),
      bands: taxedByBand([invoice]),
    };
  });
  const statements = options.withPrepaid ? issued.filter(({ kind }) => kind === 'statement') : [];
  for (const [month, own] of groupBy(statements, ({ issueDate }) => issueDate.slice(0, 7))) {
    const number = `WEW/${own[0].seller.id}/${month.replace('-', '/')}`;
    rows.push({
      number,
      kind: 'prepaid',
      issueDate: isoDate(daysOf(month).last),
      ...taxed(own),
      bands: taxedByBand(own),
    });
  }
  rows.sort((a, b) => compareText(a.issueDate, b.issueDate));
  return { period, rows, ...summed(rows) };
}

/** What the documents have under VAT, over all rates. */
export function taxed(documents: readonly Document[]): Amounts {
  return summed(documents.flatMap(({ vatTotals }) => vatTotals));
}

/** The bands that the documents have. The forms get zeros at the standard rate for one that has none. */
export function taxedByBand(documents: readonly Document[]): BandTotal[] {
  const totals = documents.flatMap(({ vatTotals }): readonly VatTotal[] => vatTotals);
  if (totals.length === 0) return [{ band: 'standard', ...summed([]) }];
  const byBand = groupBy(totals, ({ rate }) => vatBandOf(rate));
  return VAT_BANDS.flatMap((band) => {
    const own = byBand.get(band);
    return own ? { band, ...summed(own) } : [];
  });
}

function summed(amounts: readonly Amounts[]): Amounts {
  const sum = (column: keyof Amounts): Money => sumMoney(amounts.map((each) => each[column]));
  return { net: sum('net'), vat: sum('vat'), gross: sum('gross') };
}
