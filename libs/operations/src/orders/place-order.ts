import { createHash } from 'node:crypto';
import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { type Order, parseOrder } from '#accounts/order-schema';
import { Log } from '#event-store/log';
import { type SellerChoice, Sellers } from '#history/books/sellers';
import { Closes } from '#history/closes/close-events';
import { today } from '#history/today';
import { addPeriods, daysOf, isoDate, toDay } from '#values/calendar';
import { Refusal } from '#values/refusal';
import { Handles } from '../handles';
import { OrdersDesk } from './orders.module';
import { placeOrders } from './place-orders';
import { nipsIn, SharedNips } from './shared-nips';

export interface OrderPlaced {
  readonly status: 'accepted' | 'duplicate';
  readonly order: Order;
  /** Later orders that it leaves without effect. */
  readonly supersedes?: readonly string[];
  readonly warnings?: readonly string[];
}

/**
 * One order given by hand. Without a `date` it is dated today, or the last day of the next period to be closed if
 * that is earlier, so that the next close sees it. Without an `id` it gets one drawn from its content, so that a
 * repeat is a duplicate.
 */
export class PlaceOrder extends Command<OrderPlaced> {
  constructor(
    readonly request: {
      readonly fields: Readonly<Record<string, unknown>>;
      readonly actor: string;
      /** For someone in support, whom the sellers' limits bind. `sellers` are the config file's. */
      readonly limited?: Pick<SellerChoice, 'sellers'>;
      readonly dryRun?: boolean;
    },
  ) {
    super();
  }
}

@Handles(PlaceOrder, OrdersDesk, 'quick')
export class PlaceOrderHandler implements ICommandHandler<PlaceOrder> {
  constructor(private readonly log: Log) {}

  async execute({ request: { fields, actor, limited, dryRun } }: PlaceOrder): Promise<OrderPlaced> {
    const parsed = parseOrder({
      ...fields,
      id: fields.id ?? 'unnamed',
      date: fields.date ?? (await this.defaultDate()),
    });
    if ('reason' in parsed) throw new Refusal(`The order is not valid: ${parsed.reason}.`);
    const digest = createHash('sha256').update(JSON.stringify(parsed.order)).digest('hex').slice(0, 12);
    const order = fields.id === undefined ? { ...parsed.order, id: `${parsed.order.type}-${digest}` } : parsed.order;

    const nips = await SharedNips.among(this.log, nipsIn(order));
    const limitedBy = limited && (await Sellers.read(this.log, limited.sellers)).current;
    const [verdict] = await placeOrders(this.log, [{ order, limitedBy }], { actor, dryRun });
    if (!verdict) throw new Error(`order ${order.id} was not judged`);
    if (verdict.status === 'rejected') throw new Refusal(`The order was rejected: ${verdict.reason}.`);
    const warnings = verdict.status === 'accepted' ? [...(verdict.warnings ?? []), ...nips.warningsOf(order)] : [];
    return { ...verdict, order, ...(warnings.length > 0 && { warnings }) };
  }

  private async defaultDate(): Promise<string> {
    const { lastClosed } = await Closes.read(this.log);
    const now = toDay(today(this.log));
    return isoDate(lastClosed === undefined ? now : Math.min(now, daysOf(addPeriods(lastClosed, 1)).last));
  }
}
