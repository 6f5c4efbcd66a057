import { type IQueryHandler, Query } from '@nestjs/cqrs';
import type { Order } from '#accounts/order-schema';
import { offers } from '#accounts/subscription';
import { Log } from '#event-store/log';
import { currentTariffs, loadTariffCatalog } from '#history/tariffs/tariff-catalog';
import { today } from '#history/today';
import type { Item, Price, TariffDefinition } from '#tariff/schema';
import type { Tariff } from '#tariff/tariff';
import { type IsoDate, toDay } from '#values/calendar';
import { compareText } from '#values/collections';
import { type Money, toMoney } from '#values/money';
import { Handles } from '../handles';
import { requireTariff } from './require-tariff';
import { TariffsDesk } from './tariffs.module';

/** Prices are in the tariff's basis. */
export interface Offered {
  readonly id: string;
  readonly label: string;
  readonly section: string;
  readonly monthly?: Money;
  /** An activation fee, an add-on's set-up fee, or the price of a one-off or a pack. */
  readonly once?: Money;
}

/** An item or a piece of equipment, with the plans that have it and the types of order that may name it. */
export interface OfferedItem extends Offered {
  readonly plans: readonly string[];
  readonly orders: readonly Order['type'][];
}

export interface ListedVersion extends Pick<TariffDefinition, 'id' | 'name' | 'basis' | 'billing'> {
  readonly validFrom: IsoDate;
  /** Today's standing. One that is `replaced` has given way to a later publication with the same date. */
  readonly status: 'past' | 'in force' | 'future' | 'replaced';
  /** Absent for a shipped tariff in a store that has not been written to yet. */
  readonly publishedAt?: string;
  readonly publishedBy?: string;
  readonly plans: readonly (Offered & { readonly hasNumber: boolean })[];
  readonly items: readonly OfferedItem[];
  readonly equipment: readonly OfferedItem[];
}

/** Every version of every tariff, or of one, by id and date. */
export class ListTariffs extends Query<{ versions: ListedVersion[] }> {
  constructor(readonly request: { readonly tariff?: string }) {
    super();
  }
}

@Handles(ListTariffs, TariffsDesk, 'quick')
export class ListTariffsHandler implements IQueryHandler<ListTariffs> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ListTariffs): Promise<{ versions: ListedVersion[] }> {
    const book = await currentTariffs(this.log);
    const { events } = await loadTariffCatalog(this.log);
    if (request.tariff !== undefined ) requireTariff(book, request.tariff);

    const day = toDay(today(this.log));
    const versions = book.published.map((tariff, index): ListedVersion => {
      const { id, name, basis, billing, validFrom } = tariff.definition;
      const isReplaced = book.on(id, toDay(validFrom)) !== tariff;
      const standing = book.on(id, day) === tariff ? 'in force' : toDay(validFrom) > day ? 'future' : 'past';
      const { recordedAt: publishedAt, actor: publishedBy } = events[index] ?? {};
      const status = isReplaced ? 'replaced' : standing;
      return { id, name, basis, billing, validFrom, status, publishedAt, publishedBy, ...offerOf(tariff) };
    });
    return {
      versions: versions
        .filter(({ id }) => id === (request.tariff ?? id))
        .sort((left, right) => compareText(left.id, right.id) || compareText(left.validFrom, right.validFrom)),
    };
  }
}

function offerOf(tariff: Tariff): Pick<ListedVersion, 'plans' | 'items' | 'equipment'> {
  const { plans, items = {}, equipment = [] } = tariff.definition;
  const plansWith = (item: Item): string[] =>
    Object.entries(plans).flatMap(([id, plan]) => (offers(id, plan, item) ? `${tariff.id}/${id}` : []));
  const money = (price: Price | undefined): Money | undefined =>
    price && toMoney(tariff.priceOf(price));
  return {
    plans: Object.entries(plans).map(([id, { label, section, line, monthly, activation }]) => ({
      id: `${tariff.id}/${id}`,
      label,
      section,
      monthly: money(monthly),
      once: money(activation),
      hasNumber: line !== 'none',
    })),
    items: Object.entries(items).map(([id, item]) => ({
      id,
      label: item.label,
      section: item.section,
      monthly: money(item.monthly),
      once: money(item.once ?? item.setup),
      plans: plansWith(item),
      orders: ordersOf(item),
    })),
    equipment: equipment.flatMap((terms) =>
      Object.entries(terms.items).map(([id, { label }]) => ({
        id,
        label,
        section: terms.section,
        plans: terms.plans.map((plan) => `${tariff.id}/${plan}`),
        orders: ['lend-equipment', 'return-equipment', 'write-off-equipment'] as const,
      })),
    ),
  };
}

function ordersOf({ packDays, monthly, once, atCost }: Item): Order['type'][] {
  if (packDays !== undefined) return ['start-add-on'];
  const asAddOn = monthly ? (['start-add-on', 'stop-add-on'] as const) : [];
  return (once ?? atCost) ? [...asAddOn, 'charge'] : [...asAddOn];
}
