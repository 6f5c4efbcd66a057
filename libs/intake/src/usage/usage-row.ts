import type { UsageRecord } from '#rating/usage-record';
import { parseDate } from '#values/calendar';
import { type Instant, parseInstant, SECONDS_A_DAY, type TimeZone } from '#values/warsaw-time';
import { compactInteger, digitsAt } from '../table/cells';
import { dateHint, isPlainIsoTime } from '../table/dates';
import { BadValue, quoted, type Row } from '../table/row';
import {
  isNothing,
  missing,
  readCount,
  readCountry,
  readDirection,
  readDuration,
  readId,
  readNetwork,
  readNumber,
  readPeer,
  readService,
  wrong,
} from './usage-values';

/** Past these, a value is a fault of the switch and not something that a subscriber did. */
export const PLAUSIBLE = {
  seconds: 3 * SECONDS_A_DAY,
  parts: 255,
  mmsBytes: 100 * 2 ** 20,
  dataBytes: 10 * 2 ** 40,
  earliest: Date.UTC(2000, 0) / 1000,
  daysAhead: 366,
} as const;

/** Turns rows of `USAGE_COLUMNS` into records. */
export class UsageRowReader {
  private readonly latest: Instant;
  /** When each hour starts, by its digits: 2026030210. */
  private readonly hours = new Map<number, Instant>();

  constructor(
    readonly file: string,
    private readonly zone: TimeZone,
    now: Date,
  ) {
    this.latest = now.getTime() / 1000 + PLAUSIBLE.daysAhead * SECONDS_A_DAY;
  }

  /** Throws `BadValue`. Cells that the record's service does not use are not looked at. */
  read({ line, cells }: Row): UsageRecord {
    const id = readId(cells[0] ?? '');
    const number = readNumber(cells[1] ?? '');
    const start = this.readStart(cells[2] ?? '');
    const service = readService(cells[3] ?? '');
    const direction = service === 'data' ? 'out' : readDirection(cells[4] ?? '');
    const peer = service === 'data' ? '' : readPeer(cells[5] ?? '', service, direction);
    let seconds = 0;
    let parts = 0;
    let bytesUp = 0;
    let bytesDown = 0;
    if (service === 'voice' || service === 'video') {
      seconds = readDuration(cells[6] ?? '', PLAUSIBLE.seconds);
      // Beside a date alone, a column named "czas" is likelier to be the time of day than a call of hours.
      if (seconds >= 3600 && cells[6]?.includes(':') && !cells[2]?.includes(':')) {
        throw new BadValue(`seconds ${quoted(cells[6])} may be the time of day, as start has none; give both`);
      }
    } else if (service === 'sms') {
      const text = cells[7] ?? '';
      parts = isNothing(text) ? 1 : readCount('parts', text, PLAUSIBLE.parts) || wrong('parts', 'at least 1', text);
    } else {
      const up = cells[8] ?? '';
      const down = cells[9] ?? '';
      const most = service === 'mms' ? PLAUSIBLE.mmsBytes : PLAUSIBLE.dataBytes;
      if (service === 'data' && isNothing(up) && isNothing(down)) missing('bytes_up or bytes_down');
      bytesUp = isNothing(up) ? 0 : readCount('bytes_up', up, most);
      bytesDown = isNothing(down) ? 0 : readCount('bytes_down', down, most);
      if (service === 'mms' && bytesUp + bytesDown > 0 && (direction === 'out' ? bytesUp : bytesDown) === 0) {
        throw new BadValue("an MMS's size belongs in bytes_up when it is sent, and in bytes_down when it is received");
      }
    }
    const country = readCountry(cells[10] ?? '');
    const network = readNetwork(cells[11] ?? '');
    const { file } = this;
    return {
      id,
      number,
      start,
      service,
      direction,
      peer,
      seconds,
      parts,
      bytesUp,
      bytesDown,
      country,
      network,
      file,
      line,
    };
  }

  /** A plausible start from its hour as one number, 2026030210, or undefined. Each hour is parsed only once. */
  plainStart(hourDigits: number, minutes: number, seconds: number): Instant | undefined {
    if (!(hourDigits > 0 && minutes < 60 && seconds < 60)) return undefined;
    let hour = this.hours.get(compactInteger(hourDigits));
    if (hour === undefined) {
      hour = parseInstant(String(hourDigits).replace(/^(\d{4})(\d\d)(\d\d)(\d\d)$/, '$1-$2-$3 $4:00'), this.zone);
      if (hour === undefined || hour < PLAUSIBLE.earliest || hour + 3600 > this.latest) return undefined;
      this.hours.set(compactInteger(hourDigits), hour);
    }
    return compactInteger(hour + minutes * 60 + seconds);
  }

  private readStart(text: string): Instant {
    if (isPlainIsoTime(text)) {
      const day = digitsAt(text, 0, 4) * 1e4 + digitsAt(text, 5, 7) * 100 + digitsAt(text, 8, 10);
      const plain = this.plainStart(day * 100 + digitsAt(text, 11, 13), digitsAt(text, 14, 16), digitsAt(text, 17, 19));
      if (plain !== undefined) return plain;
    }
    const start = parseInstant(text, this.zone) ?? unixTime(text) ?? badTime(text);
    if (start > this.latest) throw new BadValue(`start ${quoted(text)} is implausible: over a year in the future`);
    if (start < PLAUSIBLE.earliest) throw new BadValue(`start ${quoted(text)} is implausible: before the year 2000`);
    return start;
  }
}

/** Seconds or milliseconds since 1970, from 2001 to 2033. */
function unixTime(text: string): Instant | undefined {
  return /^1\d{9}(?:\d{3}|\.\d+)?$/.test(text) ? Number(text.slice(0, 10)) : undefined;
}

function badTime(text: string): never {
  const isNoDay = /^\d{4}-\d\d-\d\d/.test(text) && parseDate(text.slice(0, 10)) === undefined;
  const hint = isNoDay ? 'is not a date in the calendar' : dateHint(text);
  if (hint) throw new BadValue(`start ${quoted(text)} ${hint}`);
  return wrong('start', 'a date and time such as 2026-03-02 10:15:00', text);
}
