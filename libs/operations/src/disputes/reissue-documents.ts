import { isDeepStrictEqual } from 'node:util';
import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { type Document, type Draft, periodBilledBy } from '#billing/document';
import { standingFor, withCorrections } from '#billing/issuing/corrections';
import { heldBy } from '#billing/issuing/reissues';
import type { SellerSetting } from '#billing/seller';
import { settle } from '#billing/settle';
import { lastCloseOf, type Settlement, type SettlementRequest } from '#billing/settlement';
import { CONFLICT, untilUncontested } from '#event-store/contention';
import { Log } from '#event-store/log';
import { type AccountFile, factsAt, latestRevisions, openAccountFile } from '#history/accounts/account-file';
import { finishPosting } from '#history/accounts/order-events';
import { ksefVerdictsOf } from '#history/books/ksef-events';
import { type Catalog, catalogToSettleOn, configureSellers } from '#history/catalog';
import { Closes } from '#history/closes/close-events';
import { settledFact } from '#history/documents/billing-events';
import { checkIssueDate, sellerDatesOf } from '#history/documents/issue-dates';
import { documentsOf, loadDocuments } from '#history/documents/load-documents';
import { numberDocuments, stubOf } from '#history/documents/numbering';
import { streams } from '#history/streams';
import { today } from '#history/today';
import { addPeriods, daysOf, type IsoDate, type Period, toDay } from '#values/calendar';
import { chunksOf, compareText, distinct, groupBy } from '#values/collections';
import type { Money } from '#values/money';
import type { Progress } from '#values/progress';
import { checkedReason } from '#values/reason';
import { NotFound, Refusal } from '#values/refusal';
import { Bus } from '../bus';
import { PrintIssued } from '../documents/print-issued';
import { Handles } from '../handles';
import { DisputesDesk } from './disputes.module';
import { openSeriesPeriod } from './open-series';

export interface ReissueRequest {
  /** Either documents, or the close that issued them. */
  readonly numbers?: readonly string[];
  readonly period?: Period;
  /** Printed on the corrections, so in Polish. */
  readonly reason: string;
  /** By default today. */
  readonly issueDate?: IsoDate;
  /** Recorded first, if they differ from the last ones. */
  readonly sellers?: readonly SellerSetting[];
  readonly dryRun?: boolean;
  /** Where PDFs go; without it none are printed. */
  readonly outDir?: string;
  readonly actor: string;
  readonly progress?: Progress;
}

export interface Reissued {
  readonly account: string;
  readonly replaces: string;
  /** The new documents' numbers; none in a dry run. */
  readonly correction?: string;
  readonly number?: string;
  readonly seller: string;
  readonly buyer: string;
  readonly buyerNip?: string;
  readonly issueDate: IsoDate;
  readonly total: Money;
}

export interface Reissuing {
  readonly dryRun: boolean;
  readonly reissued: readonly Reissued[];
  /** Documents that would come out the same, or that corrections have emptied. */
  readonly unchanged: number;
  /** Prepaid statements of the period, which are never issued anew. */
  readonly statements: number;
}

const ACCOUNTS_A_COMMIT = 200;

/** Corrects documents to zero and issues them anew, with today's buyer, seller and date. Safe to repeat. */
export class ReissueDocuments extends Command<Reissuing> {
  constructor(readonly request: ReissueRequest) {
    super();
  }
}

@Handles(ReissueDocuments, DisputesDesk, 'bulk')
export class ReissueDocumentsHandler implements ICommandHandler<ReissueDocuments> {
  constructor(
    private readonly log: Log,
    private readonly bus: Bus,
  ) {}

  async execute({ request }: ReissueDocuments): Promise<Reissuing> {
    const { actor, outDir, progress, dryRun = false } = request;
    const checked = { ...request, reason: checkedReason(request.reason) };
    checkIssueDate(request.issueDate, today(this.log));
    const target = dryRun ? this.log.overlaid() : this.log;
    const result = await target.asOneRun((log) => reissue(log, checked));
    if (dryRun) return { ...result, reissued: result.reissued.map(({ correction, number, ...rest }) => rest) };

    const numbers = result.reissued.flatMap(({ correction, number }) => [correction ?? [], number ?? []].flat());
    if (outDir !== undefined && numbers.length > 0)
      await this.bus.execute(new PrintIssued({ numbers, outDir, actor, progress }));
    return result;
  }
}

