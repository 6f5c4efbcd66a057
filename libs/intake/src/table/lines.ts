import { Refusal } from '#values/refusal';
import { LIMITS } from './limits';

export interface Lines {
  /** The number of the first, from 1. */
  readonly first: number;
  readonly lines: string[];
  /** Set on a last line that has no line ending, and so may have been cut short. */
  readonly unended?: boolean;
}

/** DOS programs end a file with this character. */
const END_OF_FILE = '\u001a';

/** Splits text at LF, CRLF or CR. The first batch is long enough to hold the header, if the text is. */
export async function* linesOf(texts: AsyncIterable<string>): AsyncGenerator<Lines> {
  let first = 1;
  let rest = '';
  for await (const chunk of texts) {
    const text = rest + chunk;
    const lines = split(text);
    rest = lines.at(-1) ?? '';
    const tooLong = lines.findIndex((line) => line.length > LIMITS.rowCharacters);
    if (tooLong >= 0) {
      throw new Refusal(`line ${first + tooLong} is too long: the limit is ${LIMITS.rowCharacters} characters`);
    }
    if (first === 1 && lines.length <= LIMITS.titleRows + 2) {
      rest = text;
      continue;
    }
    lines.pop();
    yield { first, lines };
    first += lines.length;
  }
  const lines = split((rest.endsWith(END_OF_FILE) ? rest.slice(0, -1) : rest).replace(/\r{1,2}$/, '\n'));
  yield { first, lines, unended: lines.at(-1) !== '' };
}

/** CRs at the very end stay on the last line: their LF may be in the next chunk. */
function split(text: string): string[] {
  return text.includes('\r') ? text.split(/\r{0,2}\n|\r(?!\r?$)/) : text.split('\n');
}
