import { dated } from '#accounts/evolve';
import type { Order, OrderOf } from '#accounts/order-schema';
import { documentNumbersIn, parseDocumentNumber } from '#billing/document-number';
import type { Log } from '#event-store/log';
import { Closes } from '#history/closes/close-events';
import { findIssues } from '#history/documents/load-documents';
import { today } from '#history/today';
import { toDay } from '#values/calendar';
import { objectionToDate } from '#values/days-ahead';
import { NotFound, Refusal } from '#values/refusal';

function movesMoney(order: Order): boolean {
  return order.type === 'sos' || ('amount' in order && order.type !== 'charge' && !order.type.endsWith('discount'));
}

/** Slips that only the clock or the issued documents can show. Throws a `Refusal`. */
export async function checkAtTheDoor(log: Log, order: Order): Promise<void> {
  const objection = movesMoney(order) && objectionToDate(dated(order).day, toDay(today(log)));
  if (objection) throw new Refusal(objection);
  if (order.type === 'credit' && order.reference !== undefined) await checkCredited(log, order, order.reference);
}

/** A document of a period that is still open may yet be issued. */
async function checkCredited(log: Log, { account }: OrderOf<'credit'>, reference: string): Promise<void> {
  const [number, another] = documentNumbersIn(reference);
  const series = number === undefined ? undefined : parseDocumentNumber(number);
  if (number === undefined || !series) return;
  if (another !== undefined) throw new Refusal('a credit corrects one document; grant one for each');
  try {
    const [issue] = await findIssues(log, [number]);
    if (issue?.data.account !== account) throw new Refusal(`${number} is not a document of account ${account}`);
  } catch (error) {
    if (!(error instanceof NotFound)) throw error;
    if ((await Closes.read(log)).isClosed(series.period)) throw new Refusal(`there is no document ${number}`);
  }
}
