import { type IQueryHandler, Query } from '@nestjs/cqrs';
import type { AllowanceUse, Document, Line } from '#billing/document';
import { amountOf } from '#billing/issuing/totals';
import { Log } from '#event-store/log';
import { type EventSummary, summaryOf } from '#history/accounts/event-summary';
import { retiredInWords } from '#history/retention/retirement';
import type { RetiredRecords } from '#history/retention/retirements';
import { type ShownRecord, shownRecord } from '#rating/usage-rows';
import { evidenceFor, type FiledRating, type LineEvidence, type RecordEvidence } from '#history/documents/evidence';
import { type Case, openCase } from '#history/documents/open-case';
import { describeRecord, workingOf } from '#rating/working';
import { type Money, toMoney } from '#values/money';
import { NotFound } from '#values/refusal';
import type { Basis } from '#values/vat';
import { Handles } from '../handles';
import { DisputesDesk } from './disputes.module';
import { totalsWorking } from './totals-working';

export interface ExplainedRecord extends ShownRecord {
  readonly what: string;
  /** `removed` if it was voided, or its number turned out not to be in service. */
  readonly status: 'rated' | 'held' | 'removed';
  readonly charge?: Money;
  readonly basis?: Basis;
  readonly rule?: {
    readonly id: string;
    readonly label: string;
    readonly section: string;
    readonly tariff: string;
    readonly validFrom: string;
  };
  readonly working: readonly string[];
}

export interface ExplainedLine extends Line {
  /** Its place on the document, from 1. */
  readonly line: number;
  readonly section?: string;
  readonly working: readonly string[];
  readonly order?: EventSummary;
  readonly records: readonly ExplainedRecord[];
}

export interface Explanation extends Pick<
  Document,
  'number' | 'kind' | 'account' | 'period' | 'issueDate' | 'tariffName' | 'basis' | 'net' | 'vat' | 'total'
> {
  readonly lines: readonly ExplainedLine[];
  /** Records that are on no line: those held, or the one asked for. */
  readonly otherRecords: readonly ExplainedRecord[];
  readonly allowances: readonly AllowanceUse[];
  readonly totalsWorking: readonly string[];
  /** Those of the records that it was worked out from which were destroyed. */
  readonly retired: readonly RetiredRecords[];
}

export interface ExplainRequest {
  readonly number: string;
  readonly line?: number;
  readonly record?: string;
}

export class ExplainDocument extends Query<Explanation> {
  constructor(readonly request: ExplainRequest) {
    super();
  }
}

@Handles(ExplainDocument, DisputesDesk, 'quick')
export class ExplainDocumentHandler implements IQueryHandler<ExplainDocument> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ExplainDocument): Promise<Explanation> {
    const found = await openCase(this.log, request.number);
    const { document } = found;
    if (request.line !== undefined && !document.lines[request.line - 1]) {
      throw new NotFound(`${document.number} has ${document.lines.length} lines, so there is no line ${request.line}.`);
    }
    const evidence = await evidenceFor(this.log, found);
    const isWanted = ({ record }: { record: { id: string } }): boolean => record.id === (request.record ?? record.id);
    const lines = evidence.lines.flatMap((line, index) => {
      const records = line.records.filter(isWanted);
      const isLeftOut =
        index + 1 !== (request.line ?? index + 1) || (request.record !== undefined && records.length === 0);
      return isLeftOut ? [] : explainLine({ ...line, records }, index + 1, found);
    });

    const isOther = ({ rating }: FiledRating): boolean =>
      request.line === undefined &&
      (request.record === undefined ? rating.status === 'held' : lines.length === 0 && isWanted(rating));
    const otherRecords = evidence.ratings
      .filter(isOther)
      .map((now) => explainRecord({ record: now.rating.record, now }));
    if (request.record !== undefined && lines.length + otherRecords.length === 0) {
      const hint =
        evidence.rebuilt.retired.length > 0 ? `, unless it was in ${found.catalog.retirements.frozenInWords}` : '';
      throw new NotFound(
        `Record ${request.record} had no part in ${document.number}${request.line ? `, line ${request.line}` : ''}${hint}.`,
      );
    }
    const { number, kind, account, period, issueDate, tariffName, basis, net, vat, total } = document;
    const allowances = 'allowances' in document ? document.allowances : [];
    return {
      number,
      kind,
      account,
      period,
      issueDate,
      tariffName,
      basis,
      net,
      vat,
      total,
      lines,
      otherRecords,
      allowances,
      totalsWorking: totalsWorking(document),
      retired: evidence.rebuilt.retired,
    };
  }
}

function explainLine(
  { line, charges, withheld, retired, billedBefore, records }: LineEvidence,
  position: number,
  { file, entry, document }: Case,
): ExplainedLine {
  const [charge] = charges;
  const owed = amountOf(charges.map((each) => each.line));
  const billed = amountOf(billedBefore.map((each) => each.line));
  const isCancelled = document.kind === 'correction' && entry.request.correction?.reissue !== undefined;
  const unowed = isCancelled
    ? 'The document is corrected to zero, and issued anew.'
    : 'Nothing is owed for this any more.';
  const lost =
    retired &&
    `The records of ${line.servicePeriod} were ${retiredInWords(retired)}. The line stands as it was issued.`;
  const working =
    charges.length > 0
      ? charges.flatMap((each) => [each.working, ...(each.withheld?.values() ?? [])])
      : [isCancelled ? unowed : (lost ?? withheld ?? unowed)];
  if (line.kind === 'credit' && billedBefore.length === 0 && line.amount !== toMoney(owed))
    working.push(`${line.amount} of it falls to this document, which can take no more.`);
  if (billedBefore.length > 0 && !isCancelled && !retired) {
    const earlier = billedBefore.map((each) => `${each.line.amount} on ${each.number}`).join(' and ');
    const share = toMoney(owed - billed) === line.amount ? '' : `, of which ${line.amount} falls to this document`;
    working.push(`${toMoney(owed)} owed, less ${earlier}, leaves ${toMoney(owed - billed)}${share}.`);
  }
  // The id of a withdrawn order may have been used again.
  const order = file.events.slice(0, entry.pins.account).findLast(({ data }) => data.order.id === charge?.order);
  return {
    line: position,
    ...line,
    section: charge?.section || undefined,
    working,
    order: order && summaryOf(order),
    records: records.map(explainRecord),
  };
}

function explainRecord({ record, now, before }: RecordEvidence): ExplainedRecord {
  const about = { ...shownRecord(record), what: describeRecord(record) };
  const earlier = before?.rating;
  const was = !earlier
    ? []
    : earlier.status === 'held'
      ? [`It had been held: ${earlier.reason}.`]
      : [`It had been rated at ${toMoney(earlier.charge)}, as "${earlier.rule.label}".`];
  const rating = now?.rating;
  if (!rating)
    return {
      ...about,
      status: 'removed',
      working: [...was, 'It has since been voided, or its number was not in service.'],
    };
  if (rating.status === 'held')
    return { ...about, status: 'held', working: [...was, `It is held and not billed: ${rating.reason}.`] };
  const { rule, tariff, charge } = rating;
  return {
    ...about,
    status: 'rated',
    charge: toMoney(charge),
    basis: tariff.usageBasis,
    rule: {
      id: rule.id,
      label: rule.label,
      section: rule.section,
      tariff: tariff.id,
      validFrom: tariff.definition.validFrom,
    },
    working: [...was, ...workingOf(rating)],
  };
}
