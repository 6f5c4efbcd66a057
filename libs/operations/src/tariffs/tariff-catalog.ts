import { CONFLICT, untilUncontested } from '#event-store/contention';
import { DamagedEvent } from '#event-store/hash-chain';
import type { Fact, Log, Recorded } from '#event-store/log';
import type { TariffDefinition } from '#tariff/schema';
import { Tariff } from '#tariff/tariff';
import { TariffBook } from '#tariff/tariff-book';
import { entryOf } from '#values/collections';
import { streams } from '../streams';

/** A version's whole content, so that editing a file changes no past result. */
export type TariffPublished = Fact<'TariffPublished', TariffDefinition>;

/** The `tariffs` stream: every version of every tariff. */
export class TariffCatalog {
  private readonly tariffs: readonly Tariff[];
  private readonly books = new Map<number, TariffBook>();

  constructor(readonly events: readonly Recorded<TariffPublished>[]) {
    this.tariffs = events.map(({ data }) => new Tariff(data));
  }

  /** As they stood at a revision of the stream; by default, now. */
  bookAt(revision: number = this.events.length): TariffBook {
    if (revision > this.events.length) throw new DamagedEvent(streams.tariffs, this.events.length + 1, 'is missing');
    return entryOf(this.books, revision, () => new TariffBook(this.tariffs.slice(0, revision)));
  }
}

/** Compiled tariffs are kept for as long as the stream's last hash stays the same. */
let lastLoaded: TariffCatalog | undefined;

export async function loadTariffCatalog(log: Log): Promise<TariffCatalog> {
  const [head] = await log.heads({ prefix: streams.tariffs });
  if (head && lastLoaded && head.hash === lastLoaded.events.at(-1)?.hash) return lastLoaded;
  return (lastLoaded = new TariffCatalog(await log.read<TariffPublished>(streams.tariffs)));
}

/** For those who only read. A store that has published nothing yet has the shipped tariffs. */
export async function currentTariffs(log: Log): Promise<TariffBook> {
  const catalog = await loadTariffCatalog(log);
  if (catalog.events.length > 0) return catalog.bookAt();
  return new TariffBook((await shipped()).map((definition) => new Tariff(definition)));
}

/** For those who write: publishes the shipped tariffs on first use. */
export function publishedTariffs(log: Log, actor: string): Promise<TariffCatalog> {
  return untilUncontested('publish the shipped tariffs', async () => {
    const catalog = await loadTariffCatalog(log);
    if (catalog.events.length > 0) return catalog;
    const facts = (await shipped()).map(publicationOf);
    const tail = await log.append({ stream: streams.tariffs, after: undefined, facts }, actor);
    return tail ? loadTariffCatalog(log) : CONFLICT;
  });
}

export function publicationOf(definition: TariffDefinition): TariffPublished {
  return { type: 'TariffPublished', effectiveAt: definition.validFrom, data: definition };
}

async function shipped(): Promise<TariffDefinition[]> {
  const { shippedTariffs } = await import('#intake/tariffs/shipped-tariffs');
  return shippedTariffs();
}
