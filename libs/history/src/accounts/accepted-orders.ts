import type { Order } from '#accounts/order-schema';
import type { Log } from '#event-store/log';
import { streams } from '../streams';
import type { OrderAccepted } from './order-events';

/** Each account with all its orders, withdrawn ones too, in one read. */
export async function acceptedOrdersOf(log: Log, accounts: readonly string[]): Promise<Map<string, Order[]>> {
  const read = await log.readMany<OrderAccepted>(accounts.map((account) => ({ stream: streams.account(account) })));
  return new Map(accounts.map((account, index) => [account, (read[index] ?? []).map(({ data }) => data.order)]));
}
