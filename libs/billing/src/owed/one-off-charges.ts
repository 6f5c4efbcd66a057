import { extraNumbersOf } from '#accounts/effects/numbers';
import { planPrice, purchasePrice } from '#accounts/prices';
import { type PlanChange, type PlanChoice, planOn, type Subscription } from '#accounts/subscription';
import type { Fee } from '#tariff/schema';
import type { TariffBook } from '#tariff/tariff-book';
import { type Day, periodOf } from '#values/calendar';
import { formatZloty, type Grosze, share, toGrosze, toMoney } from '#values/money';
import { type Charge, type ChargeDetails, chargeOf } from './charge';

/** Every one-off fee of the subscription's life, each in the period of its order. */
export function oneOffCharges(subscription: Subscription, tariffs: TariffBook): Charge[] {
  const { activation, takenOver, first, tariff: tariffId } = subscription;
  const charges: Charge[] = [];
  const add = (order: string, day: Day, fee: Fee | undefined, details: Partial<ChargeDetails> = {}): void => {
    // What was ordered before a takeover was billed to the old account.
    if (!fee || day < first) return;
    const unitPrice = details.unitPrice ?? tariffs.on(tariffId, day).priceOf(fee);
    const { label, section, vat } = fee;
    const times = (details.quantity ?? 1) > 1 ? `${details.quantity} × ` : '';
    const once = {
      kind: 'fee',
      key: `order:${order}`,
      unit: 'szt.',
      working: `${times}${toMoney(unitPrice)}, once.`,
    } as const;
    if (unitPrice !== 0)
      charges.push(
        chargeOf(subscription, tariffs, {
          period: periodOf(day),
          label,
          section,
          vat,
          order,
          unitPrice,
          ...once,
          ...details,
        }),
      );
  };

  if (takenOver) {
    const { plan } = planOn(subscription, first);
    const fees = tariffs.on(tariffId, first).definition.assignment?.fees;
    add(
      takenOver.id,
      first,
      fees?.find(({ plans }) => plans?.includes(plan) ?? true),
    );
  } else if (activation.contractStart === undefined) {
    add(activation.id, first, activationFeeOf(subscription, tariffs));
  }
  for (const { addedBy, first: day, line, number } of subscription.holdings) {
    if (addedBy === undefined) continue;
    const plan = tariffs.on(tariffId, day).plan(planOn(subscription, day).plan);
    add(addedBy, day, extraNumbersOf(plan, line)?.activation, { number });
  }
  for (const change of subscription.planChanges)
    add(change.order.order.id, change.order.day, feeForChange(subscription, change, tariffs));
  for (const { order, first: day } of subscription.suspensions) {
    const tariff = tariffs.on(tariffId, day);
    const fee = tariff.definition.suspension?.fee;
    if (fee?.perDays === undefined) add(order.id, day, fee);
    else {
      const price = toMoney(tariff.priceOf(fee));
      const days = `${order.days}/${fee.perDays}`;
      const unitPrice = share(toGrosze(price), order.days, fee.perDays);
      const working = `${price} × ${order.days} days ordered / ${fee.perDays} = ${toMoney(unitPrice)}, rounded half up.`;
      add(order.id, day, fee, { unitPrice, working, detail: `${days} z ${formatZloty(price)}` });
    }
  }
  for (const purchase of subscription.purchases) {
    const { order, day, price } = purchase;
    const tariff = tariffs.on(tariffId, day);
    const { label, section, penalty, taxable, vat, setup } = tariff.item(order.item);
    const fee =
      price === 'setup' ? { label: `${label} – aktywacja`, section, vat: setup?.vat ?? vat } : { label, section, vat };
    const asPenalty = penalty ? ({ kind: 'penalty', outsideVat: !taxable } as const) : {};
    add(order.id, day, fee, {
      unitPrice: purchasePrice(subscription, purchase, tariffs),
      quantity: order.quantity,
      number: order.number,
      ...asPenalty,
    });
  }
  return charges;
}

function activationFeeOf(
  { tariff, first, plans: [{ plan, term }] }: Subscription,
  tariffs: TariffBook,
): Fee | undefined {
  const { activation, terms } = tariffs.on(tariff, first).plan(plan);
  return activation && { ...activation, ...(term && terms?.[term.months]?.activation) };
}

function feeForChange(
  subscription: Subscription,
  { order, from, to }: PlanChange,
  tariffs: TariffBook,
): Fee | undefined {
  const tariff = tariffs.on(subscription.tariff, order.day);
  const priceOf = (choice: PlanChoice): Grosze => planPrice(subscription, choice, to.first, tariff, tariffs).price;
  const isCheaper = priceOf(to) < priceOf(from);
  // Only a fee that names the plan at both ends is for a renewal.
  const isRenewal = from.plan === to.plan && tariffs.editions.on(order.day).has('renewal-is-no-change');
  return tariff.definition.planChange?.fees?.find(
    (fee) =>
      (!isRenewal || (fee.from !== undefined && fee.to !== undefined)) &&
      (fee.from ?? from.plan) === from.plan &&
      (fee.to ?? to.plan) === to.plan &&
      (fee.toCheaper ?? isCheaper) === isCheaper,
  );
}
