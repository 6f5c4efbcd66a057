import type { Closes } from '#history/closes/close-events';
import type { DraftSummary } from '#history/documents/numbering';
import type { Period } from '#values/calendar';
import { distinct, entryOf } from '#values/collections';
import { type Grosze, toGrosze, toMoney } from '#values/money';
import type { AuditedSettlement } from './audit-accounts';
import type { Findings } from './findings';

type Totals = Record<'net' | 'vat' | 'gross', Grosze> & { documents: number };

export const noTotals = (): Totals => ({ documents: 0, net: 0, vat: 0, gross: 0 });

/** A prepaid statement counts as a document, but bills nothing. */
export function addDrafts(totals: Totals, drafts: readonly DraftSummary[]): void {
  totals.documents += drafts.length;
  for (const { net, vat, total } of drafts.filter(({ kind }) => kind !== 'statement')) {
    totals.net += toGrosze(net);
    totals.vat += toGrosze(vat);
    totals.gross += toGrosze(total);
  }
}

/** Sets the totals that each close reported against the documents that the accounts hold. */
export class SummaryCheck {
  private readonly issued = new Map<Period, Totals>();

  add({ period, isCorrection, drafts }: AuditedSettlement): void {
    if (!isCorrection) addDrafts(entryOf(this.issued, period, noTotals), drafts);
  }

  finish(closes: Closes, findings: Findings): void {
    const starts = closes.events.filter((event) => event.type === 'CloseStarted');
    for (const period of distinct(starts.map(({ data }) => data.period))) {
      const finish = closes.finishOf(period);
      const issued = this.issued.get(period) ?? noTotals();
      if (!finish) continue;
      const { summary } = finish.data;
      // The run that lost a race may have billed an account that was opened too late for the winner.
      const hadRival = closes.startsOf(period).length > 1;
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
