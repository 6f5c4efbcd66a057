import type { Period } from '#values/calendar';
import { distinct, groupBy, sumOf } from '#values/collections';
import { formatZloty, type Grosze, type Money, toGrosze, toMoney } from '#values/money';
import type { Line } from '../document';
import type { Credit } from '../owed/credit-charges';
import type { Allocation } from './allocation';
import { type Corrected, standingFor } from './corrections';
import { type Billed, identityOf, lineFor } from './differences';
import { amountOf } from './totals';

/** One tariff's documents, and what is about to be issued under it. */
export interface TariffAllocation extends Allocation {
  readonly tariff: string;
  readonly billed: readonly Corrected[];
}

/** The part of a credit that no document could take, above zero. */
export interface UnusedCredit {
  readonly key: string;
  readonly period: Period;
  readonly amount: Money;
  /** The document that it names, which held less. Any other credit waits for the next invoice. */
  readonly document?: string;
}

/** An issued document, or the next one of a tariff: what it holds, and the lines that it is about to get. */
interface Target {
  readonly tariff: string;
  readonly issued?: Corrected;
  readonly added: Line[];
}

/**
 * Adds the credits that are owed and not billed to what is about to be issued, so that no document ends below zero:
 *
 * 1. A document that other corrections have left with less than its credits gives those back.
 * 2. A credit that is no longer owed is billed on the next document.
 * 3. One that names a document corrects it, up to what it holds.
 * 4. Any other lowers the next invoice, and then corrects the latest ones. Between closes it is left for the next.
 *
 * A credit takes the VAT rate of what it lowers, the highest first.
 */
export function withCredits<Each extends TariffAllocation>(
  allocations: readonly Each[],
  credits: readonly Credit[],
  isClose: boolean,
): { allocations: Each[]; unused: UnusedCredit[] } {
  const issued = allocations.flatMap(({ tariff, billed, corrections }) =>
    billed.map((entry): Target => ({ tariff, issued: entry, added: [...(corrections.get(entry) ?? [])] })),
  );
  const next = allocations.map(({ tariff, unbilled }): Target => ({ tariff, added: [...unbilled] }));
  const owed = groupBy(credits, ({ line }) => identityOf(line));
  do issued.forEach(giveBackExcess);
  while (takeBackBilledAgain(issued, owed));
  if (isClose) billAgain(issued, next, owed);

  const unused: UnusedCredit[] = [];
  const documents = allocations.flatMap(({ billed }) => billed);
  const wanted = [...owed.values()].map((parts) => ({ parts, named: standingFor(parts[0].reference, documents) }));
  // Those that name a document go first, or another could take what it holds.
  for (const { parts, named } of [...wanted.filter(({ named }) => named), ...wanted.filter(({ named }) => !named)]) {
    const [{ line, tariff }] = parts;
    if (!named && !isClose) continue;
    const targets = named
      ? issued.filter((target) => target.issued === named)
      : [...next, ...issued.filter(isInvoice).reverse()].filter((target) => target.tariff === tariff);
    const open = billedOf(line, [...issued, ...next]) - amountOf(parts.map((part) => part.line));
    const left = targets.reduce((rest, target) => place(line, rest, target), open);
    if (left > 0)
      unused.push({
        key: line.key,
        period: line.servicePeriod,
        amount: toMoney(left),
        document: named?.document.number,
      });
  }

  return {
    unused,
    allocations: allocations.map((allocation) => {
      const isOwn = ({ tariff }: Target): boolean => tariff === allocation.tariff;
      const corrections = new Map<Billed, Line[]>(
        issued.filter(isOwn).flatMap(({ issued: entry, added }) => (entry && added.length > 0 ? [[entry, added]] : [])),
      );
      return { ...allocation, corrections, unbilled: next.filter(isOwn).flatMap(({ added }) => added) };
    }),
  };
}

function isInvoice({ issued }: Target): boolean {
  return issued?.document.kind === 'invoice';
}

