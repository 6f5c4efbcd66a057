import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { CONFLICT } from '#event-store/contention';
import { Log } from '#event-store/log';
import type { ComplaintAnswered } from '#history/complaints/complaint-events';
import { lastLetterOf } from '#history/complaints/letters';
import { type Complaint, evolved, findComplaint } from '#history/complaints/register';
import { type Case, openCase } from '#history/documents/open-case';
import { today } from '#history/today';
import type { Answer, Decision } from '#printing/pdf/complaint-letters';
import { isoDate, type IsoDate, toDay } from '#values/calendar';
import { toGrosze, toMoney } from '#values/money';
import { Refusal } from '#values/refusal';
import { Handles } from '../../handles';
import { disputeFindings } from '../dispute-findings';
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
import { type Redress, redressFor } from './redress';

/** Prawo komunikacji elektronicznej, art. 379. */
const DAYS_TO_REFUND = 30;

export interface AnswerRequest extends StepRequest {
  readonly id: string;
  /** By default, what the corrections and credits made for it amount to. */
  readonly decision?: Decision;
  readonly reasons?: string;
  /** The employee's name and post. */
  readonly signatory?: string;
  readonly post?: string;
  /** By default today. */
  readonly date?: IsoDate;
  readonly outDir: string;
}

export interface ComplaintAnswer extends ComplaintStep {
  /** The answer's id in the outbox. */
  readonly letter: string;
  readonly answer: Answer;
}

/** Ends a complaint with its answer, which it prints and leaves in the outbox. It changes no amount itself. */
export class AnswerComplaint extends Command<ComplaintAnswer> {
  constructor(readonly request: AnswerRequest) {
    super();
  }
}

@Handles(AnswerComplaint, DisputesDesk, 'quick')
export class AnswerComplaintHandler implements ICommandHandler<AnswerComplaint> {
  constructor(private readonly log: Log) {}

  execute({ request }: AnswerComplaint): Promise<ComplaintAnswer> {
    return takeStep(
      this.log,
      'answer the complaint',
      request,
      (log) => attempt(log, request),
      ({ letter }) => letter,
    );
  }
}

async function attempt(log: Log, request: AnswerRequest): Promise<ComplaintAnswer | typeof CONFLICT> {
  const { complaint, complaints, tail } = await findComplaint(log, request.id);
  const { id, account, status, filedOn } = complaint;
  if (status === 'cancelled') throw new Refusal(`${id} was cancelled, so it takes no answer.`);
  if (status === 'answered') {
    throw new Refusal(`${id} has its answer. Reopen it to give another.`);
  }
  const date = request.date ?? today(log);
  if (date < filedOn || date > today(log))
    throw new Refusal(`Date the answer from ${filedOn}, when ${id} was filed, to today.`);

  const found = await openCase(log, complaint.number);
  const findings = await disputeFindings(log, found);
  const { records, ...checked } = findings.checked;
  const redress = redressFor(complaint, complaints, findings.outcome, found);
  const decision = decisionOn(complaint, redress, date, request.decision);
  const given = (what: string, text?: string): string | undefined =>
    text === undefined ? text : checkedText(what, text);
  const answer: Answer = {
    ...datedOn(date, found),
    decision,
    reasons: given('the reasons', request.reasons),
    refund: refundOf(complaint, redress, date, decision),
    signatory: {
      login: request.actor,
      name: given('the signatory', request.signatory),
      post: given('the post', request.post),
    },
    checked,
    outcome: redress.outcome,
  };
  if (decision !== 'upheld' && checked.replay !== 'identical' && answer.reasons === undefined) {
    throw new Refusal(
      `${complaint.number} does not replay as it was issued, or its records were retired, so a refusal needs reasons of your own.`,
    );
  }

  const event: ComplaintAnswered = { type: 'ComplaintAnswered', effectiveAt: date, data: { id, answer } };
  if (!(await recordStep(log, { account, tail }, event, request))) return CONFLICT;
  const answered = evolved(complaint, event);
  return { ...stepOf(log, answered, request, warningsOf(answer, found)), letter: lastLetterOf(answered), answer };
}

function decisionOn(complaint: Complaint, { outcome, granted }: Redress, date: IsoDate, chosen?: Decision): Decision {
  const { id, answerBy, amount, namesAmount } = complaint;
  if (date > answerBy) {
    if ((chosen ?? 'upheld') === 'upheld') return 'upheld';
    throw new Refusal(`${id} had no answer by ${answerBy}, so it counts as accepted and can only be upheld.`);
  }
  if (granted > 0 || outcome.corrections.length > 0) {
    return chosen ?? (namesAmount && granted < toGrosze(amount) ? 'partly-upheld' : 'upheld');
  }
  if (chosen === 'partly-upheld')
    throw new Refusal('Correct or credit the part that is upheld first, so that the answer can name it.');
  return chosen ?? 'refused';
}

/** An upheld claim is owed whole. One that named no amount is owed the document only if it won by silence. */
function refundOf(complaint: Complaint, redress: Redress, date: IsoDate, decision: Decision): Answer['refund'] {
  const { granted, grantedOn = date, outcome } = redress;
  const isUnheeded = date > complaint.answerBy && granted === 0 && outcome.corrections.length === 0;
  const claimed = decision === 'upheld' && (complaint.namesAmount || isUnheeded) ? toGrosze(complaint.amount) : 0;
  const promised = Math.max(0, claimed - granted);
  if (granted + promised === 0) return undefined;
  return {
    amount: toMoney(granted + promised),
    promised: toMoney(promised),
    date: promised > 0 ? isoDate(toDay(date) + DAYS_TO_REFUND) : grantedOn,
  };
}

function warningsOf({ decision, reasons, refund, signatory: { name, post } }: Answer, { document }: Case): string[] {
  return [
    (name === undefined || post === undefined) &&
      "The law asks for the signatory's name and post, and the answer lacks one or both.",
    decision !== 'upheld' && reasons === undefined && 'Its only reasons are the replay and the price list.',
    refund !== undefined &&
      toGrosze(refund.promised) > 0 &&
      `It promises ${refund.promised} gross by ${refund.date}. Grant that with a credit whose reference is ${document.number}.`,
    decision !== 'refused' &&
      'itemised' in document &&
      document.itemised &&
      'Credit any fee that was paid for the itemised list, too.',
  ].filter((warning) => warning !== false);
}
