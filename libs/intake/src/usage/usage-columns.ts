import type { UsageRecord } from '#rating/usage-record';
import { isoTime } from '#values/warsaw-time';
import type { Column } from '../table/columns';

/** Every layout is turned into rows of these, in this order. */
export const USAGE_COLUMNS: readonly Column[] = [
  { name: 'id', required: true, aliases: ['identyfikator', 'id rekordu', 'id połączenia', 'record id'] },
  {
    name: 'number',
    isPhone: true,
    required: true,
    aliases: ['numer', 'nr', 'numer abonenta', 'numer własny', 'numer telefonu', 'nr telefonu', 'msisdn'],
    fallbacks: ['abonent', 'telefon', 'numer A'],
  },
  {
    name: 'start',
    required: true,
    isDate: true,
    aliases: ['początek', 'rozpoczęcie', 'czas rozpoczęcia', 'data i godzina', 'data i czas', 'start time'],
    fallbacks: ['data', 'data rozpoczęcia', 'data połączenia', 'date'],
  },
  { name: 'service', required: true, aliases: ['usługa', 'rodzaj usługi', 'typ usługi'], fallbacks: ['rodzaj', 'typ'] },
  { name: 'direction', aliases: ['kierunek'] },
  {
    name: 'peer',
    isPhone: true,
    aliases: ['rozmówca', 'numer rozmówcy', 'numer docelowy', 'numer wybrany', 'numer wybierany', 'druga strona'],
    fallbacks: ['numer B', 'odbiorca'],
  },
  {
    name: 'seconds',
    aliases: ['sekundy', 'liczba sekund', 'czas trwania', 'czas trwania [s]', 'czas [s]'],
    fallbacks: ['duration', 'czas', 'długość', 'czas połączenia'],
  },
  { name: 'parts', aliases: ['części', 'liczba części'] },
  { name: 'bytes_up', aliases: ['bajty wysłane', 'wysłane bajty'], fallbacks: ['wysłane', 'wysłano'] },
  {
    name: 'bytes_down',
    aliases: ['bajty odebrane', 'odebrane bajty', 'bajty pobrane', 'pobrane bajty'],
    fallbacks: ['odebrane', 'odebrano', 'pobrane', 'pobrano'],
  },
  { name: 'country', aliases: ['kraj', 'kod kraju', 'kraj pobytu'] },
  { name: 'network', aliases: ['sieć', 'sieć rozmówcy', 'sieć docelowa'] },
];

/** The row that would be read as this record. */
export function cellsOf(record: UsageRecord): string[] {
  const { id, number, start, service, direction, peer, seconds, parts, bytesUp, bytesDown, country, network } = record;
  const quantities = [seconds, parts, bytesUp, bytesDown].map(String);
  return [id, number, isoTime(start), service, direction, peer, ...quantities, country, network];
}
