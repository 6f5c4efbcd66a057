import { isDeepStrictEqual } from 'node:util';
import type { Recorded, Fact } from '#event-store/log';
import { type Complaint, standingAnswer } from '#history/complaints/register';
import type { Case } from '#history/documents/open-case';
import { dateAt } from '#history/today';
import type { DisputeReport } from '#printing/pdf/dispute-report';
import { type IsoDate, periodOf, toDay } from '#values/calendar';
import { sumOf } from '#values/collections';
import { type Grosze, type Money, toGrosze } from '#values/money';
import { TODAYS_REFERENCE } from '#values/reference/todays-reference';
import { type Basis, vatOn } from '#values/vat';

type Remedies = DisputeReport['outcome'];

/** What was done for one complaint. */
export interface Redress {
  readonly outcome: Remedies;
  /** Gross, in the subscriber's favour. */
  readonly granted: Grosze;
  /** The date of the last correction or credit. */
  readonly grantedOn?: IsoDate;
}

/** Of all that followed its document, what was recorded from the day of filing on and is in no other answer. */
export function redressFor(
  { filedOn }: Complaint,
  register: readonly Complaint[],
  all: Remedies,
  { document, file }: Case,
): Redress {
  const isSince = (event?: Pick<Recorded<Fact>, 'recordedAt'>): boolean =>
    event !== undefined && dateAt(event.recordedAt) >= filedOn;
  const linked = register
    .flatMap((other) => standingAnswer(other)?.outcome ?? [])
    .flatMap(({ corrections, credits, nextInvoice }): object[] => [...corrections, ...credits, ...nextInvoice]);
  const isFree = (item: object): boolean => !linked.some((other) => isDeepStrictEqual(other, item));
  const issued = new Map(
    file.history.flatMap((entry) => entry.documents.map(({ number, lines }) => [number, { entry, lines }] as const)),
  );

  const corrections = all.corrections.filter((each) => isFree(each) && isSince(issued.get(each.number)?.entry.event));
  const credits = all.credits.filter(
    (each) => isFree(each) && isSince(file.events[file.orders.findIndex(({ id }) => id === each.id)]),
  );
  const nextInvoice = all.nextInvoice
    .map(({ description, servicePeriod, amount }) => ({ description, servicePeriod, amount }))
    .filter(isFree);

  // A reissue bills again what its correction takes off, and a credit on a correction is in that one's total.
  const refunds = corrections.filter(({ number }) => !issued.get(number)?.entry.request.correction?.reissue);
  const keys = refunds.flatMap(({ number }) => issued.get(number)?.lines.map(({ key }) => key) ?? []);
  const apart = credits.filter(({ id }) => !keys.some((key) => key.endsWith(`:order:${id}`)));
  const granted =
    sumOf(apart, ({ amount, basis, date }) => grossOf(amount, basis, periodOf(toDay(date)))) -
    sumOf(refunds, ({ total }) => toGrosze(total)) -
    sumOf(nextInvoice, ({ amount, servicePeriod }) => Math.min(0, grossOf(amount, document.basis, servicePeriod)));
  const grantedOn = [...refunds.map(({ issueDate }) => issueDate), ...apart.map(({ date }) => date)].sort().at(-1);
  return { outcome: { corrections, credits, nextInvoice }, granted: Math.max(0, granted), grantedOn };
}

function grossOf(money: Money, basis: Basis, period: string): Grosze {
  const amount = toGrosze(money);
  return basis === 'gross' ? amount : amount + vatOn(amount, basis, TODAYS_REFERENCE.vatRateIn(period));
}
