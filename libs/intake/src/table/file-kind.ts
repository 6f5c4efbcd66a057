import { Refusal } from '#values/refusal';
import { decode } from './encoding';
import { contentOf, peek } from './input-file';
import { type Lines, linesOf } from './lines';
import type { Sheet } from './xlsx/workbook';

export type Content =
  | { readonly kind: 'workbook'; readonly sheets: readonly Sheet[] }
  | { readonly kind: 'json'; readonly lines: AsyncIterable<Lines> }
  | { readonly kind: 'delimited'; readonly lines: AsyncIterable<Lines>; readonly head: readonly string[] };

const ZIP = 'PK\u0003\u0004';

/** Files that people send by mistake, by how they start. */
const OTHER_KINDS: readonly (readonly [start: string, cause: string])[] = [
  ['\xd0\xcf\x11\xe0', 'this is an old .xls workbook, or one with a password; save it as plain xlsx or CSV'],
  ['%PDF', 'this is a PDF; ask for the data as CSV or xlsx'],
  ['\u001f\x8b', 'it is gzipped twice; unpack it once'],
  ['\xff\xfe\0\0', 'this is UTF-32 text; save it as UTF-8'],
  ...['BZh9', '\xfd7zXZ', '7z\xbc\xaf', 'Rar!', '\x28\xb5\x2f\xfd'].map(
    (start) => [start, 'it is compressed with something other than gzip; unpack it first'] as const,
  ),
];

/** Tells from its first bytes and lines what a file holds. */
export async function openContent(path: string, encoding?: string): Promise<Content> {
  const [firstBytes, bytes] = await peek(contentOf(path));
  const start = firstBytes?.toString('latin1', 0, 8) ?? '';
  if (start.startsWith(ZIP)) {
    const { sheetsOf } = await import('./xlsx/workbook.js');
    return { kind: 'workbook', sheets: await sheetsOf(bytes) };
  }
  try {
    const other = OTHER_KINDS.find(([signature]) => start.startsWith(signature));
    if (other) throw new Refusal(other[1]);
    const [firstLines, lines] = await peek(linesOf(checkedText(decode(bytes, encoding))));
    const head = firstLines?.lines ?? [];
    return isJsonLines(head) ? { kind: 'json', lines } : { kind: 'delimited', lines, head };
  } catch (error) {
    await bytes.return?.();
    throw error;
  }
}

async function* checkedText(texts: AsyncGenerator<string>): AsyncGenerator<string> {
  const [first = '', all] = await peek(texts);
  const start = first.slice(0, 1000).trimStart();
  if (start.split('\0').length > 3) throw new Refusal('this is not text, gzip or an xlsx workbook');
  if (/^<[?!a-z]/i.test(start)) throw new Refusal('this is XML or HTML; save it as CSV or xlsx');
  if (/^\[\s*[{\]]|^\{[ \t]*\r?\n\s*"/.test(start)) {
    throw new Refusal("this is JSON, but not JSON Lines: put each object on one line, as jq -c '.[]' does");
  }
  yield* all;
}

/** Allows for a first line that is damaged. */
function isJsonLines(head: readonly string[]): boolean {
  const early = head.filter((line) => line.trim() !== '').slice(0, 3);
  return early.some((line) => /^\s*\{\s*(?:["'}]|\w+\s*:)/.test(line));
}
