import { resolve } from 'node:path';
import { buyerOn } from '#accounts/timeline';
import type { Log, Tail } from '#event-store/log';
import { factsAt, latestRevisions } from '#history/accounts/account-file';
import type { ComplaintEvent } from '#history/complaints/complaint-events';
import { complaintLetter } from '#history/complaints/letters';
import type { Complaint } from '#history/complaints/register';
import type { Case } from '#history/documents/open-case';
import { recordPrints, sha256Of } from '#history/documents/print-events';
import { streams } from '#history/streams';
import { today } from '#history/today';
import { prepareFolder, writeWhole } from '#platform/output-folder';
import type { Dated } from '#printing/pdf/complaint-letters';
import { LAYOUT_VERSION } from '#printing/pdf/layout-version';
import { complaintEntry, type ComplaintEntry } from '#projections/complaints';
import { type IsoDate, toDay } from '#values/calendar';
import { Refusal } from '#values/refusal';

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

export async function drawLetter(log: Log, id: string): Promise<{ fileName: string; pdf: Buffer }> {
  const letter = await complaintLetter(log, id);
  const { paint } = await import('#printing/pdf/paint');
  return { fileName: letter.fileName, pdf: paint(await letter.layOut()) };
}

/** Writes a letter's PDF, records the print, and gives the file's path. */
export async function printLetter(
  log: Log,
  id: string,
  { outDir, actor }: { outDir: string; actor: string },
): Promise<string> {
  const { fileName, pdf } = await drawLetter(log, id);
  const folder = resolve(outDir, 'complaints');
  const path = resolve(folder, fileName);
  prepareFolder(folder);
  writeWhole(path, pdf);
  const print = { sha256: sha256Of(pdf), layout: LAYOUT_VERSION, options: { itemised: false } };
  await recordPrints(log, new Map([[id, print]]), actor);
  return path;
}
