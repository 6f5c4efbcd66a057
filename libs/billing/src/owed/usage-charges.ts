import type { Subscription } from '#accounts/subscription';
import type { Rated } from '#rating/rating';
import type { Rule } from '#tariff/rule';
import type { Tariff } from '#tariff/tariff';
import type { Period } from '#values/calendar';
import { entryOf, sumOf } from '#values/collections';
import { type Grosze, share, toGrosze, toMoney } from '#values/money';
import { vatRateIn } from '#values/vat';
import { type Charge, chargeOf, lineKey } from './charge';

interface Tally {
  readonly rule: Rule;
  readonly tariff: Tariff;
  records: number;
  calls: number;
  seconds: number;
  messages: number;
  bytes: number;
  charge: Grosze;
}

/** Rules with one label share a line. */
export function usageLineKey(subscription: Subscription, rule: Rule): string {
  return lineKey(subscription, `usage:${rule.label}`);
}

export const ROUNDING_KEY = 'usage-rounding';

/** Sums one subscription's rated records of one period into lines. */
export class UsageTally {
  private readonly tallies = new Map<string, Tally>();

  add({ rule, tariff, record, charge }: Rated): void {
    const tally =
      this.tallies.get(rule.label) ??
      entryOf(this.tallies, rule.label, () => ({
        rule,
        tariff,
        records: 0,
        calls: 0,
        seconds: 0,
        messages: 0,
        bytes: 0,
        charge: 0,
      }));
    tally.records++;
    tally.charge += charge;
    if (record.service === 'data') tally.bytes += record.bytesUp + record.bytesDown;
    else if (record.service === 'sms') tally.messages += record.parts;
    else if (record.service === 'mms') tally.messages++;
    else {
      tally.calls++;
      tally.seconds += record.seconds;
    }
  }

  /** The sum of the records that were rounded in net for a gross invoice. */
  get netOfGrossLines(): Grosze {
    return sumOf(this.tallies.values(), ({ tariff, charge }) => (tariff.usageBasis === tariff.basis ? 0 : charge));
  }

  charges(subscription: Subscription, period: Period): Charge[] {
    return [...this.tallies.values()].map((tally) => {
      const { rule, tariff, records, charge } = tally;
      const isConverted = tariff.usageBasis !== tariff.basis;
      const unitPrice = isConverted ? grossOf(charge, period) : charge;
      const conversion = isConverted ? ` net; × 1.${vatRateIn(period)} = ${toMoney(unitPrice)}` : '';
      return chargeOf(subscription, {
        kind: 'usage',
        period,
        key: `usage:${rule.label}`,
        label: rule.label,
        detail: volumeOf(tally),
        unitPrice,
        section: rule.section,
        working: `${records === 1 ? 'One record comes' : `${records} records, each rounded by itself, come`} to ${toMoney(charge)}${conversion}.`,
      });
    });
  }
}

function grossOf(net: Grosze, period: Period): Grosze {
  return share(net, 100 + vatRateIn(period), 100);
}

/** Where records are rounded in net, the period's gross is their sum converted once. This makes the lines add up to it. */
export function roundingCharge(usage: readonly Charge[], net: Grosze): Charge[] {
  const [first] = usage;
  if (!first || net === 0) return [];
  const period = first.line.servicePeriod;
  const [gross, lines] = [grossOf(net, period), sumOf(usage, ({ line }) => toGrosze(line.amount))];
  if (gross === lines) return [];
  const amount = toMoney(gross - lines);
  const description = 'Zaokrąglenie opłat za użycie';
  return [
    {
      ...first,
      line: { ...first.line, key: ROUNDING_KEY, description, detail: '', unitPrice: amount, amount },
      section: '',
      working: `All usage is ${toMoney(net)} net × 1.${vatRateIn(period)} = ${toMoney(gross)}, and its lines come to ${toMoney(lines)}.`,
    },
  ];
}

function volumeOf({ calls, seconds, messages, bytes }: Tally): string {
  const two = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  const tenthsOfMegabytes = Math.ceil((bytes * 10) / 2 ** 20);
  const volumes = [
    calls > 0 && `${calls} poł., ${Math.floor(seconds / 3600)}:${two((seconds / 60) % 60)}:${two(seconds % 60)}`,
    messages > 0 && `${messages} wiad.`,
    bytes > 0 && `${Math.floor(tenthsOfMegabytes / 10)},${tenthsOfMegabytes % 10} MB`,
  ];
  return volumes.filter(Boolean).join(', ');
}
