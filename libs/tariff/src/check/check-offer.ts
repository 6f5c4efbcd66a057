import { ownEntry } from '#values/collections';
import { toGrosze } from '#values/money';
import { quantityOf } from '../quantity';
import type { Item, Plan, TariffDefinition } from '../schema';
import { grantsIn } from './check-references';
import { error, type TariffFinding, warning } from './finding';

/** Plans, items and prepaid terms that could not be billed as they are written. */
export function* checkOffer(tariff: TariffDefinition): Generator<TariffFinding> {
  const { plans, items = {}, billing, prepaid, basis, usageRoundedInNet } = tariff;
  if (Object.keys(plans).length === 0) yield error(['plans'], 'a tariff needs at least one plan');
  if ((billing === 'prepaid') !== (prepaid !== undefined))
    yield error(['billing'], '"billing: prepaid" and the "prepaid" terms go together');
  if (billing === 'prepaid' && (basis !== 'gross' || usageRoundedInNet))
    yield error(['basis'], "a prepaid card's balance is gross, so its prices and their rounding must be too");
  for (const [id, plan] of Object.entries(plans)) yield* checkPlan(id, plan, tariff);
  for (const [id, item] of Object.entries(items)) yield* checkItem(id, item, items);
  yield* checkSizes(tariff);
  yield* checkTopUps(tariff);
}

function* checkPlan(id: string, plan: Plan, { billing, earlyExit }: TariffDefinition): Generator<TariffFinding> {
  if (billing !== 'prepaid' && !plan.monthly) yield error(['plans', id], `${id} needs a "monthly" price, even 0.00`);
  for (const [months, { penaltyPerMonth }] of Object.entries(plan.terms ?? {})) {
    if (earlyExit?.by === 'months-left' && penaltyPerMonth === undefined)
      yield error(['plans', id, 'terms', months], 'leaving early is priced by months left, so give "penaltyPerMonth"');
  }
  const extras = plan.extraNumbers ?? [];
  for (const [index, { line, max = Infinity, monthly, tiers }] of extras.entries()) {
    const path = ['plans', id, 'extraNumbers', index];
    if (extras.findIndex((other) => other.line === line) < index)
      yield error(path, `a plan can have only one kind of further ${line} number`);
    if (tiers && monthly) yield error(path, 'give either "monthly" or "tiers"');
    if (tiers && max > tiers.length) yield error(path, `"max" must be given, and at most its ${tiers.length} tiers`);
  }
}

function* checkItem(id: string, item: Item, items: Readonly<Record<string, Item>>): Generator<TariffFinding> {
  const path = ['items', id];
  const isPack = item.packDays !== undefined;
  if (!item.once && !item.monthly && !item.atCost) yield error(path, `${id} needs "once", "monthly" or "atCost"`);
  if (item.once && item.atCost) yield error(path, 'give either "once" or "atCost"');
  if (isPack && item.monthly) yield error(path, 'a pack costs "once", not "monthly"');
  if (item.grants && !isPack && !item.monthly) yield error(path, 'only an add-on or a pack can have "grants"');
  if (item.setup && !item.monthly) yield error(path, 'only an add-on can have "setup"; use "once"');
  if ((item.needs ?? item.includedIn) && !item.monthly)
    yield error(path, 'only an add-on can have "needs" or "includedIn"');
  for (const rival of item.excludes ?? []) {
    const other = ownEntry(items, rival);
    if (other && !other.excludes?.includes(id))
      yield warning([...path, 'excludes'], `${rival} does not exclude ${id} in turn, so it can be started second`);
  }
}

function* checkSizes(tariff: TariffDefinition): Generator<TariffFinding> {
  for (const [path, grants] of grantsIn(tariff)) {
    for (const [allowance, size] of Object.entries(grants)) {
      const unit = ownEntry(tariff.allowances, allowance)?.unit;
      if (unit && size !== 'unlimited' && quantityOf(size).measure !== unit)
        yield error([...path, allowance], `${allowance} is counted in ${unit}, so it cannot be ${size}`);
    }
  }
  for (const [id, { volume = [] }] of Object.entries(tariff.meters ?? {})) {
    if (volume.some((size) => quantityOf(size).measure !== 'kB'))
      yield error(['meters', id, 'volume'], 'a volume is in kB, MB or GB');
  }
}

function* checkTopUps({ prepaid }: TariffDefinition): Generator<TariffFinding> {
  let previous = -1;
  for (const [index, { from, to }] of (prepaid?.topUps ?? []).entries()) {
    if (toGrosze(from) <= previous || toGrosze(to) < toGrosze(from))
      yield error(['prepaid', 'topUps', index], 'top-ups must run from small to large, without overlapping');
    previous = toGrosze(to);
  }
}
