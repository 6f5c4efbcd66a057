import type { Period } from '#values/calendar';
import type { Money } from '#values/money';

const NO_BREAK_SPACE = '\u00a0';
const MONTHS = 'January February March April May June July August September October November December'.split(' ');

/** "-1234.50" as "−1 234.50". It works on the text, so every digit stays as the server gave it. */
export function formatMoney(money: Money): string {
  return money.replace(/\B(?=(\d{3})+\.)/g, NO_BREAK_SPACE).replace('-', '−');
}

export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, NO_BREAK_SPACE);
}

/** "1 record", "2 records". */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatPeriod(period: Period): string {
  return `${MONTHS[Number(period.slice(5, 7)) - 1]} ${period.slice(0, 4)}`;
}

export function formatShortPeriod(period: Period): string {
  return formatPeriod(period).replace(/^(\w{3})\w* \d\d/, '$1 ’');
}

export function formatPhone(number: string): string {
  return number.replace(/^(\d{3})(\d{3})(\d{3})$/, `$1${NO_BREAK_SPACE}$2${NO_BREAK_SPACE}$3`);
}

/** Swedish is the locale that writes dates as ISO does. */
const WARSAW_TIME = new Intl.DateTimeFormat('sv-SE', {
  timeZone: 'Europe/Warsaw',
  dateStyle: 'short',
  timeStyle: 'medium',
});

/** "2026-03-02 10:15:00" in Warsaw, wherever the browser is. A date alone stays as it is. */
export function formatTime(time: string | Date): string {
  return typeof time === 'string' && time.length <= 10 ? time : WARSAW_TIME.format(new Date(time));
}

export function today(): string {
  return formatTime(new Date()).slice(0, 10);
}

/** "debit-note" and "OrderAccepted" as "Debit note" and "Order accepted". */
export function inWords(name: string): string {
  const words = name.replace(/(?<=[a-z])(?=[A-Z])|-/g, ' ').toLowerCase();
  return capitalised(words.replace('add on', 'add-on').replace('top up', 'top-up'));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
