import { BadValue, type Row, type Rows } from './table/row';
import { compareText, sumOf } from '#values/collections';
import type { Progress } from '#values/progress';

export interface Rejection {
  readonly file: string;
  readonly line: number;
  /** Empty if the row has none that can be read. */
  readonly id: string;
  readonly reason: string;
}

/** A rejected row with what is needed to mend it. */
export type RejectedRow = Rejection & Row;

/** Always: rows = accepted + duplicates + skipped + rejectedCount. */
export interface ImportResult {
  /** By which it can be withdrawn. A dry run has none, nor has an import of KSeF numbers. */
  readonly id?: string;
  readonly accepted: number;
  readonly duplicates: number;
  /** By file and line; at most `MOST_LISTED_REJECTIONS`. */
  readonly rejected: readonly Rejection[];
  readonly rejectedCount: number;
  readonly skipped: number;
  readonly skippedBecause: Readonly<Record<string, number>>;
  readonly rows: number;
  readonly warnings: readonly string[];
  readonly dryRun: boolean;
}

const MOST_LISTED_REJECTIONS = 100_000;
const MOST_WARNINGS = 100;
const MOST_KEPT_ROWS = 1000;
/** Far more than any valid cell has. */
const LONGEST_KEPT_TEXT = 1000;

/** Keeps count of what became of every row of an import. */
export class ImportTally {
  rows = 0;
  accepted = 0;
  duplicates = 0;
  /** The first rejected rows, to be stored with the import. */
  readonly keptRows: RejectedRow[] = [];
  private rejectedCount = 0;
  private readonly rejected: Rejection[] = [];
  private readonly skipped = new Map<string, number>();
  private readonly warnings = new Set<string>();

  constructor(private readonly onRejected?: (row: RejectedRow) => void) {}

  /** Counts a file's rows and gives each to `take`, which rejects it by throwing `BadValue`. Returns how many it had. */
  async read<Kind extends Row>(
    file: string,
    batches: Rows<Kind>,
    take: (row: Kind) => void,
    progress?: Progress,
  ): Promise<number> {
    let count = 0;
    for await (const rows of batches) {
      for (const row of rows) {
        const reason = row.fault ?? objectionTo(row, take);
        if (reason !== undefined) this.reject({ ...row, file, id: row.cells[0] ?? '', reason });
        count += row.linesRead ?? 1;
      }
      progress?.(`Reading ${file}`, count);
    }
    if (count === 0) this.warn(`${file}: the file is empty, or has no rows under its header`);
    this.rows += count;
    return count;
  }

  reject(row: RejectedRow): void {
    const { file, line, id, reason } = row;
    // A copy, because a piece of a string keeps alive the whole chunk of the file that it was cut from.
    if (++this.rejectedCount <= MOST_LISTED_REJECTIONS) {
      this.rejected.push(structuredClone({ file, line, id: id.slice(0, 100), reason }));
    }
    if (this.keptRows.length < MOST_KEPT_ROWS) this.keptRows.push(shortened(row));
    this.onRejected?.(row);
  }

  skip(reason: string): void {
    this.skipped.set(reason, (this.skipped.get(reason) ?? 0) + 1);
  }

  warn(warning: string): void {
    if (this.warnings.size < MOST_WARNINGS) this.warnings.add(warning);
  }

  warnerFor(file: string): (warning: string) => void {
    return (warning) => this.warn(`${file}: ${warning}`);
  }

  result(dryRun = false): ImportResult {
    const { rows, accepted, duplicates, rejectedCount } = this;
    const skipped = sumOf(this.skipped.values(), (count) => count);
    const accountedFor = accepted + duplicates + skipped + rejectedCount;
    if (accountedFor !== rows) throw new Error(`the import read ${rows} rows but accounted for ${accountedFor}`);
    return {
      accepted,
      duplicates,
      rejected: this.rejected.sort((left, right) => compareText(left.file, right.file) || left.line - right.line),
      rejectedCount,
      skipped,
      skippedBecause: Object.fromEntries(this.skipped),
      rows,
      warnings: [...this.warnings],
      dryRun,
    };
  }
}

function shortened({ file, line, id, reason, cells, fault, text }: RejectedRow): RejectedRow {
  const cut = (whole: string): string => whole.slice(0, LONGEST_KEPT_TEXT);
  return structuredClone({
    file,
    line,
    id: cut(id),
    reason: cut(reason),
    cells: cells.map(cut),
    fault: fault && cut(fault),
    text: text && cut(text),
  });
}

function objectionTo<Kind extends Row>(row: Kind, take: (row: Kind) => void): string | undefined {
  try {
    take(row);
    return undefined;
  } catch (error) {
    if (error instanceof BadValue) return error.message;
    throw error;
  }
}
