import { buyerOn } from '#accounts/timeline';
import { type CONFLICT, untilUncontested } from '#event-store/contention';
import type { Log, Tail } from '#event-store/log';
import { factsAt, latestRevisions } from '#history/accounts/account-file';
import type { ComplaintEvent } from '#history/complaints/complaint-events';
import type { Complaint } from '#history/complaints/register';
import type { Case } from '#history/documents/open-case';
import { streams } from '#history/streams';
import { today } from '#history/today';
import type { Dated } from '#printing/pdf/complaint-letters';
import { complaintEntry, type ComplaintEntry } from '#projections/complaints';
import { type IsoDate, toDay } from '#values/calendar';
import { Refusal } from '#values/refusal';
import { printLetter } from './letter-files';

const LONGEST_TEXT = 2000;

export interface StepRequest {
  readonly dryRun?: boolean;
  readonly actor: string;
}

export interface ComplaintView extends ComplaintEntry {
  /** It had no answer by its deadline, so the claim counts as accepted. */
  readonly late: boolean;
}

/** A complaint as some step has left it, or would. */
export interface ComplaintStep extends ComplaintView {
  readonly dryRun: boolean;
  readonly warnings: readonly string[];
  /** The PDF of the step's letter. */
  readonly file?: string;
}

export function viewOn(day: IsoDate, entry: ComplaintEntry): ComplaintView {
  return { ...entry, late: entry.status !== 'cancelled' && (entry.answeredOn ?? day) > entry.answerBy };
}

export function stepOf(
  log: Log,
  complaint: Complaint,
  { dryRun = false }: StepRequest,
  warnings: string[],
): ComplaintStep {
  return { ...viewOn(today(log), complaintEntry(complaint)), dryRun, warnings };
}

/** Repeats the attempt until it has the register to itself, and then prints the step's letter. */
export async function takeStep<Step extends ComplaintStep>(
  log: Log,
  what: string,
  request: StepRequest & { readonly outDir: string },
  attempt: (log: Log) => Promise<Step | typeof CONFLICT>,
  letterOf: (step: Step) => string,
): Promise<Step> {
  return log.asOneRun(async (run) => {
    const step = await untilUncontested<Step>(what, () => attempt(run));
    return request.dryRun ? step : { ...step, file: await printLetter(run, letterOf(step), request) };
  });
}

/** False if someone else has written to the account's register since it was read. A dry run stores nothing. */
export async function recordStep(
  log: Log,
  { account, tail }: { readonly account: string; readonly tail: Tail },
  event: ComplaintEvent,
  { dryRun, actor }: StepRequest,
): Promise<boolean> {
  if (dryRun) return true;
  return (await log.append({ stream: streams.complaints(account), after: tail, facts: [event] }, actor)) !== undefined;
}

export function datedOn(date: IsoDate, { document, file, catalog }: Case): Dated {
  const { timeline } = factsAt(file, catalog, latestRevisions(file, catalog));
  return { date, seller: document.seller, addressee: buyerOn(timeline, toDay(date)) };
}

/** Free text for a letter. It keeps its line breaks. */
export function checkedText(what: string, input: string): string {
  const text = input.trim();
  if (text === '' || text.length > LONGEST_TEXT) throw new Refusal(`Give ${what} in 1 to ${LONGEST_TEXT} characters.`);
  return text;
}
