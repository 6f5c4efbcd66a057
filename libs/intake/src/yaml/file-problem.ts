import { compareText } from '#values/collections';
import { Refusal } from '#values/refusal';

export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface FileProblem extends Place {
  readonly message: string;
}

const MAX_SHOWN = 20;

/** A YAML file that its author must mend. The message lists the problems as `file:line: cause`. */
export class InvalidFile extends Refusal {
  override readonly name: string = 'InvalidFile';

  constructor(readonly problems: readonly FileProblem[]) {
    const lines = problems.slice(0, MAX_SHOWN).map(({ file, line, message }) => `${file}:${line}: ${message}`);
    if (problems.length > MAX_SHOWN) lines.push(`and ${problems.length - MAX_SHOWN} more`);
    super(lines.join('\n'));
  }
}

export function refuseAt(place: Place, message: string): never {
  throw new InvalidFile([{ ...place, message }]);
}

export function comparePlaces(left: Place, right: Place): number {
  return compareText(left.file, right.file) || left.line - right.line;
}
