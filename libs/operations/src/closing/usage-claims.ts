import type { Outcome, Pins } from '#billing/settlement';
import { streams } from '#history/streams';
import { groupBy, sumOf } from '#values/collections';

/** What one account's settlement says of one usage stream. */
export interface Claim {
  readonly account: string;
  readonly revision: number;
  /** The stream's live records at that revision, and how many of them were the account's. */
  readonly live: number;
  readonly records: number;
}

/** The claims of a close's settlements, by stream. */
export class UsageClaims {
  /** Nearly every stream has one, which a list of its own would double in size. */
  private readonly byStream = new Map<string, Claim | Claim[]>();

  add(account: string, { pins, records: settled }: { readonly pins: Pins } & Pick<Outcome, 'records'>): void {
    const own = groupBy(settled, ({ period, number }) => period + number);
    for (const { period, number, revision, records: live } of pins.usage) {
      const claim = { account, revision, live, records: sumOf(own.get(period + number) ?? [], (each) => each.records) };
      const stream = streams.usage(period, number);
      this.byStream.set(stream, this.byStream.has(stream) ? [...this.on(stream), claim] : claim);
    }
  }

  on(stream: string): readonly Claim[] {
    const claims = this.byStream.get(stream) ?? [];
    return Array.isArray(claims) ? claims : [claims];
  }
}
