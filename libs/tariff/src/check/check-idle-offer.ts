import { ownEntry } from '#values/collections';
import { toGrosze } from '#values/money';
import { sizeOf } from '../quantity';
import type { Item, Plan, Price, TariffDefinition } from '../schema';
import { feesOf } from './check-prices';
import { grantsIn } from './check-references';
import { error, type TariffFinding, type Path, warning } from './finding';
import type { WrittenRule } from './written-rules';

/** What plans, items and terms say that no bill would follow. */
export function* checkIdleOffer(tariff: TariffDefinition, rules: readonly WrittenRule[]): Generator<TariffFinding> {
  for (const [id, plan] of Object.entries(tariff.plans)) yield* checkPlan(id, plan, tariff);
  for (const [id, item] of Object.entries(tariff.items ?? {})) yield* checkItem(id, item, tariff);
  if (tariff.billing === 'prepaid') yield* checkCard(tariff);
  yield* checkTerms(tariff);
  yield* checkUnused(tariff, rules);
}

function* checkPlan(id: string, plan: Plan, tariff: TariffDefinition): Generator<TariffFinding> {
  const path = ['plans', id];
  if (plan.withSim && plan.line !== 'fixed') yield error([...path, 'withSim'], 'only a fixed line comes with a SIM');
  if (plan.credit !== undefined && tariff.billing !== 'prepaid')
    yield error([...path, 'credit'], 'only a prepaid card has a starting "credit"; grant an allowance of money');
  for (const [months, { penaltyPerMonth }] of Object.entries(plan.terms ?? {})) {
    if (!/^[1-9]/.test(months))
      yield error([...path, 'terms', months], `no order can ask for a term of "${months}" months`);
    if (penaltyPerMonth !== undefined && tariff.earlyExit?.by !== 'months-left')
      yield error([...path, 'terms', months], '"penaltyPerMonth" is billed only with "earlyExit" by months-left');
  }
  const extras = plan.extraNumbers ?? [];
  for (const [index, { id: own, included, tiers = [], monthly }] of extras.entries()) {
    const where = [...path, 'extraNumbers', index];
    if (own === id || ownEntry(tariff.items, own)?.monthly || extras.findIndex((other) => other.id === own) < index)
      yield error(where, `the id ${own} is taken, and two monthly fees with one id would be billed as one`);
    if (included !== undefined && !monthly) yield error(where, '"included" needs a "monthly" price for the others');
    for (const [position, tier] of tiers.entries()) {
      if (isLess(tier, tiers[position - 1] ?? plan, tariff))
        yield error([...where, 'tiers', position], 'a tier cannot cost or grant less than the one before it');
    }
  }
}

type Tier = Pick<Plan, 'monthly' | 'grants'>;

function isLess(tier: Tier, previous: Tier, tariff: TariffDefinition): boolean {
  const sizeIn = ({ grants }: Tier, allowance: string): number => {
    const grant = ownEntry(grants, allowance);
    return grant === undefined ? 0 : sizeOf(grant);
  };
  return (
    amountOf(tier.monthly, tariff) < amountOf(previous.monthly, tariff) ||
    Object.keys(tier.grants ?? {}).some((allowance) => sizeIn(tier, allowance) < sizeIn(previous, allowance))
  );
}

function amountOf(price: Price | undefined, { basis }: TariffDefinition): number {
  const amount = price?.[basis];
  return amount === undefined ? 0 : toGrosze(amount);
}

function* checkItem(id: string, item: Item, { plans, items }: TariffDefinition): Generator<TariffFinding> {
  const isPack = item.packDays !== undefined;
  const isAddOn = item.monthly !== undefined;
  const isOneOff = !isPack && (item.once !== undefined || item.atCost === true);
  const isBought = isPack || isOneOff || item.setup !== undefined;
  const needs: [fields: (keyof Item)[], isMet: boolean, what: string][] = [
    [
      ['wholePeriods', 'starts', 'noticeMonths', 'includesNumbers', 'excludes', 'thresholds'],
      isAddOn,
      'a monthly add-on',
    ],
    [['perNumber'], isAddOn || isPack, 'an add-on or a pack'],
    [['perRecords', 'atCost'], isOneOff, 'a one-off'],
    [['penalty', 'paidAtCounter'], isBought, 'what is paid for once'],
    [['taxable'], item.penalty === true, 'a penalty'],
    [['vat'], isAddOn || !item.penalty || item.taxable === true, 'what is under VAT; add "taxable" to the penalty'],
  ];
  for (const [fields, isMet, what] of needs) {
    for (const field of fields.filter((each) => !isMet && item[each] !== undefined && item[each] !== false))
      yield error(['items', id, field], `"${field}" is only for ${what}`);
  }
  if (isAddOn && ownEntry(plans, id))
    yield error(['items', id], `${id} is a plan too, and two monthly fees with one id would be billed as one`);
  if (item.needs === id) yield error(['items', id, 'needs'], `${id} needs itself, so it could never be started`);
  for (const rival of item.excludes ?? []) {
    const other = ownEntry(items, rival);
    if (other && !other.monthly)
      yield error(['items', id, 'excludes'], `only an add-on can be excluded, and ${rival} is none`);
  }
}

