import {
  AccessDeniedError,
  type EndPoint,
  type EventStoreDBClient,
  MaxAppendSizeExceededError,
  NotLeaderError,
  StreamDeletedError,
} from '@eventstore/db-client';
import { messageOf } from '#values/refusal';
import { patiently } from '../patience';
import { StoreFailure } from '../store-failure';
import type { EsdbAddress } from './esdb-address';
import { EsdbSession } from './esdb-session';

/** The client is known to hang under hundreds of concurrent appends. */
export const MAX_CALLS = 16;

/** Calls to the leader of a cluster: a bounded number at once, each repeated through restarts and elections. */
export class EsdbConnection {
  private session: EsdbSession;
  private closed = false;
  private freeTurns = MAX_CALLS;
  private readonly waiting: (() => void)[] = [];

  constructor(private readonly address: EsdbAddress) {
    this.session = EsdbSession.to(address);
  }

  /** The work must be safe to repeat: a call whose answer was lost may have been carried out. */
  async run<Result>(patienceMs: number, work: (client: EventStoreDBClient) => Promise<Result>): Promise<Result> {
    if (this.freeTurns > 0) this.freeTurns--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await patiently(
        patienceMs,
        (error) => !this.closed && refusalIn(error) === undefined,
        () => this.attempt(work),
      );
    } catch (error) {
      const outcome = refusalIn(error) ?? `cannot be reached: ${messageOf(error).trim().replace(/\.$/, '')}`;
      throw new StoreFailure(`The store ${this.address.name} ${outcome}.`);
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.freeTurns++;
    }
  }

  close(): void {
    this.closed = true;
    this.session.retire();
  }

  private async attempt<Result>(work: (client: EventStoreDBClient) => Promise<Result>): Promise<Result> {
    if (this.closed) throw new Error('it has been closed');
    const session = this.session;
    try {
      return await session.call(this.address.deadlineMs, work);
    } catch (error) {
      if (session === this.session && !this.closed && refusalIn(error) === undefined) {
        session.retire();
        this.session = EsdbSession.to(this.address, leaderIn(error));
      }
      throw error;
    }
  }
}

function leaderIn(error: unknown): EndPoint | undefined {
  return error instanceof NotLeaderError ? error.leader : undefined;
}

/** What no repeat will change. Everything else may pass: a server that is down can show as a plain `Error`. */
function refusalIn(error: unknown): string | undefined {
  if (error instanceof AccessDeniedError) {
    return 'denied access. Check the user and password, and that the user may read $all';
  }
  if (error instanceof MaxAppendSizeExceededError) {
    return `takes appends of only ${error.maxAppendSize} bytes. Set its MaxAppendSize to 1048576 or more`;
  }
  if (error instanceof StreamDeletedError) return `has had its stream ${error.streamName} deleted`;
  return undefined;
}
