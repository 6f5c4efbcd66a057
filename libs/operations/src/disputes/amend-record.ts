import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { CONFLICT, untilUncontested } from '#event-store/contention';
import { Log } from '#event-store/log';
import { Retirements } from '#history/retention/retirements';
import { type ShownRecord, shownRecord } from '#rating/usage-rows';
import { parseUsageStream, streams } from '#history/streams';
import { importedIn, type RecordVoided, type UsageEvent, usageOf } from '#history/usage/usage-events';
import { cellsOf, USAGE_COLUMNS } from '#intake/usage/usage-columns';
import { UsageRowReader } from '#intake/usage/usage-row';
import type { UsageRecord } from '#rating/usage-record';
import type { Period } from '#values/calendar';
import type { PhoneNumber } from '#values/phone-number';
import { checkedReason } from '#values/reason';
import { messageOf, NotFound, Refusal } from '#values/refusal';
import { isoTime, periodAt, WARSAW } from '#values/warsaw-time';
import { Handles } from '../handles';
import { DisputesDesk } from './disputes.module';

export interface AmendRequest {
  readonly number: PhoneNumber;
  readonly id: string;
  /** Needed only if the number has used the id in more than one month. */
  readonly period?: Period;
  readonly reason: string;
  /** With these, the record is replaced and not voided: new values by the names of a usage file's columns. */
  readonly changes?: Readonly<Record<string, string>>;
  readonly actor: string;
  readonly dryRun?: boolean;
}

export interface Amendment {
  readonly status: 'voided' | 'replaced' | 'unchanged';
  readonly period: Period;
  readonly record: ShownRecord;
}

/** Voids or replaces a record by a new event. The record as imported stays in the log. */
export class AmendRecord extends Command<Amendment> {
  constructor(readonly request: AmendRequest) {
    super();
  }
}

@Handles(AmendRecord, DisputesDesk, 'quick')
export class AmendRecordHandler implements ICommandHandler<AmendRecord> {
  constructor(private readonly log: Log) {}

  async execute({ request }: AmendRecord): Promise<Amendment> {
    const { number, id, changes, actor } = request;
    const target = request.dryRun ? this.log.overlaid() : this.log;
    const reason = checkedReason(request.reason);
    const period = request.period ?? (await this.periodWith(number, id));
    const stream = streams.usage(period, number);

    return untilUncontested('amend the record', async () => {
      const events = await this.log.read<UsageEvent>(stream);
      (await Retirements.read(this.log)).refuseIfFrozen(period, 'Grant a credit instead.');
      const { live, voided } = usageOf(number, events);
      const current = live.find((record) => record.id === id);
      const record = current ?? voided.find((entry) => entry.record.id === id && !entry.isWithdrawn)?.record;
      if (!record) throw new NotFound(`${number} has no record ${id} in ${period}.`);

      const replacement = changes && this.changed(record, changes, period);
      const isAsAsked = replacement ? current && cellsOf(current).join() === cellsOf(replacement).join() : !current;
      if (isAsAsked) return { status: 'unchanged', period, record: shownRecord(record) };
      const fact: RecordVoided = {
        type: 'RecordVoided',
        effectiveAt: isoTime(record.start),
        data: { id, reason, replacement },
      };
      if (!(await target.append({ stream, after: events.at(-1), facts: [fact] }, actor))) return CONFLICT;
      return { status: replacement ? 'replaced' : 'voided', period, record: shownRecord(replacement ?? record) };
    });
  }

  private async periodWith(number: PhoneNumber, id: string): Promise<Period> {
    const own = (await this.log.heads({ prefix: streams.allUsage })).filter(
      ({ stream }) => parseUsageStream(stream).number === number,
    );
    const periods: Period[] = [];
    for (const { stream } of own) {
      if (importedIn(number, await this.log.read<UsageEvent>(stream)).some((record) => record.id === id))
        periods.push(parseUsageStream(stream).period);
    }
    if (periods.length > 1)
      throw new Refusal(`${number} has a record ${id} in each of ${periods.join(', ')}. Say which period.`);
    if (periods[0] !== undefined) return periods[0];
    const retirements = await Retirements.read(this.log);
    const hint = retirements.frozenBefore === undefined ? '' : `, unless it was in ${retirements.frozenInWords}`;
    throw new NotFound(`${number} has no record ${id}${hint}.`);
  }

  /** The changes go through the same checks as an imported row. */
  private changed(record: UsageRecord, changes: Readonly<Record<string, string>>, period: Period): UsageRecord {
    const cells = cellsOf(record);
    const changeable = USAGE_COLUMNS.map(({ name }) => (name === 'id' || name === 'number' ? undefined : name));
    for (const [name, value] of Object.entries(changes)) {
      if (!changeable.includes(name))
        throw new Refusal(`"${name}" cannot be changed; choose from ${changeable.filter(Boolean).join(', ')}.`);
      cells[changeable.indexOf(name)] = value.trim();
    }
    let replacement: UsageRecord;
    try {
      replacement = new UsageRowReader(record.file, WARSAW, this.log.clock()).read({ line: record.line, cells });
    } catch (error) {
      throw new Refusal(`The replacement is not a valid record: ${messageOf(error)}.`);
    }
    if (periodAt(replacement.start) === period) return replacement;
    throw new Refusal(`A replacement stays in its month, ${period}. Void the record and import the right one.`);
  }
}
