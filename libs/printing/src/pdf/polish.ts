import type { Document, DocumentKind } from '#billing/document';
import type { IsoDate, Period } from '#values/calendar';

const MONTHS = 'styczeń luty marzec kwiecień maj czerwiec lipiec sierpień wrzesień październik listopad grudzień'.split(
  ' ',
);

export const KIND_NAMES: Readonly<Record<DocumentKind, string>> = {
  invoice: 'Faktura VAT',
  correction: 'Faktura korygująca',
  'debit-note': 'Nota obciążeniowa',
  statement: 'Zestawienie konta',
};

export function titleOf(document: Document): string {
  const correctsNote = document.kind === 'correction' && document.original.kind === 'debit-note';
  return correctsNote ? 'Korekta noty' : KIND_NAMES[document.kind];
}

export const BASIS_NAMES = { net: 'netto', gross: 'brutto' } as const;

/** 31.03.2026 */
export function formatDate(date: IsoDate): string {
  return `${date.slice(8, 10)}.${date.slice(5, 7)}.${date.slice(0, 4)}`;
}

/** 31.03.2026 10:15:00, as the clock showed it where the time's offset applies. */
export function formatTime(isoTime: string): string {
  return `${formatDate(isoTime)} ${isoTime.slice(11, 19)}`;
}

/** 03.2026 */
export function formatPeriod(period: Period): string {
  return `${period.slice(5)}.${period.slice(0, 4)}`;
}

/** marzec 2026 */
export function monthName(period: Period): string {
  return `${MONTHS[Number(period.slice(5)) - 1]} ${period.slice(0, 4)}`;
}

/** 12 345,6 */
export function formatNumber(value: number): string {
  const [whole = '', fraction] = String(value).split('.');
  const grouped = whole.length > 3 ? whole.replace(/\B(?=(\d{3})+$)/g, '\u00a0') : whole;
  return fraction === undefined ? grouped : `${grouped},${fraction}`;
}

/** Minutes and seconds, 75:05. A pool can hold half a second: 75:05,5. */
export function formatDuration(seconds: number): string {
  const hundredths = Math.round(seconds * 100);
  const rest = (hundredths % 6000) / 100;
  return `${formatNumber(Math.floor(hundredths / 6000))}:${rest < 10 ? '0' : ''}${formatNumber(rest)}`;
}

/** In whole kB, so that a table's figures add up as printed. */
export function formatKilobytes(kilobytes: number): string {
  return `${formatNumber(kilobytes)}\u00a0kB`;
}

/** A Polish number in threes; anything else as it is. */
export function formatPhoneNumber(number: string): string {
  return /^\d{9}$/.test(number) ? `${number.slice(0, 3)}\u00a0${number.slice(3, 6)}\u00a0${number.slice(6)}` : number;
}

export function formatBankAccount(account: string): string {
  return account.replace(/\B(?=(\d{4})+$)/g, '\u00a0');
}
