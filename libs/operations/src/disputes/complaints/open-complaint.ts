import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { type Document, periodBilledBy } from '#billing/document';
import { CONFLICT } from '#event-store/contention';
import { Log } from '#event-store/log';
import type { ComplaintFiled, Filing } from '#history/complaints/complaint-events';
import { complaintId, evolved, registerOf } from '#history/complaints/register';
import { type Case, openCase } from '#history/documents/open-case';
import { today } from '#history/today';
import { addMonths, isoDate, type IsoDate, toDay } from '#values/calendar';
import { distinct } from '#values/collections';
import { type Money, parseMoney, toGrosze, toMoney } from '#values/money';
import { Refusal } from '#values/refusal';
import { Handles } from '../../handles';
import { DisputesDesk } from '../disputes.module';
import {
  checkedText,
  type ComplaintStep,
  datedOn,
  recordStep,
  stepOf,
  type StepRequest,
  takeStep,
} from './complaint-step';

/** Prawo komunikacji elektronicznej, art. 378, and Dz.U. 2025 poz. 1371, § 2. */
const MONTHS_TO_COMPLAIN = 12;
const DAYS_TO_ANSWER = 30;
const DAYS_TO_ACKNOWLEDGE = 14;

export interface FilingRequest extends StepRequest {
  readonly number: string;
  readonly text: string;
  /** When it was filed; by default today. */
  readonly date?: IsoDate;
  /** Gross; by default all of the document is in dispute. */
  readonly amount?: string;
  readonly outDir: string;
}

/** Enters a complaint in the register, and prints its acknowledgement. Repeating it enters nothing more. */
export class OpenComplaint extends Command<ComplaintStep> {
  constructor(readonly request: FilingRequest) {
    super();
  }
}

@Handles(OpenComplaint, DisputesDesk, 'quick')
export class OpenComplaintHandler implements ICommandHandler<OpenComplaint> {
  constructor(private readonly log: Log) {}

  execute({ request }: OpenComplaint): Promise<ComplaintStep> {
    return takeStep(
      this.log,
      'enter the complaint',
      request,
      (log) => attempt(log, request),
      ({ id }) => id,
    );
  }
}

async function attempt(log: Log, request: FilingRequest): Promise<ComplaintStep | typeof CONFLICT> {
  const filing = filingOf(await openCase(log, request.number), request, today(log));
  const { account, number, text, filedOn, amount } = filing;
  const { complaints, tail } = await registerOf(log, account);
  const earlier = complaints.filter((each) => each.number === number);
  const same = earlier.find(
    (each) => each.status !== 'cancelled' && each.text === text && each.filedOn === filedOn && each.amount === amount,
  );
  if (same) return stepOf(log, same, request, [`It is in the register already, as ${same.id}.`]);

  const data = { id: complaintId(number, earlier.length + 1), ...filing };
  const event: ComplaintFiled = { type: 'ComplaintFiled', effectiveAt: filedOn, data };
  if (!(await recordStep(log, { account, tail }, event, request))) return CONFLICT;
  const others = earlier
    .filter(({ status }) => status === 'open')
    .map(({ id }) => `${id} is open on this document too.`);
  return stepOf(log, evolved(undefined, event), request, [...others, ...lateness(data)]);
}

function filingOf(found: Case, request: FilingRequest, now: IsoDate): Omit<Filing, 'id'> {
  const { document } = found;
  const { account, number, issueDate, lines } = document;
  const filedOn = request.date ?? now;
  if (filedOn > now) throw new Refusal(`A complaint cannot have been filed on ${filedOn}, which is still to come.`);
  if (filedOn < issueDate)
    throw new Refusal(`${number} was issued on ${issueDate}, so no complaint of it dates from ${filedOn}.`);
  const ownPeriod = document.kind === 'correction' ? document.original.period : periodBilledBy(document);
  return {
    account,
    number,
    text: checkedText('the complaint', request.text),
    filedOn,
    answerBy: isoDate(toDay(filedOn) + DAYS_TO_ANSWER),
    amount: amountInDispute(document, request.amount),
    namesAmount: request.amount !== undefined,
    after12Months: toDay(filedOn) > addMonths(toDay(issueDate), MONTHS_TO_COMPLAIN),
    periods: distinct([
      ownPeriod,
      ...lines.filter(({ kind }) => kind === 'usage').map((line) => line.servicePeriod),
    ]).sort(),
    acknowledgement: datedOn(now, found),
  };
}

function amountInDispute({ number, total }: Document, named: string | undefined): Money {
  const most = toMoney(Math.max(0, toGrosze(total)));
  const amount = named === undefined ? most : parseMoney(named);
  if (amount === undefined || toGrosze(amount) < 0 || toGrosze(amount) > toGrosze(most)) {
    throw new Refusal(`Write the amount in dispute as 12.30, from 0.00 to the ${most} that ${number} charges.`);
  }
  return amount;
}

function lateness({ filedOn, answerBy, after12Months, acknowledgement: { date } }: Filing): string[] {
  return [
    after12Months && `It was filed over ${MONTHS_TO_COMPLAIN} months after the document was issued.`,
    toDay(date) - toDay(filedOn) > DAYS_TO_ACKNOWLEDGE &&
      `The acknowledgement was due within ${DAYS_TO_ACKNOWLEDGE} days.`,
    date > answerBy && `The answer was due by ${answerBy}. Without one, the claim counts as accepted.`,
  ].filter((warning) => warning !== false);
}
