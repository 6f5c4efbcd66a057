import type { ImportResult } from '#intake/import-tally';
import { EXIT } from './exit-status';
import { withHint } from './hints';
import type { Invocation } from './invocation';
import { printable, warn } from './output';
import { paragraphs, section } from './table';
import { counted, DRY_RUN } from './views/wording';

type Report = ImportResult & { readonly rejectsFile?: string };

const REJECTIONS_SHOWN = 20;

/** Prints what became of an import's rows, and sets the exit status. */
export function reportImport(report: Report, { present }: Invocation): void {
  warn(report.warnings.map(withHint));
  present(report, describe);
  if (report.rejectedCount > 0) process.exitCode = EXIT.partlyDone;
}

function describe(report: Report): string {
  const { rows, accepted, duplicates, skipped, rejectedCount, rejectsFile, dryRun } = report;
  const why = Object.entries(report.skippedBecause).map(([reason, count]) => `${count} ${reason}`);
  const counts = [
    `${accepted} ${dryRun ? 'would be accepted' : 'accepted'}`,
    counted(duplicates, 'duplicate'),
    ...(skipped > 0 ? [`${skipped} skipped (${why.join(', ')})`] : []),
    `${rejectedCount} rejected`,
  ];
  const shown = report.rejected.slice(0, REJECTIONS_SHOWN);
  return paragraphs(
    `${counted(rows, 'row')} read: ${counts.join(', ')}.${dryRun ? ` ${DRY_RUN}` : ''}`,
    report.id !== undefined &&
      accepted > 0 &&
      `If it was the wrong file, "grosz import withdraw ${report.id}" takes it back.`,
    section(
      shown.length < rejectedCount ? `Rejected rows (the first ${shown.length})` : 'Rejected rows',
      ['File', 'Line', 'Id', 'Reason'],
      shown.map(({ file, line, id, reason }) => [file, line, id, reason]),
    ),
    rejectsFile && `The rejected rows are in ${printable(rejectsFile)}. Mend them there and import that file.`,
  );
}
