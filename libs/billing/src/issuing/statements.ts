import { spell } from '#accounts/order';
import { validityAt } from '#accounts/subscription';
import { daysOf, isoDate } from '#values/calendar';
import { entryOf } from '#values/collections';
import { type Grosze, toGrosze, toMoney } from '#values/money';
import { startOfDay } from '#values/warsaw-time';
import type { Document, Movement, StatementDraft } from '../document';
import type { AssessedPeriod, Assessment } from '../owed/assess';
import type { SettlementRequest } from '../settlement';
import { annexesOf } from './annexes';
import { differencesOf, lineFor } from './differences';
import { type AccountFacts, headingOf, inPrintedOrder } from './heading';
import { amountOf, totalsOf } from './totals';

/**
 * A statement for each card that lived in the new periods or whose past has changed. Statements are never corrected:
 * each opens where the last closed, and shows any differences for earlier periods, of either sign.
 */
export function statementsOf(
  assessment: Assessment,
  earlier: readonly Document<'statement'>[],
  isNew: (period: string) => boolean,
  facts: AccountFacts,
  request: SettlementRequest,
): StatementDraft[] {
  const assessed = assessment.periods.filter(({ card }) => card);
  // A withdrawn activation's id may come back under another tariff, as another card.
  const cards = new Map(
    [
      ...assessed.map(({ subscription: { activation, tariff } }) => ({ card: activation.id, tariff })),
      ...earlier.map(({ subscription, tariff }) => ({ card: subscription, tariff })),
    ].map((each) => [`${each.tariff} ${each.card}`, each]),
  );

  return [...cards.values()].flatMap(({ card, tariff }): StatementDraft[] => {
    const periods = assessed.filter(
      ({ subscription }) => subscription.activation.id === card && subscription.tariff === tariff,
    );
    const statements = earlier.filter((statement) => statement.subscription === card && statement.tariff === tariff);
    const owed = assessment.charges
      .filter((charge) => charge.card === card && charge.tariff === tariff)
      .map(({ line }) => line);
    const billed = statements.map((document) => ({ document, lines: document.lines }));
    const lines = differencesOf(
      owed,
      billed,
      ({ servicePeriod }) => servicePeriod >= request.from,
      facts.tariffs.editions.latest,
    )
      .filter(({ line, owed, billed }) => owed !== billed || isNew(line.servicePeriod))
      .map((difference) => lineFor(difference));
    const movements = unshownMovements(
      periods.flatMap(({ movements }) => movements),
      statements.flatMap(({ movements }) => movements).filter(({ date }) => date >= request.from),
    );
    const newPeriods = periods.filter(({ period }) => isNew(period));
    const last = periods.at(-1);
    const previous = statements.at(-1);
    const about = last ? aboutCard(last, request) : previous;
    if (!about || newPeriods.length + lines.length + movements.length === 0) return [];

    const opening = toGrosze(previous?.closingBalance ?? '0.00');
    const closing = opening + amountOf(movements) - amountOf(lines);
    if (last && closing !== last.carriedOut.balance) {
      throw new Error(`the statements of ${about.card} come to ${toMoney(closing)}, which is not the card's balance`);
    }
    const heading = headingOf(facts, about.tariff, request);
    return [
      {
        kind: 'statement',
        ...heading,
        card: about.card,
        subscription: card,
        lines: inPrintedOrder(lines),
        ...totalsOf(lines, heading.basis),
        ...annexesOf(newPeriods, facts.tariffs),
        movements,
        openingBalance: toMoney(opening),
        closingBalance: toMoney(closing),
        outgoingUntil: about.outgoingUntil,
        incomingUntil: about.incomingUntil,
      },
    ];
  });
}

type AboutCard = Pick<StatementDraft, 'card' | 'tariff' | 'outgoingUntil' | 'incomingUntil'>;

function aboutCard({ subscription }: AssessedPeriod, { through }: SettlementRequest): AboutCard {
  const { activation, tariff, last } = subscription;
  const { outgoingUntil = last, incomingUntil = last } =
    validityAt(subscription, startOfDay(daysOf(through).last + 1) - 1) ?? {};
  return {
    card: spell(activation),
    tariff,
    outgoingUntil: isoDate(Math.min(outgoingUntil, last)),
    incomingUntil: isoDate(Math.min(incomingUntil, last)),
  };
}

function unshownMovements(happened: readonly Movement[], shown: readonly Movement[]): Movement[] {
  const sums = new Map<string, { movement: Movement; amount: Grosze; wasShown: boolean }>();
  const sumFor = (movement: Movement): NonNullable<ReturnType<typeof sums.get>> =>
    entryOf(sums, `${movement.date} ${movement.key}`, () => ({ movement, amount: 0, wasShown: false }));
  for (const movement of happened) sumFor(movement).amount += toGrosze(movement.amount);
  for (const movement of shown) Object.assign(sumFor(movement), { wasShown: true }).amount -= toGrosze(movement.amount);

  return [...sums.values()]
    .filter(({ amount }) => amount !== 0)
    .map(({ movement, amount, wasShown }) => ({
      ...movement,
      description: wasShown ? `${movement.description} (wyrównanie)` : movement.description,
      amount: toMoney(amount),
    }));
}
