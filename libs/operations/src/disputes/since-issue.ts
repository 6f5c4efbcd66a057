import { type Document, type Draft, type Line, periodBilledBy } from '#billing/document';
import { identityOf } from '#billing/issuing/differences';
import { changesBetween, type OwedChange } from '#billing/owed-changes';
import { assess } from '#billing/owed/assess';
import { firstPeriodOf, usageNeeded } from '#billing/reopening';
import { carriedInto, settle } from '#billing/settle';
import { issuedIn } from '#billing/settlement';
import type { Log } from '#event-store/log';
import { factsAt, latestRevisions } from '#history/accounts/account-file';
import { type AccountUsage, loadUsage } from '#history/accounts/account-usage';
import { type EventSummary, type SourceEvent, summaryOf } from '#history/accounts/event-summary';
import { usageKnownTo } from '#history/accounts/known-usage';
import { historyBefore, restsOnFrozenAsItStands } from '#history/accounts/rebuild';
import type { Case } from '#history/documents/open-case';
import { streams } from '#history/streams';
import { chunksOf, entryOf } from '#values/collections';
import type { Money } from '#values/money';

/** What today's log says of the periods that a document billed. */
export interface SinceIssue {
  /** Had the document been issued knowing what is known today. */
  readonly net: Money;
  readonly vat: Money;
  readonly total: Money;
  /** `before` is what was owed when it was issued, `after` what is owed today. */
  readonly changes: readonly (OwedChange & { readonly causes: readonly EventSummary[] })[];
  /** Later documents that have billed or corrected any of those changes. */
  readonly settledBy: readonly string[];
  /** Set where that cannot be said, since it rests on frozen periods. `settledBy` then has its corrections. */
  readonly isFrozen?: true;
}

/** Each step rates the account's whole past, so very many later events are taken a few at a time. */
const MOST_STEPS = 50;

export async function sinceIssue(log: Log, found: Case): Promise<SinceIssue> {
  const { document, file, catalog, entry } = found;
  const { request, pins } = entry;
  const first = firstPeriodOf(file.orders) ?? request.from;
  const from = catalog.retirements.unfrozen(first);
  if (from > first && !restsOnFrozenAsItStands(file, entry, from)) return asIssued(found);
  const earlier = historyBefore(file, entry);
  const known = usageKnownTo([...earlier, entry]);
  const today = factsAt(file, catalog, latestRevisions(file, catalog));
  const needed = new Map(
    [...known.values(), ...usageNeeded(today.timeline, from, request.through)]
      .filter(({ period }) => !catalog.retirements.isFrozen(period))
      .map(({ period, number }) => [period + number, { period, number }]),
  );
  const usage = await loadUsage(log, [...needed.values()]);

  const later: SourceEvent[] = [
    ...file.events.slice(pins.account),
    ...catalog.tariffs.events.slice(pins.tariffs),
    ...catalog.tariffs.editionEvents.slice(pins.editions),
    ...usage.streams.flatMap(({ period, number, events }) =>
      events.slice(known.get(streams.usage(period, number))?.revision ?? 0),
    ),
  ].sort((left, right) => left.position - right.position);
  const owedWithout = (unknown: readonly SourceEvent[]): Line[] => owedLines(found, usage, new Set(unknown), from);

  // Letting the later events in one by one shows which of them moves which charge.
  const causes = new Map<string, EventSummary[]>();
  const atIssue = owedWithout(later);
  let owed = atIssue;
  let taken = 0;
  for (const step of chunksOf(later, Math.ceil(later.length / MOST_STEPS) || 1)) {
    taken += step.length;
    const next = owedWithout(later.slice(taken));
    for (const change of changesBetween(owed, next))
      entryOf(causes, identityOf(change), () => []).push(...step.map(summaryOf));
    owed = next;
  }

  const changes = changesBetween(atIssue, owed).map((change) => ({
    ...change,
    causes: causes.get(identityOf(change)) ?? [],
  }));
  const changed = new Set(changes.map(identityOf));
  const { drafts } = settle({ ...today, usage: usage.source }, earlier, { ...request, from }).outcome;
  const { net = '0.00', vat = '0.00', total = '0.00' } = drafts.find((draft) => isCounterpart(draft, document)) ?? {};
  const laterDocuments = file.history.slice(earlier.length + 1).flatMap(({ documents }) => documents);
  const settledBy = laterDocuments
    .filter(({ lines }) => lines.some((line) => changed.has(identityOf(line))))
    .map(({ number }) => number);
  return { net, vat, total, changes, settledBy };
}

function asIssued({ document: { number, net, vat, total }, file }: Case): SinceIssue {
  const corrections = issuedIn(file.history).filter(
    (later) => later.kind === 'correction' && later.corrects === number,
  );
  return { net, vat, total, changes: [], settledBy: corrections.map((later) => later.number), isFrozen: true };
}

/** What is owed for the document's periods, on a log that lacks some of its latest events. */
function owedLines(
  { document, file, catalog, entry }: Case,
  usage: AccountUsage,
  unknown: ReadonlySet<SourceEvent>,
  from: string,
): Line[] {
  const countKnown = (events: readonly SourceEvent[]): number => events.filter((event) => !unknown.has(event)).length;
  const revisions = {
    ...entry.pins,
    account: countKnown(file.events),
    tariffs: countKnown(catalog.tariffs.events),
    editions: countKnown(catalog.tariffs.editionEvents),
  };
  const facts = factsAt(
    file,
    catalog,
    revisions,
    usage.limitedTo((event) => !unknown.has(event)),
  );

  const periods = new Set([
    ...document.lines.map(({ servicePeriod }) => servicePeriod),
    ...(document.kind === 'correction' ? [] : [periodBilledBy(document)]),
  ]);
  const card = document.kind === 'statement' ? document.subscription : undefined;
  const isOutsideVat = (document.kind === 'correction' ? document.original.kind : document.kind) === 'debit-note';
  return assess(
    { ...facts, issued: issuedIn(historyBefore(file, entry)) },
    from,
    entry.request.through,
    carriedInto(from, historyBefore(file, entry)),
  )
    .charges.filter((charge) => charge.tariff === document.tariff && charge.card === card)
    .map(({ line }) => line)
    .filter(
      ({ servicePeriod, vatRate }) =>
        periods.has(servicePeriod) && (card !== undefined || (vatRate === null) === isOutsideVat),
    );
}

function isCounterpart(draft: Draft, document: Document): boolean {
  const subjectOf = (each: Draft): string =>
    each.kind === 'correction' ? each.corrects : each.kind === 'statement' ? each.subscription : each.tariff;
  return draft.kind === document.kind && subjectOf(draft) === subjectOf(document);
}
