import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { buyerOn } from '#accounts/timeline';
import type { Document, Draft, Line } from '#billing/document';
import { type Corrected, standingFor, withCorrections } from '#billing/issuing/corrections';
import { settle } from '#billing/settle';
import { lastCloseOf, type Settlement } from '#billing/settlement';
import { CONFLICT, untilUncontested } from '#event-store/contention';
import { Log } from '#event-store/log';
import { currentFacts, factsAt, firstRateable, latestRevisions } from '#history/accounts/account-file';
import { finishPosting } from '#history/accounts/order-events';
import { Closes } from '#history/closes/close-events';
import { settledFact } from '#history/documents/billing-events';
import { checkIssueDate, sellerDatesOf } from '#history/documents/issue-dates';
import { numberDocuments, stubOf } from '#history/documents/numbering';
import { type Case, openCase } from '#history/documents/open-case';
import { streams } from '#history/streams';
import { adoptTodaysEdition } from '#history/tariffs/tariff-catalog';
import { today } from '#history/today';
import { type IsoDate, toDay } from '#values/calendar';
import { checkedReason } from '#values/reason';
import { Refusal } from '#values/refusal';
import { Bus } from '../bus';
import { PrintIssued } from '../documents/print-issued';
import { Handles } from '../handles';
import { DisputesDesk } from './disputes.module';
import { openSeriesPeriod } from './open-series';

export interface CorrectRequest {
  readonly number: string;
  /** Printed on the correction, so in Polish. */
  readonly reason: string;
  /** By default today. */
  readonly issueDate?: IsoDate;
  readonly dryRun?: boolean;
  /** Where PDFs go; without it none are printed. */
  readonly outDir?: string;
  readonly actor: string;
}

export interface Correcting {
  readonly corrects: string;
  /** Of this document, and of later ones that bear knock-on effects. In a dry run they have no numbers. */
  readonly corrections: readonly (Document | Draft)[];
  /** What is owed beyond all that was billed. It is no matter for a correction: the next close bills it. */
  readonly nextInvoice: readonly Line[];
}

/** Issues at once the corrections that the next close would. */
export class CorrectDocument extends Command<Correcting> {
  constructor(readonly request: CorrectRequest) {
    super();
  }
}

@Handles(CorrectDocument, DisputesDesk, 'quick')
export class CorrectDocumentHandler implements ICommandHandler<CorrectDocument> {
  constructor(
    private readonly log: Log,
    private readonly bus: Bus,
  ) {}

  execute({ request }: CorrectDocument): Promise<Correcting> {
    return this.log.asOneRun((log) => this.correct(log, request));
  }

  private async correct(log: Log, request: CorrectRequest): Promise<Correcting> {
    const { actor, dryRun, outDir } = request;
    const reason = checkedReason(request.reason);
    checkIssueDate(request.issueDate, today(log));
    if (!dryRun) await finishPosting(log);

    const result = await untilUncontested<Correcting>('issue the correction', async () => {
      if (!dryRun) await adoptTodaysEdition(log, actor);
      const found = await openCase(log, request.number);
      const { account, history, billingTail } = found.file;
      const latest = history.at(-1);
      if (latest && !latest.isNumbered) {
        if (dryRun)
          throw new Refusal(
            `The last documents of account ${account} are still being issued. Run the close or correction again first.`,
          );
        // A correction that was killed is finished, not decided again.
        await numberDocuments(log, [stubOf(account, latest.event, latest)], actor);
        return CONFLICT;
      }

      const { settlement, corrects, nextInvoice } = await draftCorrections(log, found, reason, request.issueDate);
      const { drafts } = settlement.outcome;
      if (drafts.length === 0) {
        checkBuyerStays(found, corrects);
        found.catalog.retirements.refuseIfFrozen(
          found.document.period,
          `To lower ${corrects}, grant a credit that names it.`,
        );
      }
      if (dryRun || drafts.length === 0) return { corrects, corrections: drafts, nextInvoice };
      const tail = await log.append(
        { stream: streams.billing(account), after: billingTail, facts: [settledFact(settlement)] },
        actor,
      );
      if (!tail) return CONFLICT;
      const [numbers] = await numberDocuments(log, [stubOf(account, tail, settlement)], actor);
      const corrections = drafts.map((draft, index) => {
        const number = numbers?.[index];
        if (number === undefined) throw new Error(`a correction of ${corrects} got no number`);
        return { number, ...draft };
      });
      return { corrects, corrections, nextInvoice };
    });

    const numbers = result.corrections.flatMap((correction) => ('number' in correction ? correction.number : []));
    if (outDir !== undefined && numbers.length > 0) await this.bus.execute(new PrintIssued({ numbers, outDir, actor }));
    return result;
  }
}

function standingOf({ file }: Pick<Case, 'file'>, number: string): Corrected {
  const standing = standingFor(number, withCorrections(file.history.flatMap(({ documents }) => documents)));
  if (!standing) throw new Refusal(`${number} is still being issued. Run the close again first.`);
  return standing;
}

function checkBuyerStays(found: Case, number: string): void {
  const { document, buyer } = standingOf(found, number);
  const { timeline } = factsAt(found.file, found.catalog, latestRevisions(found.file, found.catalog));
  if (buyerOn(timeline, toDay(document.issueDate)).nip === buyer.nip) return;
  throw new Refusal(`The law does not let a correction change the buyer's NIP. Reissue ${number} instead.`);
}

/** Works out the account's whole past on today's log. */
export async function draftCorrections(
  log: Log,
  { document, file, catalog }: Case,
  reason: string,
  date?: IsoDate,
): Promise<{ settlement: Settlement; corrects: string; nextInvoice: Line[] }> {
  if (document.kind === 'statement') {
    throw new Refusal(
      `${document.number} is a prepaid statement, which is never corrected: the card's next one shows any difference.`,
    );
  }
  const { document: original, lastDate } = standingOf({ file }, document.number);
  const corrects = original.number;
  if (date !== undefined && date < lastDate)
    throw new Refusal(
      `A correction cannot be dated before ${lastDate}, when ${corrects} was issued or last corrected.`,
    );
  const issueDate = date ?? today(log);

  const through = lastCloseOf(file.history)?.request.through ?? document.period;
  const { lastClosed } = await Closes.read(log);
  const period = openSeriesPeriod(through, lastClosed);
  const request = {
    from: firstRateable(file, catalog) ?? through,
    through,
    period,
    issueDate,
    sellerDates: sellerDatesOf(catalog.sellers.at(-1)?.data.sellers ?? [], today(log), date),
    correction: { of: corrects, reason },
  };

  const { facts, pins } = await currentFacts(log, file, catalog, request);
  const { outcome, comparisons } = settle(facts, file.history, request);
  return {
    settlement: { request, pins, outcome },
    corrects,
    nextInvoice: comparisons.flatMap(({ unbilled }) => unbilled),
  };
}
