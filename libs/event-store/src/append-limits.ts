import { sumOf } from '#values/collections';
import { type Append, type EventRecord, MAX_APPEND_BYTES } from './event-store';

/** EventStoreDB's default limit. What it leaves above `MAX_APPEND_BYTES` of data is for the events' other fields. */
const MAX_ENVELOPED_BYTES = 1024 * 1024;
/** The hash, the version, the two times and the JSON around them. */
const ENVELOPE_BYTES = 200;
/** At three bytes a character, this still fits an entry of a PostgreSQL index. */
const LONGEST_STREAM_NAME = 800;
/** PostgreSQL cannot keep a NUL in text, and UTF-8 cannot hold half a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** What an event adds to an append, as EventStoreDB counts it. */
export function bytesOf({ type, actor, data }: EventRecord): number {
  return Buffer.byteLength(data) + Buffer.byteLength(actor) + 2 * type.length + ENVELOPE_BYTES;
}

/** Without going through the text: a character takes at most three bytes. */
function mostBytesOf({ type, actor, data }: EventRecord): number {
  return 3 * (data.length + actor.length + type.length) + ENVELOPE_BYTES;
}

/** Names that start with $ are EventStoreDB's own. */
export function isStreamName(name: string): boolean {
  return name !== '' && name.length <= LONGEST_STREAM_NAME && !name.startsWith('$') && !UNSTORABLE.test(name);
}

/** Refuses, before anything is stored, what any one of the stores could not keep. */
export function checkAppends(appends: readonly Append[]): void {
  const seen = new Set<string>();
  for (const { stream, events } of appends) {
    const refuse = (fault: string): never => {
      throw new Error(`Cannot append to stream ${JSON.stringify(stream)}: ${fault}.`);
    };
    if (!isStreamName(stream)) refuse('no stream can have that name');
    if (events.some(({ actor }) => UNSTORABLE.test(actor))) refuse("the actor's name is not text");
    if (seen.has(stream)) refuse('it is named twice in one call');
    seen.add(stream);
    if (sumOf(events, mostBytesOf) <= MAX_ENVELOPED_BYTES) continue;
    const bytes = sumOf(events, bytesOf);
    if (bytes > MAX_ENVELOPED_BYTES) refuse(`${bytes} bytes is over the limit of ${MAX_APPEND_BYTES} for one append`);
  }
}
