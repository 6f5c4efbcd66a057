import { addPeriods, type Period } from '#values/calendar';
import { groupBy } from '#values/collections';
import type { Draft } from './document';
import { billsOf } from './issuing/bills';
import { compare, type Comparison, creditsOwed } from './issuing/comparison';
import { correctionOf } from './issuing/corrections';
import type { AccountFacts } from './issuing/heading';
import { hasSeveralSellers, RunningBalances } from './issuing/receivable';
import { reissuesOf } from './issuing/reissues';
import { statementsOf } from './issuing/statements';
import { AccountStanding, rewardsPunctuality } from './owed/account-standing';
import { assess, type Assessment } from './owed/assess';
import { chargesInterest, interestCharges } from './owed/interest-charges';
import type { Alert } from './owed/meters';
import type { Carried } from './owed/rate-period';
import { mayRefundTopUps } from './receivables/refunds';
import { type HeldRecords, lastCloseOf, type Outcome, type Settled, type SettlementRequest } from './settlement';

export interface SettlementWork {
  readonly outcome: Outcome;
  readonly assessment: Assessment;
  readonly comparisons: readonly Comparison[];
}

/** Whether `settle` needs more of the account's settlements than its last close. */
export function needsWholeHistory(facts: AccountFacts, lastClose: Settled, request: SettlementRequest): boolean {
  return (
    request.from <= lastClose.request.through ||
    chargesInterest(facts.sellers) ||
    rewardsPunctuality(facts.timeline, facts.tariffs) ||
    mayRefundTopUps(facts.timeline) ||
    hasSeveralSellers(lastClose, facts) ||
    creditsOwed(facts, request).length > 0 ||
    lastClose.documents.some(({ lines }) => lines.some(({ kind }) => kind === 'credit'))
  );
}

/**
 * Owed less billed, as documents. Every close, dry run, replay, what-if, correction and reissue is this function.
 * `history` is the account's earlier settlements.
 */
export function settle(facts: AccountFacts, history: readonly Settled[], request: SettlementRequest): SettlementWork {
  const { from, through, correction } = request;
  const lastClose = lastCloseOf(history);
  const isNew = (period: Period): boolean => period > (lastClose?.request.through ?? '');
  const documents = history.flatMap((settled) => settled.documents);

  const balance = new RunningBalances(history, facts);
  if (correction?.reissue) {
    const drafts = reissuesOf(documents, facts, request, correction.reissue, balance);
    const held = lastClose?.outcome.held ?? [];
    const outcome = { drafts, carried: {}, records: [], held, alerts: [], receivables: balance.carriedOut() };
    return { outcome, assessment: { charges: [], periods: [] }, comparisons: [] };
  }

  const services = assess({ issued: documents, ...facts }, from, through, carriedInto(from, history));
  const owed = [...services.charges, ...interestCharges(facts, documents, through)];
  const { charges, comparisons, unusedCredits } = compare(owed, documents, facts, request);
  const assessment = { periods: services.periods, charges };

  const drafts: Draft[] = comparisons.flatMap((comparison) => correctionsOf(comparison, facts, request));
  for (const draft of drafts) balance.note(draft);
  if (!correction) {
    drafts.push(
      ...comparisons.flatMap((comparison) =>
        billsOf(comparison, { assessment, documents, facts, request, balance, isNew }),
      ),
    );
    const statements = documents.filter((document) => document.kind === 'statement');
    drafts.push(...statementsOf(assessment, statements, isNew, facts, request));
  }

  const monthsOverdue = new AccountStanding(facts.timeline, documents, facts.tariffs).monthsOverdue(through);
  const outcome: Outcome = {
    drafts,
    carried: correction ? {} : carriedOutOf(assessment),
    records: assessment.periods.flatMap(({ period, records }) =>
      [...records].filter(([, count]) => count > 0).map(([number, count]) => ({ period, number, records: count })),
    ),
    held: [...(lastClose?.outcome.held ?? []).filter(({ period }) => period < from), ...heldIn(assessment)],
    alerts: correction ? [] : newAlerts(assessment, history),
    unusedCredits: unusedCredits.length > 0 ? unusedCredits : undefined,
    monthsOverdue: monthsOverdue.length > 0 ? monthsOverdue : undefined,
    receivables: balance.carriedOut(),
  };
  return { outcome, assessment, comparisons };
}

export function carriedInto(period: Period, history: readonly Settled[]): readonly Carried[] {
  const previous = addPeriods(period, -1);
  const close = history.findLast(
    ({ request }) => !request.correction && request.from <= previous && previous <= request.through,
  );
  return close?.outcome.carried[previous] ?? [];
}

export function carriedOutOf({ periods }: Assessment): Outcome['carried'] {
  const carrying = periods.filter(
    ({ carriedOut }) => carriedOut.balance !== undefined || Object.keys(carriedOut.leftovers).length > 0,
  );
  return Object.fromEntries(
    [...groupBy(carrying, ({ period }) => period)].map(([period, own]) => [
      period,
      own.map(({ carriedOut }) => carriedOut),
    ]),
  );
}

/** Asked for one document, it corrects the later ones too: they bear the knock-on effects. */
function correctionsOf({ billed, corrections }: Comparison, facts: AccountFacts, request: SettlementRequest): Draft[] {
  const first = request.correction ? billed.findIndex(({ document }) => document.number === request.correction?.of) : 0;
  return first < 0
    ? []
    : billed
        .slice(first)
        .flatMap((original) => correctionOf(original, corrections.get(original) ?? [], facts, request));
}

function heldIn({ periods }: Assessment): HeldRecords[] {
  return periods.flatMap(({ period, held }) => [...held].map(([reason, records]) => ({ period, reason, records })));
}

export function alertsIn({ periods }: Assessment): Alert[] {
  return periods.flatMap(({ meters, card }) => [...meters.alerts, ...(card?.alerts ?? [])]);
}

function newAlerts(assessment: Assessment, history: readonly Settled[]): Alert[] {
  const raised = history.flatMap(({ outcome }) => outcome.alerts);
  return alertsIn(assessment).filter(
    (alert) =>
      !raised.some(
        ({ period, number, kind, level }) =>
          period === alert.period && number === alert.number && kind === alert.kind && level === alert.level,
      ),
  );
}
