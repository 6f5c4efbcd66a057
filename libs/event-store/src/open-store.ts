import type { EventStore } from './event-store';

export function openStore(address: string): Promise<EventStore> {
  return Promise.reject(new Error(`No adapter for ${address}`));
}
