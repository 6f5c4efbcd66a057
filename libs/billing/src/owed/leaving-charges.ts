import { entitlementsOf, monthDaysOf, prorate } from '#accounts/entitlements';
import { exitTermsOf, planPrice } from '#accounts/prices';
import { planOn, servedDays, type Subscription, type Term } from '#accounts/subscription';
import type { TariffBook } from '#tariff/tariff-book';
import { addMonths, type Day, isoDate, lengthOf, periodOf, periodsFrom, toDay } from '#values/calendar';
import { sumOf } from '#values/collections';
import { formatZloty, type Grosze, share, toMoney } from '#values/money';
import { type Arithmetic, type Charge, type ChargeDetails, chargeOf } from './charge';

/** What ending a contract costs: the rest of the notice when porting out, and the claim for leaving a term early. */
export function leavingCharges(subscription: Subscription, tariffs: TariffBook): Charge[] {
  const { termination, last } = subscription;
  if (!termination) return [];
  const tariff = tariffs.on(subscription.tariff, last);
  const { portOut } = tariff.definition;
  const choice = planOn(subscription, last);
  const common = { period: periodOf(last), order: termination.id };
  const charges: ChargeDetails[] = [];

  if (portOut && termination.reason === 'port-out' && termination.noticeEnds !== undefined) {
    const monthDays = monthDaysOf(tariff, common.period);
    const days = Math.min(monthDays, toDay(termination.noticeEnds) - last);
    const arithmetic = restOfNotice(
      planPrice(subscription, choice, last, tariff, tariffs).price,
      days,
      monthDays,
      termination.noticeEnds,
    );
    charges.push({
      ...common,
      ...portOut,
      kind: 'fee',
      key: 'port-out',
      vat: tariff.plan(choice.plan).vat,
      ...arithmetic,
    });
  }
  const { term } = choice;
  const leavesEarly = term && last < term.last && termination.reason !== 'operator';
  const earlyExit = leavesEarly && exitTermsOf(subscription, term, last, tariffs);
  if (earlyExit) {
    const claim =
      earlyExit.by === 'discount-days'
        ? discountForDaysLeft(term, last)
        : wholeMonthsLeft(term, last, earlyExit.perMonth);
    const arithmetic = earlyExit.atMostFeesLeft ? capped(claim, feesLeftOf(subscription, term, tariffs)) : claim;
    const { label, section, taxable } = earlyExit;
    charges.push({
      ...common,
      label,
      section,
      kind: 'penalty',
      key: 'early-exit',
      outsideVat: !taxable,
      ...arithmetic,
    });
  }
  return charges
    .filter(({ unitPrice, quantity = 1 }) => unitPrice * quantity > 0)
    .map((details) => chargeOf(subscription, tariffs, details));
}

function restOfNotice(price: Grosze, days: number, monthDays: number, noticeEnds: string): Arithmetic {
  const unitPrice = share(price, days, monthDays);
  return {
    unitPrice,
    detail: `${days}/${monthDays} z ${formatZloty(toMoney(price))}`,
    working: `Notice ran to ${noticeEnds}: ${toMoney(price)} × ${days} days / ${monthDays}, at most one month's, = ${toMoney(unitPrice)}.`,
  };
}

function discountForDaysLeft(term: Term, lastDay: Day): Arithmetic {
  const daysLeft = term.last - lastDay;
  const days = lengthOf(term);
  const unitPrice = share(term.discount, daysLeft, days);
  return {
    unitPrice,
    detail: `${daysLeft}/${days} ulgi ${formatZloty(toMoney(term.discount))}`,
    working: `The term ran from ${isoDate(term.first)} to ${isoDate(term.last)}: the discount of ${toMoney(term.discount)} × ${daysLeft} days left / ${days} = ${toMoney(unitPrice)}.`,
  };
}

function wholeMonthsLeft(term: Term, lastDay: Day, perMonth: Grosze): Arithmetic {
  let months = 0;
  while (addMonths(lastDay + 1, months + 1) - 1 <= term.last) months++;
  return {
    unitPrice: perMonth,
    quantity: months,
    unit: 'mies.',
    working: `${months} whole months from ${isoDate(lastDay + 1)} to the term's end on ${isoDate(term.last)} × ${toMoney(perMonth)}.`,
  };
}

/** What the plan's fee would have come to in each month of the term after the last day of service, before discounts. */
export function feesLeftOf(subscription: Subscription, term: Term, tariffs: TariffBook): Grosze[] {
  const rest = { ...subscription, first: subscription.last + 1, last: term.last, suspensions: [] };
  return periodsFrom(periodOf(rest.first), periodOf(rest.last)).flatMap((period) =>
    entitlementsOf({ ...rest, addOns: [] }, period, servedDays(rest, period), tariffs)
      .filter(({ plan }) => plan !== undefined)
      .map((entitlement) => prorate(entitlement.price, entitlement)),
  );
}

function capped(claim: Arithmetic, fees: readonly Grosze[]): Arithmetic {
  const cap = sumOf(fees, Number);
  const runs: { fee: Grosze; months: number }[] = [];
  for (const fee of fees) {
    const run = runs.at(-1);
    if (run?.fee === fee) run.months++;
    else runs.push({ fee, months: 1 });
  }
  const sum = runs.map(({ fee, months }) => `${months > 1 ? `${months} × ` : ''}${toMoney(fee)}`).join(' + ');
  const limit = `the plan's fee over the days left, ${sum} = ${toMoney(cap)}`;
  if (claim.unitPrice * (claim.quantity ?? 1) <= cap)
    return { ...claim, working: `${claim.working} That is within ${limit}.` };
  return {
    unitPrice: cap,
    detail: [claim.detail, 'nie więcej niż abonament do końca umowy'].filter(Boolean).join(', '),
    working: `${claim.working} It is cut to ${limit}.`,
  };
}
