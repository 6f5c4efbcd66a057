import type { Order } from '#accounts/order-schema';
import type { Log } from '#event-store/log';
import { fromDirectory } from '#projections/directory/directory';
import { distinct } from '#values/collections';

const MOST_HOLDERS_READ = 20;

/** One firm may have several accounts, so a NIP that is given twice is no error. But it is more often a slip. */
export class SharedNips {
  private constructor(private readonly holders: Map<string, string[]>) {}

  /** To be read before the orders are placed. */
  static async among(log: Log, given: readonly string[]): Promise<SharedNips> {
    const nips = distinct(given);
    if (nips.length === 0) return new SharedNips(new Map());
    return fromDirectory(log, (index) => {
      const holdersOf = (nip: string): string[] =>
        index.accounts(nip, 0, MOST_HOLDERS_READ).flatMap(({ entry }) => (entry.nip === nip ? entry.account : []));
      return new SharedNips(new Map(nips.map((nip) => [nip, holdersOf(nip)])));
    });
  }

  /** To be told of each accepted order in turn. */
  warningsOf(order: Order): string[] {
    const [nip] = nipsIn(order);
    const holders = nip === undefined ? undefined : this.holders.get(nip);
    if (!holders || order.account === undefined || holders.includes(order.account)) return [];
    const [first] = holders;
    holders.push(order.account);
    return first === undefined ? [] : [`account ${order.account} has the NIP ${nip}, as account ${first} does`];
  }
}

/** One, or none. */
export function nipsIn(order: Order): string[] {
  return 'nip' in order && order.nip !== undefined && /^\d+$/.test(order.nip) ? [order.nip] : [];
}