async function reissue(log: Log, request: ReissueRequest): Promise<Reissuing> {
  const { actor, sellers, progress, dryRun = false } = request;
  const { chosen, statements } = await chosenBy(log, request);
  await finishPosting(log);
  if (sellers) await configureSellers(log, sellers, actor);

  const accounts = [...groupBy(chosen, ({ account }) => account)].sort(([one], [other]) => compareText(one, other));
  const reissued: Reissued[] = [];
  for (const [index, batch] of chunksOf(accounts, ACCOUNTS_A_COMMIT).entries()) {
    progress?.('Reissuing', index * ACCOUNTS_A_COMMIT, accounts.length);
    await untilUncontested('reissue the documents', () => reissueBatch(log, batch, request, reissued));
  }
  return { dryRun, reissued, unchanged: Math.max(0, chosen.length - reissued.length), statements };
}

type Chosen = Pick<Document, 'account' | 'number'>;

async function chosenBy(log: Log, request: ReissueRequest): Promise<{ chosen: Chosen[]; statements: number }> {
  const { numbers = [], period, issueDate } = request;
  if (numbers.length > 0 === (period !== undefined)) throw new Refusal('Name either documents or a period to reissue.');
  if (period !== undefined && !(await Closes.read(log)).isClosed(period))
    throw new NotFound(`${period} is not closed.`);

  const chosen = new Map<string, Chosen>();
  let statements = 0;
  for await (const document of period === undefined
    ? await loadDocuments(log, numbers)
    : documentsOf(log, { period })) {
    const { kind, number, account } = document;
    if (kind === 'statement' || kind === 'correction') {
      if (period !== undefined) statements += Number(kind === 'statement');
      else if (kind === 'correction') throw new Refusal(`${number} is a correction. Reissue ${document.corrects}.`);
      else throw new Refusal(`${number} is a prepaid statement, which is never issued anew.`);
      continue;
    }
    // A replacement is numbered in the period that was open, but belongs to the close of what it replaces.
    if (period !== undefined && document.replaces) continue;
    const billed = periodBilledBy(document);
    if (issueDate !== undefined && toDay(issueDate) < daysOf(billed).last)
      throw new Refusal(`The documents of ${billed} cannot be dated ${issueDate}, before its last day.`);
    chosen.set(number, { account, number });
  }
  return { chosen: [...chosen.values()], statements };
}

/** An account that has been done has nothing left to reissue, so the whole batch can be tried again. */
async function reissueBatch(
  log: Log,
  batch: readonly (readonly [account: string, chosen: readonly Chosen[]])[],
  request: ReissueRequest,
  reissued: Reissued[],
): Promise<undefined | typeof CONFLICT> {
  const { actor } = request;
  const files = await Promise.all(batch.map(([account]) => openAccountFile(log, account)));
  const interrupted = files.flatMap(({ account, history }) => {
    const latest = history.at(-1);
    return latest && !latest.isNumbered ? { stub: stubOf(account, latest.event, latest), settlement: latest } : [];
  });
  const catalog = await catalogToSettleOn(log, actor);
  const { lastClosed } = await Closes.read(log);
  const periods = files.flatMap(({ history }) =>
    history.flatMap(({ documents }) => documents.map(({ period }) => period)),
  );
  const { rejected } = await ksefVerdictsOf(log, periods);
  const prepared = files.flatMap((file, index) => {
    const settlement =
      interrupted.length === 0 &&
      settlementFor(file, batch[index]?.[1] ?? [], { catalog, lastClosed, request, rejected, today: today(log) });
    return settlement ? { file, settlement } : [];
  });
  const tails = await log.appendMany(
    prepared.map(({ file, settlement }) => ({
      stream: streams.billing(file.account),
      after: file.billingTail,
      facts: [settledFact(settlement)],
    })),
    actor,
  );
  const stored = prepared.flatMap(({ file, settlement }, index) => {
    const tail = tails[index];
    return tail ? { stub: stubOf(file.account, tail, settlement), settlement } : [];
  });

  const unnumbered = [...interrupted, ...stored];
  const numbers = await numberDocuments(
    log,
    unnumbered.map(({ stub }) => stub),
    actor,
  );
  unnumbered.forEach(({ settlement }, index) => reissued.push(...reissuedBy(settlement, numbers[index] ?? [])));
  return interrupted.length > 0 || stored.length < prepared.length ? CONFLICT : undefined;
}

