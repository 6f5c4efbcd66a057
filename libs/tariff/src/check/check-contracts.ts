import type { Discount, Plan, TariffDefinition } from '../schema';
import { error, type TariffFinding, type Path, warning } from './finding';

/** Prawo komunikacji elektronicznej, art. 301. */
export const LONGEST_CONSUMER_TERM = 24;

/** Terms, discounts, changes of plan and assignments that would be ignored as they are written. */
export function* checkContracts(tariff: TariffDefinition): Generator<TariffFinding> {
  const { plans, discounts = [], billing } = tariff;
  for (const [id, plan] of Object.entries(plans)) {
    yield* checkTerms(['plans', id], plan);
    if (plan.line === 'none') yield* checkWithoutNumber(['plans', id], plan, tariff);
  }
  for (const [index, discount] of discounts.entries())
    yield* checkDiscount(['discounts', index], discount, discounts.slice(0, index));
  for (const field of ['discounts', 'assignment'] as const) {
    if (billing === 'prepaid' && tariff[field])
      yield error([field], `a prepaid card has no contract, so its tariff cannot have "${field}"`);
  }
  yield* checkPlanChange(tariff);
  yield* checkAssignment(tariff);
}

function* checkTerms(path: Path, { terms = {}, activation, businessOnly }: Plan): Generator<TariffFinding> {
  for (const [months, term] of Object.entries(terms)) {
    if (term.activation && !activation)
      yield error([...path, 'terms', months, 'activation'], 'it replaces a price, so give the plan an "activation"');
    if (Number(months) > LONGEST_CONSUMER_TERM && !businessOnly && !term.closed)
      yield warning([...path, 'terms', months], `a consumer may sign for at most ${LONGEST_CONSUMER_TERM} months`);
    if (term.introductory && term.introductory.wholeMonths > Number(months))
      yield error([...path, 'terms', months, 'introductory'], 'an introductory price cannot outlast its term');
  }
}

function* checkWithoutNumber(path: Path, plan: Plan, { billing }: TariffDefinition): Generator<TariffFinding> {
  if (billing === 'prepaid') yield error([...path, 'line'], 'a prepaid card needs a phone number');
  for (const field of ['withSim', 'extraNumbers', 'grants'] as const)
    if (plan[field]) yield error([...path, field], `a plan without a phone number cannot have "${field}"`);
}

function* checkDiscount(path: Path, discount: Discount, earlier: readonly Discount[]): Generator<TariffFinding> {
  const { id, net, gross, percent, granted, plans } = discount;
  if (earlier.some((other) => other.id === id)) yield error([...path, 'id'], `two discounts have the id "${id}"`);
  if ([net ?? gross, percent, granted].filter((size) => size !== undefined).length !== 1)
    yield error(path, 'give one of an amount, "percent" and "granted"');
  if (discount.if && Object.keys(discount.if).length === 0)
    yield error([...path, 'if'], 'give a condition, or leave "if" out');
  if (!granted) return;
  if (plans ?? discount.if ?? discount.wholeMonths)
    yield error(path, 'the order says where and how long a granted discount holds, so give only its label and section');
  if (earlier.some((other) => other.granted === granted))
    yield error([...path, 'granted'], `discounts granted by ${granted} have a place already`);
}

function* checkPlanChange({ planChange }: TariffDefinition): Generator<TariffFinding> {
  const { plans, fees = [] } = planChange ?? {};
  for (const [index, { from, to }] of fees.entries()) {
    const unchangeable = [from, to].find((plan) => plan !== undefined && plans?.includes(plan) === false);
    if (unchangeable)
      yield error(['planChange', 'fees', index], `${unchangeable} is not among the "plans" that change`);
  }
}

function* checkAssignment({ assignment, plans: all }: TariffDefinition): Generator<TariffFinding> {
  const priced = new Set<string>();
  for (const [index, { plans = Object.keys(all) }] of (assignment?.fees ?? []).entries()) {
    if (plans.every((plan) => priced.has(plan)))
      yield error(['assignment', 'fees', index], 'earlier fees price all of its plans, so it is never charged');
    for (const plan of plans) priced.add(plan);
  }
}
