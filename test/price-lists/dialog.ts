import {
  call,
  FIXED,
  FREE,
  HELD,
  MOBILE,
  data,
  mms,
  mmsReceived,
  numberIn,
  ranges,
  received,
  type Row,
  sms,
  times,
  video,
  words,
} from '../support/price-list';
import { EUROPE, FAR_FROM_MOBILES, NEIGHBOURS, OVERSEAS } from './countries';

// Diallo and Halo Diallo print the same tables, one in net and one in gross. Each spec brings its own figures.

const [AMERICA, FARTHEST, OTHERS] = [`${OVERSEAS} CA US`, `${FAR_FROM_MOBILES} CN IN VN YT`, 'SS XK XS'];
const EURO = `${EUROPE} DE GB IT MC SM VA`;
const INTERNATIONAL = [`${EURO} ${NEIGHBOURS} HR`, AMERICA, FARTHEST, OTHERS];
const ROAMING = [EURO, `${NEIGHBOURS} HR`, AMERICA, FARTHEST, OTHERS].map(words);

export function international(prices: { minute: string; sms: string; mms: string }): Row[] {
  return [
    ...words(prices.minute).flatMap((price, zone) =>
      words(INTERNATIONAL[zone]).flatMap((country): Row[] => [
        [call(numberIn(country), 61), times(price, 3, 2)],
        [video(numberIn(country), 30), times(price, 1, 2)],
      ]),
    ),
    [sms(numberIn('DE'), { parts: 2 }), times(prices.sms, 2)],
    [sms(numberIn('JP')), prices.sms],
    [mms(numberIn('US'), 101), times(prices.mms, 2)],
  ];
}

/** `made` has a row for where the subscriber is, and in it a price for where the call goes. */
export function roaming(prices: { made: string[]; received: string; smsEuro: string; smsElsewhere: string }): Row[] {
  const made = (from, to, seconds) =>
    times(words(prices.made[from])[to], from === 0 ? Math.max(seconds, 30) : Math.ceil(seconds / 30) * 30, 60);
  return ROAMING.flatMap((countries, zone): Row[] => {
    const there = { country: countries[0] };
    return [
      ...countries.flatMap((country): Row[] => [
        [received(61, { country }), times(words(prices.received)[zone], zone === 0 ? 61 : 90, 60)],
        [call(numberIn(country), 61, { country: 'DE' }), made(0, zone, 61)],
      ]),
      ...ROAMING.map(([country], to): Row => [call(numberIn(country), 61, there), made(zone, to, 61)]),
      ...[MOBILE, FIXED, '699900990'].map((peer): Row => [call(peer, 10, there), made(zone, 0, 10)]),
      [sms(MOBILE, there), prices.smsEuro],
      [sms(numberIn(countries[0]), { country: 'US' }), zone === 0 ? prices.smsEuro : prices.smsElsewhere],
      [sms(MOBILE, { ...there, direction: 'in' }), FREE],
      [call(112, 60, there), FREE],
      ...[mms(MOBILE, 1, there), mmsReceived(1, there), data(1, 1, there)].map((record): Row => [record, HELD]),
    ];
  });
}

interface PremiumPrices {
  /** The ten prices of 70xx to 79xx, which are also those of the star codes and of MMS 900 to 909. */
  low: string;
  /** SMS 810xx to 850xx. */
  small: string;
  /** SMS 910xx to 925xx. The first eleven are also those of MMS 910 to 920. */
  high: string;
}

export function premium({ low, small, high }: PremiumPrices, roamingSms: string): Row[] {
  const texts = [
    ...ranges(8000, 100, 0, FREE),
    ...ranges(7000, 100, 100, low),
    ...ranges(70000, 1000, 1000, low),
    ...ranges(81000, 100, 500, small),
    ...ranges(91000, 100, 100, high),
  ];
  const pictures = ranges(900000, 1000, 1000, `${low} ${words(high).slice(0, 11).join(' ')}`);
  return [
    ...texts.flatMap(([peer, price]): Row[] => [
      [sms(peer), price],
      [sms(peer, { country: 'US' }), (Number(price) + Number(roamingSms)).toFixed(2)],
    ]),
    ...pictures.map(([peer, price]): Row => [mms(peer, 250), price]),
    ...words(low).map((price, digit): Row => [call(`*7${digit}12`, 61), times(price, digit < 5 ? 4 : 3, 2)]),
    ...[sms(8100), sms(81100), sms(92600), mms(921000, 1), call(701234567, 60), call(801123456, 60)].map(
      (record): Row => [record, HELD],
    ),
  ];
}

export const EMERGENCY = words('112 984 985 986 987 991 992 993 994 997 998 999 116000 116111');
export const RESCUE = words('601100100 601100300 601100777');