interface Circumstances {
  readonly catalog: Catalog;
  readonly lastClosed: Period | undefined;
  readonly request: ReissueRequest;
  /** By KSeF. These need a new number, even if nothing else changes. */
  readonly rejected: ReadonlySet<string>;
  readonly today: IsoDate;
}

function settlementFor(
  file: AccountFile,
  chosen: readonly Chosen[],
  circumstances: Circumstances,
): Settlement | undefined {
  const { catalog, lastClosed, request, rejected, today } = circumstances;
  const through = lastCloseOf(file.history)?.request.through;
  if (through === undefined) return undefined;
  const pins = { usage: [], ...latestRevisions(file, catalog) };
  const facts = factsAt(file, catalog, pins);
  const settlementOf = (numbers: readonly string[]): Settlement | undefined => {
    const [first] = numbers;
    if (first === undefined) return undefined;
    const asked: SettlementRequest = {
      // No period is worked out afresh: the new documents bill what the old ones did.
      from: addPeriods(through, 1),
      through,
      period: openSeriesPeriod(through, lastClosed),
      issueDate: request.issueDate ?? today,
      sellerDates: sellerDatesOf(facts.sellers, today, request.issueDate),
      correction: { of: first, reason: request.reason, reissue: { numbers, buyerOn: today } },
    };
    return { request: asked, pins, outcome: settle(facts, file.history, asked).outcome };
  };

  const issued = withCorrections(file.history.flatMap(({ documents }) => documents));
  const standing = distinct(chosen.flatMap(({ number }) => standingFor(number, issued) ?? [])).filter((entry) =>
    heldBy(entry).some(({ amount }) => amount !== '0.00'),
  );
  const trial = settlementOf(standing.map(({ document }) => document.number));
  const changing = standing.filter(({ document, buyer }) => {
    const anew = trial?.outcome.drafts.find((draft) => replacedBy(draft) === document.number);
    if (rejected.has(document.number)) return true;
    // Running the same command on a later day must not issue everything a third time.
    const isRepeat = request.issueDate === undefined && !chosen.some(({ number }) => number === document.number);
    const isRedated = !isRepeat && anew?.issueDate !== document.issueDate;
    return isRedated || !isDeepStrictEqual([anew?.seller, anew?.buyer].map(stored), [document.seller, buyer]);
  });
  return changing.length === standing.length ? trial : settlementOf(changing.map(({ document }) => document.number));
}

/** As it would be read back from the log, without its undefined fields. */
function stored(party: object | undefined): unknown {
  return party && JSON.parse(JSON.stringify(party));
}

function replacedBy(draft: Draft): string | undefined {
  return 'replaces' in draft ? draft.replaces?.number : undefined;
}

function reissuedBy({ outcome: { drafts } }: Settlement, numbers: readonly string[]): Reissued[] {
  return drafts.flatMap((draft, index) => {
    const replaces = replacedBy(draft);
    if (replaces === undefined) return [];
    const { account, seller, buyer, issueDate, total } = draft;
    const correction = numbers[drafts.findIndex((other) => other.kind === 'correction' && other.corrects === replaces)];
    const number = numbers[index];
    return {
      account,
      replaces,
      correction,
      number,
      seller: seller.id,
      buyer: buyer.name,
      buyerNip: buyer.nip,
      issueDate,
      total,
    };
  });
}
