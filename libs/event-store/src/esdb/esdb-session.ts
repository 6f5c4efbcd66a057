import { type EndPoint, EventStoreDBClient } from '@eventstore/db-client';
import type { EsdbAddress } from './esdb-address';

/** The client on one channel to one node. After a failure it is retired, and another is made. */
export class EsdbSession extends EventStoreDBClient {
  /**
   * With no features on offer, each append is a call of its own. The client's batched appends share one call, whose
   * deadline only the server keeps, and one failure of theirs rejects every append in the process.
   */
  protected override supports = (): Promise<boolean> => Promise.resolve(false);

  /** The client's own reconnection closes the channel under other calls, and can reject where nobody is listening. */
  protected override handleError = (): Promise<void> => Promise.resolve();

  private channel?: { close(): void };
  private calls = 0;
  private retired = false;

  /** Goes to the leader if one is given, and otherwise finds a node as the address says. */
  static to({ options, firstHost, deadlineMs, channel, credentials }: EsdbAddress, leader?: EndPoint): EsdbSession {
    const { dnsDiscover, hosts, ...tuning } = options;
    const settings = {
      ...tuning,
      nodePreference: 'leader' as const,
      defaultDeadline: deadlineMs,
      throwOnAppendFailure: false,
    };
    if (!leader && dnsDiscover) return new EsdbSession({ ...settings, discover: firstHost }, channel, credentials);
    if (!leader && hosts.length > 1) return new EsdbSession({ ...settings, endpoints: hosts }, channel, credentials);
    return new EsdbSession({ ...settings, endpoint: leader ?? firstHost }, channel, credentials);
  }

  /** The client sets no deadline on reads, so one is kept here for every call. */
  async call<Result>(deadlineMs: number, work: (client: EventStoreDBClient) => Promise<Result>): Promise<Result> {
    this.calls++;
    let timer: NodeJS.Timeout | undefined;
    try {
      this.channel = await this.getChannel();
      return await new Promise<Result>((resolve, reject) => {
        timer = setTimeout(() => reject(new Error(`no answer in ${deadlineMs} ms`)), deadlineMs);
        work(this).then(resolve, reject);
      });
    } finally {
      clearTimeout(timer);
      this.calls--;
      if (this.retired) this.retire();
    }
  }

  /** Closes once no call is waiting: a cancelled read ends without an error, as if it had been complete. */
  retire(): void {
    this.retired = true;
    if (this.calls > 0) return;
    void this.dispose();
    this.channel?.close();
  }
}
