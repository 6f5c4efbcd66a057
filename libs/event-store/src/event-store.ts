/** An event as a store keeps it. The store neither reads `data` nor checks `hash`; `Log` does both. */
export interface EventRecord {
  readonly type: string;
  /** The version of this type's schema. */
  readonly version: number;
  /** When it took effect: an ISO 8601 date or time. */
  readonly effectiveAt: string;
  /** When it was appended: an ISO 8601 time in UTC, with milliseconds. */
  readonly recordedAt: string;
  readonly actor: string;
  /** JSON text, given back byte for byte. */
  readonly data: string;
  /** SHA-256 in hex, over this event and the hash of the one before it in the stream. */
  readonly hash: string;
}

export interface StoredEvent extends EventRecord {
  readonly stream: string;
  /** 1 for a stream's first event. */
  readonly revision: number;
  /**
   * Its place in the whole log: above 0, rising in the order in which appends became visible, with gaps. Once a
   * position has been seen, no event ever appears below it. Copying a store keeps the order but not the numbers, so a
   * position is never written into an event.
   */
  readonly position: number;
}

/** Names one event, and by its hash all before it in its stream. */
export type Mark = Pick<StoredEvent, 'stream' | 'revision' | 'hash'>;

/** Atomic on its one stream, and refused unless the stream holds exactly `expectedRevision` events. */
export interface Append {
  readonly stream: string;
  readonly expectedRevision: number;
  readonly events: readonly EventRecord[];
  /**
   * Events that its writer has seen. A store that lacks one throws `LostTail` instead of appending. EventStoreDB does
   * not look: it has no such step, and acknowledges only what a majority of its nodes hold.
   */
  readonly restsOn?: readonly Mark[];
}

/** A stream from its start through a revision (by default all), one range of it, or its `last` events. */
export type Slice =
  | { readonly stream: string; readonly from?: number; readonly through?: number }
  | { readonly stream: string; readonly last: number };

/** The last event of a stream. */
export type Head = Pick<StoredEvent, 'stream' | 'revision' | 'hash' | 'position'>;

/** Looks only at streams with this prefix, and at events with `after` < position ≤ `through`. */
export interface HeadFilter {
  readonly prefix: string;
  readonly after?: number;
  readonly through?: number;
}

/** EventStoreDB's limit, kept by every store so that any log can be copied to any other. */
export const MAX_APPEND_BYTES = 1_000_000;

/** The one way in which events leave a store. Both steps are safe to repeat. */
export interface Shredder {
  /** Removes whole streams, which must never be appended to again. */
  destroy(streams: readonly string[]): Promise<void>;
  /** Leaves no copy of what was destroyed in the store's files, as far as a client can, and gives the space back. */
  compact(): Promise<void>;
  /** What is left for the server's administrator to do. */
  readonly advice?: string;
}

/** Methods take lists so that a store can answer many streams in one round trip or one commit. */
export interface EventStore {
  /** Set where the appends of one call are stored in their order, and a throw leaves only the first few stored. */
  readonly appendsInOrder?: boolean;
  /** Set where another thread can cheaply open the same store by it. It may hold a password. */
  readonly address?: string;

  /**
   * For each append, whether it is now durable; false if its stream had moved on. Each names a different stream.
   * They are independent: after a throw, any of them may have been stored.
   */
  append(appends: readonly Append[]): Promise<boolean[]>;

  /** For each slice, its events, oldest first. A stream that does not exist is empty. */
  read(slices: readonly Slice[]): Promise<StoredEvent[][]>;

  /** Sorted by stream name, by code unit. */
  heads(filter: HeadFilter): Promise<Head[]>;

  /** The whole log after an event's position, in order, in pages of a bounded size. */
  readAll(after?: number): AsyncIterable<StoredEvent[]>;

  /** Where other applications may write too: like `heads`, of their streams. Only the audit of old seals asks. */
  foreignHeads?(after: number, through: number): Promise<Head[]>;

  /** Refused if this connection may not destroy events. A view of another store has none. */
  shredder?(): Promise<Shredder>;

  close(): Promise<void>;
}
