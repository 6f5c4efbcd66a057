import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { decidedIn } from '#billing/decided';
import type { Pins } from '#billing/settlement';
import { Log } from '#event-store/log';
import { rebuild } from '#history/accounts/rebuild';
import { type Case, openCase } from '#history/documents/open-case';
import { differencesInRemains } from '#history/retention/check-remains';
import type { RetiredRecords } from '#history/retention/retirements';
import { fieldsThatDiffer } from '#platform/differing-fields';
import type { Money } from '#values/money';
import { Handles } from '../handles';
import type { PrintComparison } from './compare-print';
import { DisputesDesk } from './disputes.module';
import { type SinceIssue, sinceIssue } from './since-issue';

export interface Replay {
  readonly number: string;
  /** The document, and its PDF where that can be compared, came out as they were issued. */
  readonly identical: boolean;
  /** The fields of the document that did not. */
  readonly differingFields: readonly string[];
  readonly pdf: PrintComparison;
  readonly total: Money;
  readonly pins: Pins;
  /** How much could be worked out again. Short of the whole, `identical` says only that nothing was found to differ. */
  readonly extent: 'whole' | 'remains' | 'none';
  /** Those of the pinned records that were destroyed. */
  readonly retired: readonly RetiredRecords[];
  /** Set where the document's own period is frozen, so that no correction can change what it billed. */
  readonly isPeriodFrozen?: true;
  readonly today: SinceIssue;
}

export class ReplayDocument extends Query<Replay> {
  constructor(readonly request: { readonly number: string }) {
    super();
  }
}

@Handles(ReplayDocument, DisputesDesk, 'quick')
export class ReplayDocumentHandler implements IQueryHandler<ReplayDocument> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ReplayDocument): Promise<Replay> {
    return replay(this.log, await openCase(this.log, request.number));
  }
}

export async function replay(log: Log, found: Case): Promise<Replay> {
  const { document, file, catalog, entry, draft } = found;
  const { number, ...issued } = document;
  const { total } = document;
  const rebuilt = await rebuild(log, file, catalog, entry);
  const again = rebuilt.outcome?.drafts[draft];
  const differingFields = rebuilt.outcome
    ? fieldsThatDiffer(decidedIn(issued), again ? decidedIn(again) : {})
    : differencesInRemains(file, entry, rebuilt, catalog.retirements);
  const { comparePrint } = await import('./compare-print.js');
  // The PDF is printed from the document's own words.
  const pdf = differingFields.length === 0 ? await comparePrint(log, document) : 'different';
  const identical = differingFields.length === 0 && pdf !== 'different';
  const extent = rebuilt.outcome ? 'whole' : entry.request.correction ? 'none' : 'remains';
  return {
    number,
    identical,
    differingFields,
    pdf,
    total,
    pins: entry.pins,
    extent,
    retired: rebuilt.retired,
    isPeriodFrozen: catalog.retirements.isFrozen(document.period) || undefined,
    today: await sinceIssue(log, found),
  };
}