function linesOf({ issued, added }: Target): Line[] {
  return [...(issued?.lines ?? []), ...added];
}

function heldAt(rate: Line['vatRate'], target: Target): Grosze {
  return amountOf(linesOf(target).filter(({ vatRate }) => vatRate === rate));
}

function billedOf(credit: Line, targets: readonly Target[]): Grosze {
  return amountOf(targets.flatMap(linesOf).filter((line) => identityOf(line) === identityOf(credit)));
}

/** A target's credits, each summed at each rate. The latest come first. */
function creditsOn(target: Target): { line: Line; amount: Grosze }[] {
  const credits = linesOf(target).filter(({ kind }) => kind === 'credit');
  const alike = groupBy(credits, (line) => `${line.vatRate} ${identityOf(line)}`);
  return [...alike.values()].map((lines) => ({ line: lines[0], amount: amountOf(lines) })).reverse();
}

/** An invoice that was issued below zero, as edition 1 allowed, stays so unless it is corrected further. */
function giveBackExcess(target: Target): void {
  for (const { line, amount } of creditsOn(target)) {
    const corrected = amountOf(target.added.filter(({ vatRate }) => vatRate === line.vatRate));
    const excess = Math.min(-amount, -heldAt(line.vatRate, target), -corrected);
    if (excess > 0) target.added.push(partOf(line, excess));
  }
}

/**
 * A revoked credit that was billed again, and has now been given back too, would be paid twice. So the document that
 * billed it again is corrected. Tells whether any was, since that one may now have credits to give back.
 */
function takeBackBilledAgain(issued: readonly Target[], owed: ReadonlyMap<string, Credit[]>): boolean {
  let isAnyCorrected = false;
  for (const target of issued.toReversed()) {
    for (const { line, amount } of creditsOn(target).filter((credit) => !owed.has(identityOf(credit.line)))) {
      const billed = billedOf(line, issued);
      const part = Math.min(billed, amount);
      if (part <= 0) continue;
      target.added.push(lineFor({ line, owed: 0, billed, billedOn: new Map() }, -part));
      isAnyCorrected = true;
    }
  }
  return isAnyCorrected;
}

function billAgain(issued: readonly Target[], next: readonly Target[], owed: ReadonlyMap<string, Credit[]>): void {
  for (const target of issued.toReversed()) {
    for (const { line, amount } of creditsOn(target)) {
      const due = amountOf((owed.get(identityOf(line)) ?? []).map((credit) => credit.line));
      const billed = billedOf(line, [...issued, ...next]);
      const part = Math.min(due - billed, -amount);
      const difference = { line, owed: due, billed, billedOn: new Map() };
      if (part > 0) next.find(({ tariff }) => tariff === target.tariff)?.added.push(lineFor(difference, part));
    }
  }
}

/** Gives what is left of `open`. Penalties that are about to be billed take only a credit that names their note. */
function place(credit: Line, open: Grosze, target: Target): Grosze {
  const rates = distinct(linesOf(target).map(({ vatRate }) => vatRate)).filter(
    (rate) => rate !== null || target.issued,
  );
  let left = open;
  for (const vatRate of rates.sort((one, other) => Number(other) - Number(one))) {
    // What it holds at another rate may be below zero.
    const whole = sumOf(rates, (rate) => heldAt(rate, target));
    const part = Math.min(left, heldAt(vatRate, target), whole);
    if (part <= 0) continue;
    target.added.push(partOf({ ...credit, vatRate }, -part));
    left -= part;
  }
  return left;
}

function partOf(credit: Line, amount: Grosze): Line {
  if (amount === toGrosze(credit.amount)) return credit;
  const note = amount > 0 ? 'cofnięta z tego dokumentu' : `część z ${formatZloty(toMoney(-toGrosze(credit.amount)))}`;
  return { ...credit, detail: `${credit.detail}, ${note}`, unitPrice: toMoney(amount), amount: toMoney(amount) };
}
