import type { Settlement, UsagePin } from '#billing/settlement';
import { streams } from '../streams';

/** By stream, the last pin of any of these settlements: all the usage that the last of them rests on. */
export function usageKnownTo(history: readonly Settlement[]): Map<string, UsagePin> {
  return new Map(
    history.flatMap(({ pins }) => pins.usage.map((pin) => [streams.usage(pin.period, pin.number), pin] as const)),
  );
}
