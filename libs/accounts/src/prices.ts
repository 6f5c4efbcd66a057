import type { Tariff } from '#tariff/tariff';
import type { Day } from '#values/calendar';
import { type Grosze, toGrosze } from '#values/money';
import { type PlanChoice, pricedTermOn, type Purchase } from './subscription';

/** What the plan costs for a whole month, under the term that is priced on that day. */
export function monthlyPrice(choice: PlanChoice, day: Day, tariff: Tariff): Grosze {
  const plan = tariff.plan(choice.plan);
  const months = plan.terms && pricedTermOn(choice, day)?.months;
  const price = (months && plan.terms?.[months]?.monthly) || plan.monthly;
  return price ? tariff.priceOf(price) : 0;
}

/** What one of a purchase's quantity is billed at. */
export function purchasePrice({ order, price }: Purchase, tariff: Tariff): Grosze {
  const item = tariff.item(order.item);
  if (item.paidAtCounter) return 0;
  if (order.type === 'charge' && order.amount !== undefined) return toGrosze(order.amount);
  const listed = item[price];
  return listed ? tariff.priceOf(listed) : 0;
}
