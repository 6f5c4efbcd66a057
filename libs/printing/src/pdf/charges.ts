import type { Document, Line, VatTotal } from '#billing/document';
import { formatZloty, type Money, sumMoney } from '#values/money';
import type { Basis } from '#values/vat';
import { type Block, heading } from './blocks';
import { BASIS_NAMES, formatNumber, formatPeriod } from './polish';
import { type Column, Table } from './table';
import { RIGHT_HALF, type Span } from './theme';

/** Wide enough for 9 999 999,99 zł in bold. */
export const AMOUNT = { width: 72, align: 'right' } as const;

/** A document's lines. Those of a document outside VAT have no rate, and are neither net nor gross. */
export function linesTable(title: string, lines: readonly Line[], basis: Basis): Block[] {
  if (lines.length === 0) return [];
  const taxed = lines.some(({ vatRate }) => vatRate !== null);
  const priced = taxed ? ` ${BASIS_NAMES[basis]}` : '';
  const columns: Column[] = [
    { title: 'Lp.', width: 24, align: 'right' },
    { title: taxed ? 'Nazwa usługi' : 'Tytuł' },
    { title: 'Okres', width: 42 },
    { title: 'Ilość', width: 38, align: 'right' },
    { title: 'J.m.', width: 30 },
    { title: `Cena${priced}`, ...AMOUNT },
    { title: `Wartość${priced}`, ...AMOUNT },
    ...(taxed ? [{ title: 'VAT', width: 28, align: 'right' } as const] : []),
  ];
  const rows = lines.map((line, index) => [
    String(index + 1),
    [line.description, line.detail] as const,
    formatPeriod(line.servicePeriod),
    formatNumber(line.quantity),
    line.unit,
    formatZloty(line.unitPrice),
    formatZloty(line.amount),
    line.vatRate === null ? 'np.' : `${line.vatRate}%`,
  ]);
  const total = formatZloty(sumMoney(lines.map(({ amount }) => amount)));
  return [heading(title), ...new Table(columns).of(rows, ['', `Razem${priced}`, '', '', '', '', total])];
}

export function vatColumns(first: string, width: number): Column[] {
  return [{ title: first }, ...['Netto', 'VAT', 'Brutto'].map((title) => ({ ...AMOUNT, width, title }))];
}

export function vatCells({ net, vat, gross }: Omit<VatTotal, 'rate'>): string[] {
  return [net, vat, gross].map(formatZloty);
}

/** Net, VAT and gross for each rate, for what is outside VAT, and in all. */
export function vatTable({ vatTotals, lines, net, vat, total }: Document): Block[] {
  const rows = vatTotals.map((totals) => [`${totals.rate}%`, ...vatCells(totals)]);
  const untaxed = lines.filter(({ vatRate }) => vatRate === null).map(({ amount }) => amount);
  if (untaxed.length > 0) {
    rows.push(['np.', ...vatCells({ net: sumMoney(untaxed), vat: '0.00', gross: sumMoney(untaxed) })]);
  }
  const table = new Table(vatColumns('Stawka', 71), RIGHT_HALF);
  return [
    heading('Podsumowanie VAT', RIGHT_HALF),
    ...table.of(rows, ['Razem', ...vatCells({ net, vat, gross: total })]),
  ];
}

export type Entry = readonly [label: string, amount: Money];

/** Amounts that lead to a result. */
export function reckoning(title: string, entries: readonly Entry[], result: Entry, span: Span): Block[] {
  const cells = ([label, amount]: Entry): string[] => [label, formatZloty(amount)];
  const table = new Table([{ title: 'Pozycja' }, { title: 'Kwota', ...AMOUNT }], span);
  return [heading(title, span), ...table.of(entries.map(cells), cells(result))];
}
