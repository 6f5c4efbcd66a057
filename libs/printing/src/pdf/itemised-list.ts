import type { Direction, Service } from '#rating/usage-record';
import { formatZloty, type Money } from '#values/money';
import type { PhoneNumber } from '#values/phone-number';
import type { Basis } from '#values/vat';
import { type Block, gap, heading, paragraph } from './blocks';
import { BASIS_NAMES, formatDuration, formatKilobytes, formatNumber, formatPhoneNumber, formatTime } from './polish';
import { Table } from './table';
import { BODY, STYLE } from './theme';

/** One call, message or data session, as it was priced. */
export interface ItemisedRecord {
  /** Warsaw time with its offset. */
  readonly start: string;
  readonly number: PhoneNumber;
  readonly service: Service;
  readonly direction: Direction;
  readonly peer: string;
  /** Empty at home. */
  readonly country: string;
  readonly seconds: number;
  readonly parts: number;
  readonly bytesUp: number;
  readonly bytesDown: number;
  /** The Polish name of the rule that priced it. */
  readonly label: string;
  readonly charge: Money;
  readonly basis: Basis;
}

const SERVICE_NAMES: Readonly<Record<Service, Readonly<Record<Direction, string>>>> = {
  voice: { out: 'Rozmowa', in: 'Rozmowa odebr.' },
  video: { out: 'Wideo', in: 'Wideo odebr.' },
  sms: { out: 'SMS', in: 'SMS odebr.' },
  mms: { out: 'MMS', in: 'MMS odebr.' },
  data: { out: 'Dane', in: 'Dane' },
};

const TABLE = new Table(
  [
    { title: 'Data i godzina', width: 74 },
    { title: 'Numer', width: 49 },
    { title: 'Usługa', width: 61 },
    { title: 'Rozmówca', width: 68 },
    { title: 'Kraj', width: 23 },
    { title: 'Pozycja cennika' },
    { title: 'Ilość', width: 54, align: 'right' },
    { title: 'Opłata', width: 62, align: 'right' },
  ],
  BODY,
  STYLE.dense,
  1.5,
);

/** Takes the records one at a time, and keeps none. */
export function* recordsTable(records: Iterable<ItemisedRecord>): Generator<Block> {
  let count = 0;
  for (const record of records) {
    if (count++ === 0) yield TABLE.header;
    yield* TABLE.row([
      formatTime(record.start),
      formatPhoneNumber(record.number),
      SERVICE_NAMES[record.service][record.direction],
      formatPhoneNumber(record.peer),
      record.country || 'PL',
      record.label,
      quantityOf(record),
      `${formatZloty(record.charge)} ${BASIS_NAMES[record.basis]}`,
    ]);
  }
  yield gap(4);
  const key = 'Czas polski. Długość rozmów w minutach i sekundach. Kraj to miejsce pobytu abonenta.';
  yield* paragraph(count === 0 ? 'Brak połączeń.' : `Liczba pozycji: ${formatNumber(count)}. ${key}`, STYLE.note);
}

export function* itemisedList(records: Iterable<ItemisedRecord>): Generator<Block> {
  yield { ...heading('Wykaz połączeń'), startsPage: true };
  yield* recordsTable(records);
}

function quantityOf({ service, seconds, parts, bytesUp, bytesDown }: ItemisedRecord): string {
  if (service === 'voice' || service === 'video') return formatDuration(seconds);
  return service === 'sms' ? `${parts}\u00a0szt.` : formatKilobytes(Math.ceil((bytesUp + bytesDown) / 1024));
}
