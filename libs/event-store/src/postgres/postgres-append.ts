import type { Append, Mark } from '../event-store';
import { LostTail, premisesOf } from '../lost-tail';
import type { Query } from './postgres-connection';

/** One statement, so that the server that checks what the appends rest on is the one that stores them. */
const APPEND = `
  WITH lost AS MATERIALIZED (
    SELECT * FROM json_to_recordset($4) AS mark (stream text, revision integer, hash text)
    WHERE mark.hash IS DISTINCT FROM (
      SELECT encode(e.hash, 'hex') FROM grosz.events e WHERE e.stream = mark.stream AND e.revision = mark.revision)
    LIMIT 1)
  SELECT (SELECT to_json(lost) FROM lost) AS lost,
    CASE WHEN NOT EXISTS (SELECT FROM lost) THEN grosz.append($1, $2, $3) END AS fitting`;

/** One commit for all the appends; for each, whether it is stored. */
export async function appendAll(query: Query, appends: readonly Append[], isRepeat: boolean): Promise<boolean[]> {
  const [result] = await query<{ lost: Mark | null; fitting: number[] | null }>(APPEND, [
    ...argumentsOf(appends),
    JSON.stringify(premisesOf(appends)),
  ]);
  if (result?.lost) throw new LostTail(result.lost);
  const stored = new Set([...(result?.fitting ?? []), ...(isRepeat ? await storedAlready(query, appends) : [])]);
  return appends.map((_, index) => stored.has(index));
}

function argumentsOf(appends: readonly Append[]): [appends: string, events: string, bytes: Buffer] {
  const chunks: Buffer[] = [];
  let end = 0;
  const events = appends.flatMap(({ stream, expectedRevision, events }, append) =>
    events.map(({ type, version, effectiveAt, recordedAt, actor, hash, data }, index) => {
      const bytes = Buffer.from(data);
      const start = end;
      const revision = expectedRevision + index + 1;
      chunks.push(bytes);
      end += bytes.length;
      return {
        append,
        stream,
        revision,
        type,
        version,
        effectiveAt,
        recordedAt,
        actor,
        hash,
        start,
        length: bytes.length,
      };
    }),
  );
  const expectations = appends.map(({ stream, expectedRevision }, append) => ({ append, stream, expectedRevision }));
  return [JSON.stringify(expectations), JSON.stringify(events), Buffer.concat(chunks)];
}

/** After a lost answer, what looks like another writer's event may be our own. The last hash vouches for the rest. */
async function storedAlready(query: Query, appends: readonly Append[]): Promise<number[]> {
  const rows = await query<{ append: number }>(
    `SELECT (place - 1)::integer AS append
     FROM unnest($1::text[], $2::integer[], $3::text[]) WITH ORDINALITY AS ours (stream, revision, hash, place)
     JOIN grosz.events USING (stream, revision) WHERE events.hash = decode(ours.hash, 'hex')`,
    [
      appends.map(({ stream }) => stream),
      appends.map(({ expectedRevision, events }) => expectedRevision + events.length),
      appends.map(({ events }) => events.at(-1)?.hash ?? null),
    ],
  );
  return rows.map(({ append }) => append);
}
