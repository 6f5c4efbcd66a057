import type { Period } from '#values/calendar';
import { distinct, entryOf } from '#values/collections';
import { type Grosze, toGrosze, toMoney } from '#values/money';
import type { SettledEntry } from '../accounts/billing-events';
import type { Closes } from '../closing/close-events';
import type { Findings } from './findings';

type Totals = Record<'net' | 'vat' | 'gross', Grosze> & { documents: number };

const nothing = (): Totals => ({ documents: 0, net: 0, vat: 0, gross: 0 });

/** Sets the totals that each close reported against the documents that the accounts hold. */
export class SummaryCheck {
  private readonly issued = new Map<Period, Totals>();

  add(history: readonly SettledEntry[]): void {
    for (const { request, outcome } of history.filter((entry) => !entry.request.correction)) {
      const totals = entryOf(this.issued, request.period, nothing);
      totals.documents += outcome.drafts.length;
      for (const { net, vat, total } of outcome.drafts.filter(({ kind }) => kind !== 'statement')) {
        totals.net += toGrosze(net);
        totals.vat += toGrosze(vat);
        totals.gross += toGrosze(total);
      }
    }
  }

  finish(closes: Closes, findings: Findings): void {
    const starts = closes.events.filter((event) => event.type === 'CloseStarted');
    for (const period of distinct(starts.map(({ data }) => data.period))) {
      const [finish, issued] = [closes.finishOf(period), this.issued.get(period) ?? nothing()];
      if (!finish) continue;
      const { summary } = finish.data;
      // The run that lost a race may have billed an account that was opened too late for the winner.
      const hadRival = starts.filter(({ data }) => data.period === period).length > 1;
      if (hadRival && issued.documents > summary.documents) continue;

      const reported = inWords(summary.documents, summary.net, summary.vat, summary.gross);
      const found = inWords(issued.documents, toMoney(issued.net), toMoney(issued.vat), toMoney(issued.gross));
      if (reported !== found) findings.add('money', `reports ${reported}, but the accounts hold ${found}`, finish);
    }
  }
}

function inWords(documents: number, net: string, vat: string, gross: string): string {
  return `${documents} documents of ${net} + ${vat} VAT = ${gross}`;
}
