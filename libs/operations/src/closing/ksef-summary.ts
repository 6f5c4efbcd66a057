import type { Log } from '#event-store/log';
import { Sellers } from '#history/books/sellers';
import type { CloseWarning } from '#history/closes/close-events';
import { today } from '#history/today';
import { usesKsef } from '#ledger/ksef-duty';
import type { IsoDate } from '#values/calendar';
import { Bus } from '../bus';
import type { PeriodClosed } from './close-periods';

export interface KsefSummary {
  readonly waiting: number;
  readonly late: number;
  /** The earliest. */
  readonly deadline?: IsoDate;
}

/** A report on the finished close, from a projection. Nothing of it is billed, recorded or sealed. */
export async function withKsefSummary(
  periods: PeriodClosed[],
  log: Log,
  chosenDate: IsoDate | undefined,
): Promise<PeriodClosed[]> {
  const last = periods.at(-1);
  if (!last || !(await Sellers.read(log)).current.some(usesKsef)) return periods;
  // Loaded only for those who need it, and so too late for the close's own bus.
  const { ShowSending } = await import('#operations/sending/show-sending');
  const { sellers, waiting, late } = (await new Bus(log).execute(new ShowSending({}))).ksef;
  const [deadline] = waiting.map((document) => document.deadline).sort();
  const warnings = [...last.warnings, ...overruled(chosenDate, today(log), sellers)];
  return periods.with(-1, { ...last, warnings, ksef: { waiting: waiting.length, late, deadline } });
}

function overruled(chosenDate: IsoDate | undefined, now: IsoDate, sellers: readonly string[]): CloseWarning[] {
  if (chosenDate === undefined || chosenDate === now) return [];
  const message = `The date ${chosenDate} does not hold for ${sellers.join(', ')}: a seller that uses KSeF dates its documents today.`;
  return [{ code: 'dated-today', message, values: { chosenDate, sellers: sellers.join(', ') } }];
}
