import { type Entitlement, entitlementsOf, prorate } from '#accounts/entitlements';
import { billedElsewhereThrough, servedDays, type Subscription } from '#accounts/subscription';
import type { TariffBook } from '#tariff/tariff-book';
import { type Day, daysOf, isoDate, type Period, toDay } from '#values/calendar';
import { distinct, sumOf } from '#values/collections';
import { formatZloty, type Grosze, toMoney } from '#values/money';
import type { AccountStanding } from './account-standing';
import { type Arithmetic, type Charge, chargeOf } from './charge';
import { withDiscounts } from './discount-charges';

const SPECIAL_PRICES = {
  negotiated: { detail: 'cena indywidualna', working: 'The price is a negotiated one.' },
  introductory: { detail: 'cena promocyjna', working: 'The price is the introductory one.' },
} as const;

/** The plan's and add-ons' fees for one period. With `standing`, the plan's fee is followed by its discounts. */
export function monthlyCharges(
  subscription: Subscription,
  period: Period,
  tariffs: TariffBook,
  standing?: AccountStanding,
): Charge[] {
  if (daysOf(period).last < subscription.first) return [];
  if (period <= (billedElsewhereThrough(subscription) ?? ''))
    return changesSinceMovingIn(subscription, period, tariffs);
  return entitlementsOf(subscription, period, servedDays(subscription, period), tariffs)
    .filter(({ price }) => price > 0)
    .flatMap((entitlement) => {
      const { key, label, section, number, vat, special } = entitlement;
      const { detail, working, unitPrice, quantity, unit } = arithmeticOf(entitlement);
      const note = special && SPECIAL_PRICES[special];
      const fee = chargeOf(subscription, tariffs, {
        kind: 'subscription',
        period,
        key,
        label,
        section,
        number,
        vat,
        unitPrice,
        quantity,
        unit,
        detail: [note?.detail, detail].filter(Boolean).join(', '),
        working: note ? `${working} ${note.working}` : working,
      });
      return standing ? withDiscounts(fee, entitlement, subscription, standing, tariffs) : fee;
    });
}

function arithmeticOf(entitlement: Entitlement): Arithmetic {
  const { price, days, monthDays } = entitlement;
  if (days.every((count) => count === monthDays)) {
    const times = days.length > 1 ? `${days.length} × ` : '';
    const why = entitlement.wholePeriods ? 'for any part of a month' : 'for a whole month';
    const working = `${times}${toMoney(price)}, the full price ${why}.`;
    return { unitPrice: price, quantity: days.length, unit: 'mies.', working };
  }
  const active = sumOf(days, Number);
  const amount = amountOf(entitlement);
  const counted = days.length > 1 ? `, counted over all ${days.length} of them` : '';
  return {
    unitPrice: amount,
    detail: `${active}/${monthDays} z ${formatZloty(toMoney(price))}`,
    working: `${toMoney(price)} × ${active} active days / ${monthDays}${counted} = ${toMoney(amount)}, rounded half up.`,
  };
}

function amountOf(entitlement: Entitlement | undefined): Grosze {
  return entitlement ? prorate(entitlement.price, entitlement) : 0;
}

/** Another system billed this period for what the contract had on the day it moved in. We bill or refund the rest. */
function changesSinceMovingIn(subscription: Subscription, period: Period, tariffs: TariffBook): Charge[] {
  const { first: movedIn, activation } = subscription;
  const start = Math.max(daysOf(period).first, toDay(activation.contractStart ?? isoDate(movedIn)));
  // The days that the other system served count as copies of the first day here.
  const daysElsewhere = Array.from({ length: Math.max(0, movedIn - start) }, () => movedIn);
  const entitlementsAs = (version: Subscription): Entitlement[] =>
    entitlementsOf(version, period, [...daysElsewhere, ...servedDays(version, period)], tariffs);
  const owed = entitlementsAs(subscription);
  const billed = entitlementsAs(unchangedSince(subscription));

  return distinct([...billed, ...owed].map(({ key }) => key)).flatMap((key) => {
    const [now, then] = [owed, billed].map((entitlements) =>
      entitlements.find((entitlement) => entitlement.key === key),
    );
    const entitlement = now ?? then;
    const unitPrice = amountOf(now) - amountOf(then);
    if (!entitlement || unitPrice === 0) return [];
    const { label, section, number, vat } = entitlement;
    const days = sumOf(now?.days ?? [], Number);
    const working = `${toMoney(entitlement.price)} × ${days} active days / ${entitlement.monthDays} = ${toMoney(amountOf(now))}, less ${toMoney(amountOf(then))} billed by the previous system.`;
    const names =
      unitPrice < 0
        ? ({ kind: 'credit', key: `refund:${key}`, label: `Zwrot: ${label}` } as const)
        : ({ kind: 'subscription', key, label } as const);
    return chargeOf(subscription, tariffs, { ...names, period, section, number, vat, unitPrice, working });
  });
}

/** The subscription as it would be if nothing had been ordered after its first day. */
function unchangedSince(subscription: Subscription): Subscription {
  const { first, plans, holdings, addOns } = subscription;
  const fromTheStart = <Span extends { first: Day }>(spans: readonly Span[]): (Span & { last: Day })[] =>
    spans.filter((span) => span.first === first).map((span) => ({ ...span, last: Infinity }));
  return {
    ...subscription,
    last: Infinity,
    suspensions: [],
    plans: [plans[0]],
    holdings: fromTheStart(holdings),
    addOns: fromTheStart(addOns),
  };
}
