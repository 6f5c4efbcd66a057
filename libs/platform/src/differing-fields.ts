import { isDeepStrictEqual } from 'node:util';
import { distinct } from '#values/collections';

/** Compared as they are stored, as JSON, in which the order of an object's keys means nothing. */
export function fieldsThatDiffer(stored: object, rebuilt: object): string[] {
  const storedJson = JSON.stringify(stored);
  const rebuiltJson = JSON.stringify(rebuilt);
  if (storedJson === rebuiltJson) return [];
  const fieldsOf = (json: string): Map<string, unknown> => new Map(Object.entries(JSON.parse(json) as object));
  const left = fieldsOf(storedJson);
  const right = fieldsOf(rebuiltJson);
  return distinct([...left.keys(), ...right.keys()]).filter(
    (field) => !isDeepStrictEqual(left.get(field), right.get(field)),
  );
}
