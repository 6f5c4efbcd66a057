import { Injectable } from '@nestjs/common';
import { Log } from '#event-store/log';

const WINDOW_MS = 15 * 60_000;
const FAILURES_A_NAME = 5;
const FAILURES_AN_ADDRESS = 50;
const MOST_ADDRESSES = 10_000;

interface Attempt {
  readonly name: string;
  readonly at: number;
}

/** Limits guessing. It counts by the client's address, so a stranger elsewhere cannot lock a user out. */
@Injectable()
export class LoginAttempts {
  private readonly byAddress = new Map<string, Attempt[]>();

  constructor(private readonly log: Log) {}

  /** Counts an attempt before it is judged, so that many at once gain nothing. Gives the seconds to wait, if any. */
  begin(address: string, name: string): number {
    const now = this.log.clock().getTime();
    const recent = (this.byAddress.get(address) ?? []).filter(({ at }) => at > now - WINDOW_MS);
    const blocking =
      recent.filter((attempt) => attempt.name === name).at(-FAILURES_A_NAME) ?? recent.at(-FAILURES_AN_ADDRESS);
    if (blocking) return Math.ceil((blocking.at + WINDOW_MS - now) / 1000);

    // Setting it anew moves it to the end, so the address that is dropped is the one longest quiet.
    this.byAddress.delete(address);
    this.byAddress.set(address, [...recent, { name, at: now }]);
    const [quietest = ''] = this.byAddress.keys();
    if (this.byAddress.size > MOST_ADDRESSES) this.byAddress.delete(quietest);
    return 0;
  }

  succeeded(address: string, name: string): void {
    this.byAddress.set(address, this.byAddress.get(address)?.filter((attempt) => attempt.name !== name) ?? []);
  }
}
