import type { Order } from '#accounts/order-schema';
import { isWithdrawal } from '#accounts/withdrawals';
import type { Recorded } from '#event-store/log';
import { distinct } from '#values/collections';
import { parseUsageStream } from '../streams';
import type { EditionEvent } from '../tariffs/edition-events';
import type { TariffPublished } from '../tariffs/tariff-catalog';
import { recordCountOf, type UsageEvent, usageOf } from '../usage/usage-events';
import type { OrderAccepted } from './order-events';

/** An event in one line, with who caused it and where it is in the log. */
export interface EventSummary {
  readonly stream: string;
  readonly revision: number;
  readonly type: string;
  readonly effectiveAt: string;
  readonly recordedAt: string;
  readonly actor: string;
  readonly summary: string;
}

export type SourceEvent = Recorded<OrderAccepted | TariffPublished | EditionEvent | UsageEvent>;

const MOST_IDS_NAMED = 5;

export function summaryOf(event: SourceEvent): EventSummary {
  return { ...envelopeOf(event), summary: describe(event) };
}

export function envelopeOf({
  stream,
  revision,
  type,
  effectiveAt,
  recordedAt,
  actor,
}: Omit<EventSummary, 'summary'>): Omit<EventSummary, 'summary'> {
  return { stream, revision, type, effectiveAt, recordedAt, actor };
}

function describe(event: SourceEvent): string {
  switch (event.type) {
    case 'OrderAccepted': {
      const { order, source } = event.data;
      if (isWithdrawal(order)) return `order ${order.order} withdrawn with import ${order.import}: ${order.reason}`;
      return `${describeOrder(order)}${source ? ` (${source.file}, line ${source.line})` : ''}`;
    }
    case 'TariffPublished':
      return `tariff ${event.data.id} published, valid from ${event.data.validFrom}`;
    case 'EditionAdopted':
      return `edition ${event.data.edition} adopted from ${event.data.from}`;
    case 'PeriodsRestated':
      return `periods restated from ${event.data.from}: ${event.data.reason}`;
    case 'RestatementUndone':
      return `restatement from ${event.data.from} taken back: ${event.data.reason}`;
    case 'RecordVoided':
      return `record ${event.data.id} ${event.data.replacement ? 'replaced' : 'voided'}: ${event.data.reason}`;
    case 'RecordsWithdrawn': {
      const { records, reason } = event.data;
      const { number } = parseUsageStream(event.stream);
      return `${records} record${records > 1 ? 's' : ''} of ${number} withdrawn with import ${event.data.import}: ${reason}`;
    }
    case 'UsageRecorded': {
      const { number } = parseUsageStream(event.stream);
      const count = recordCountOf(event);
      const { live } = usageOf(number, [event]);
      const what =
        count <= MOST_IDS_NAMED
          ? `record${count > 1 ? 's' : ''} ${live.map(({ id }) => id).join(', ')}`
          : `${count} records`;
      return `${what} of ${number} imported from ${distinct(live.map(({ file }) => file)).join(', ')}`;
    }
  }
}

function describeOrder({ id, type, date, account, ...fields }: Order): string {
  const details = Object.entries(fields).map(
    ([name, value]) => `${name} ${Array.isArray(value) ? value.map((order: Order) => order.id).join(' + ') : value}`,
  );
  return [`order ${id}: ${type} on ${date}`, ...details].join(', ');
}
