import { Refusal } from '#values/refusal';
import type { EventStore } from './event-store';

/** Two letters at least, so that a Windows drive is not taken for a scheme. */
const SCHEME = /^([a-z][a-z\d+.-]+):\/\//i;

/** Loads only the adapter that the address calls for. An address may hold a password, so no error repeats it. */
export async function openStore(address: string): Promise<EventStore> {
  if (address.trim() === '') throw new Refusal('The store has no address. Give a file, esdb://… or postgres://….');
  const scheme = SCHEME.exec(address.trim())?.[1]?.toLowerCase();
  switch (scheme) {
    case undefined:
      return (await import('./sqlite/sqlite-store.js')).SqliteStore.open(address);
    default:
      throw new Refusal(`There is no store of the kind ${scheme}://. Give a file, esdb://… or postgres://….`);
  }
}
