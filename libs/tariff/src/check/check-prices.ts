import { ownEntry } from '#values/collections';
import { Exact } from '#values/money';
import { vatBandOf } from '#values/vat';
import type { Price, TariffDefinition } from '../schema';
import { error, type TariffFinding, type Path, warning } from './finding';
import type { WrittenRule } from './written-rules';

const DEFAULT_PRINTED_VAT = 23;

/** `vat` is the rate of the plan or item that the price belongs to. */
type Priced = readonly [path: Path, price: (Price & { readonly vat?: number }) | undefined, vat?: number];

/** Every price has the column that is billed, and its two columns agree. */
export function* checkPrices(tariff: TariffDefinition, rules: readonly WrittenRule[]): Generator<TariffFinding> {
  const { basis, printedVat = DEFAULT_PRINTED_VAT } = tariff;
  if (vatBandOf(printedVat) !== 'standard' || printedVat > DEFAULT_PRINTED_VAT) {
    const hint = 'To bill another, give "vat" to each plan, item and fee that has it';
    yield error(['printedVat'], `"printedVat" is the standard rate that the list was printed at, 22 or 23. ${hint}`);
  }
  for (const [path, price, ownersVat] of [...feesOf(tariff), ...rules.flatMap(ratesOf)]) {
    if (!price) continue;
    const { net, gross, vat = ownersVat ?? printedVat } = price;
    if (price[basis] === undefined) yield error(path, `the tariff bills from ${basis} prices, but none is given here`);
    else if (net !== undefined && gross !== undefined && !columnsAgree(net, gross, vat)) {
      const implied = grossOf(net, vat, placesOf(gross));
      const billed = `${price[basis]} ${basis} is billed`;
      yield warning(path, `${net} net with ${vat}% VAT is ${implied}, not ${gross}; ${billed}`);
    }
  }
}

/** Either column may be the one that the other was worked out from. */
function columnsAgree(net: string, gross: string, vat: number): boolean {
  const impliedNet = new Exact(gross).times(100).dividedBy(100 + vat);
  return new Exact(grossOf(net, vat, placesOf(gross))).eq(gross) || impliedNet.toDecimalPlaces(placesOf(net)).eq(net);
}

function grossOf(net: string, vat: number, places: number): string {
  return new Exact(net)
    .times(100 + vat)
    .dividedBy(100)
    .toFixed(places);
}

function placesOf(price: string): number {
  return Math.max(2, new Exact(price).decimalPlaces());
}

export function* feesOf(tariff: TariffDefinition): Generator<Priced> {
  const { plans, items = {}, caps = {}, discounts = [], planChange, assignment, suspension } = tariff;
  for (const [id, plan] of Object.entries(plans)) {
    yield [['plans', id, 'monthly'], plan.monthly, plan.vat];
    yield [['plans', id, 'activation'], plan.activation];
    yield [['plans', id, 'introductory'], plan.introductory, plan.vat];
    for (const [months, term] of Object.entries(plan.terms ?? {})) {
      const path = ['plans', id, 'terms', months];
      yield [path, term.monthly, plan.vat];
      yield [[...path, 'introductory'], term.introductory, plan.vat];
      yield [[...path, 'activation'], term.activation, plan.activation?.vat];
    }
    for (const [index, extra] of (plan.extraNumbers ?? []).entries()) {
      const path = ['plans', id, 'extraNumbers', index];
      yield [[...path, 'monthly'], extra.monthly, plan.vat];
      yield [[...path, 'activation'], extra.activation];
      for (const [tier, { monthly }] of (extra.tiers ?? []).entries())
        yield [[...path, 'tiers', tier], monthly, plan.vat];
    }
  }
  for (const [id, item] of Object.entries(items))
    for (const field of ['once', 'monthly', 'setup'] as const) yield [['items', id, field], item[field], item.vat];
  for (const [index, fee] of (planChange?.fees ?? []).entries()) yield [['planChange', 'fees', index], fee];
  for (const [id, cap] of Object.entries(caps)) yield [['caps', id], cap];
  for (const [index, fee] of (assignment?.fees ?? []).entries()) yield [['assignment', 'fees', index], fee];
  for (const [index, discount] of discounts.entries()) {
    const vat = ownEntry(plans, discount.plans?.[0] ?? '')?.vat;
    if (discount.net ?? discount.gross) yield [['discounts', index], discount, vat];
  }
  yield [['suspension', 'fee'], suspension?.fee];
}

function ratesOf(rule: WrittenRule): Priced[] {
  const hasOwnPrice = !rule.free && rule.held === undefined && !rule.bands;
  return [
    [rule.path, hasOwnPrice ? rule : undefined],
    [rule.pathOf('connection'), rule.connection],
    [rule.pathOf('surcharge'), rule.surcharge],
    [rule.pathOf('draws', 'limit'), rule.draws?.limit],
    ...(rule.bands ?? []).map((band, index): Priced => [rule.pathOf('bands', index), { ...rule, ...band }]),
  ];
}