/** A card's balance pays for records and for what is ordered once. Any other charge would leave it out of step. */
function* checkCard(tariff: TariffDefinition): Generator<TariffFinding> {
  const cause = 'a prepaid card pays only for usage, packs and one-offs';
  for (const [path, price] of feesOf(tariff)) {
    const isPaid = path[0] === 'caps' || (path[0] === 'items' && path[2] !== 'monthly');
    if (!isPaid && amountOf(price, tariff) > 0) yield error(path, `${cause}, so this fee cannot be billed`);
  }
  for (const field of ['portOut', 'earlyExit', 'equipment'] as const)
    if (tariff[field]) yield error([field], `${cause}, so it cannot have "${field}"`);
  for (const [id, item] of Object.entries(tariff.items ?? {})) {
    if (item.perRecords !== undefined)
      yield error(['items', id, 'perRecords'], 'a card pays when it orders, before its records can be counted');
  }
}

function* checkTerms({ planChange, suspension, equipment = [] }: TariffDefinition): Generator<TariffFinding> {
  const fees = planChange?.fees ?? [];
  for (const [index, fee] of fees.entries()) {
    const conditions = ['from', 'to', 'toCheaper'] as const;
    const earlier = fees
      .slice(0, index)
      .find((other) => conditions.every((key) => other[key] === undefined || other[key] === fee[key]));
    if (earlier)
      yield error(
        ['planChange', 'fees', index],
        `"${earlier.label}" comes first and fits every change that this fee does`,
      );
  }
  const { minDays = 1, maxDays = Infinity, maxMonths = Infinity, timesAYear } = suspension ?? {};
  if (Math.max(minDays, 1) > Math.min(maxDays, maxMonths * 31) || timesAYear === 0)
    yield error(['suspension'], 'no suspension fits these limits; leave "suspension" out');
  for (const [index, { plans }] of equipment.entries()) {
    const taken = plans.find((plan) => equipment.slice(0, index).some((other) => other.plans.includes(plan)));
    if (taken !== undefined) yield error(['equipment', index, 'plans'], `${taken} already has terms for its equipment`);
  }
}

function* checkUnused(tariff: TariffDefinition, rules: readonly WrittenRule[]): Generator<TariffFinding> {
  const { allowances = {}, caps = {}, meters = {}, networks = {}, items = {} } = tariff;
  const grants = [...grantsIn(tariff)];
  const isOfPack = ([section, id]: Path): boolean =>
    section === 'items' && ownEntry(items, String(id))?.packDays !== undefined;
  for (const [id, { prorated, carriesOver }] of Object.entries(allowances)) {
    const path = ['allowances', id];
    const granting = grants.filter(([, each]) => Object.hasOwn(each, id)).map(([where]) => where);
    if (!rules.some(({ draws, paidFrom }) => draws?.allowance === id || paidFrom === id))
      yield warning(path, `no rule draws on ${id}`);
    if (granting.length === 0) yield warning(path, `nothing grants ${id}`);
    else if ((prorated === true || carriesOver === true) && granting.every(isOfPack))
      yield error(path, `only packs grant ${id}, and a pack is never prorated and ends with its "packDays"`);
  }
  for (const id of Object.keys(caps).filter((each) => !rules.some(({ cap }) => cap === each)))
    yield warning(['caps', id], `no rule counts towards ${id}`);
  for (const id of Object.keys(meters).filter((each) => !rules.some(({ meter }) => meter === each)))
    yield warning(['meters', id], `no rule counts towards ${id}`);
  if (Object.keys(networks).length > 0 && !rules.some(({ network }) => network))
    yield warning(['networks'], 'no rule asks for a network');
}
