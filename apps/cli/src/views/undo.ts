import type { ImportsPage } from '#operations/imports/list-imports';
import type { ImportTakenBack } from '#operations/imports/withdraw-import';
import type { HeldVoided } from '#operations/usage/void-held';
import { printable } from '../output';
import { paragraphs, section, table } from '../table';
import { counted, DRY_RUN, shownTime } from './wording';

const ROWS = { usage: 'record', orders: 'order', payments: 'bank transaction' };

const MOST_NAMED = 5;

export function describeImports({ imports, next }: ImportsPage): string {
  if (imports.length === 0) return 'There are no imports.';
  const rows = imports.map(
    ({ id, kind, recordedAt, actor, accepted, rejected, status, resumed, withdrawal, files }) => [
      id,
      kind,
      shownTime(recordedAt),
      actor,
      accepted ?? undefined,
      rejected ?? undefined,
      `${status}${resumed ? ' (resumed)' : ''}${withdrawal ? `: ${withdrawal.reason}` : ''}`,
      named(files, files.length),
    ],
  );
  return paragraphs(
    table(['Id', 'Kind', 'Recorded', 'By', 'Accepted', 'Rejected', 'Status', 'Files'], rows),
    next && `For older ones, add --cursor ${next}`,
  );
}

export function describeWithdrawal(result: ImportTakenBack): string {
  const { id, kind, files, dryRun, rows, amount, accountCount, closedPeriods, documentCount, billing } = result;
  const name = `Import ${id} (${named(files, files.length)})`;
  if (result.status === 'unchanged') return printable(`${name} was withdrawn already.`);
  const effects = [
    `${name} ${dryRun ? 'would be' : 'is'} withdrawn: ${counted(rows, ROWS[kind])}${amount ? `, for ${amount}` : ''}.`,
    accountCount > 0 && `Accounts: ${named(result.accounts, accountCount)}`,
    closedPeriods.length > 0 && `Closed periods: ${named(closedPeriods, closedPeriods.length)}`,
    documentCount > 0 && `Documents that the next close may correct: ${named(result.documents, documentCount)}`,
    billing && `Change in what is yet to be billed through ${billing.through}: ${billing.change} gross`,
  ];
  return paragraphs(
    effects.flatMap((line) => (line ? printable(line) : [])).join('\n'),
    dryRun ? DRY_RUN : 'The right file can be imported now.',
  );
}

export function describeHeldVoided({ held, records, numbers, periods, examples, dryRun }: HeldVoided): string {
  if (records === 0) return `No record is held because ${held}.`;
  return paragraphs(
    `${dryRun ? 'To be voided' : 'Voided'}: ${counted(records, 'record')} of ${counted(numbers, 'number')} in ${periods.join(', ')}, held because ${held}.`,
    section(
      examples.length < records ? `The first ${examples.length}` : 'Records',
      ['Number', 'Id', 'Start', 'Service', 'Peer', 'File'],
      examples.map(({ number, id, start, service, peer, file }) => [number, id, start, service, peer, file]),
    ),
    dryRun && DRY_RUN,
  );
}

function named(names: readonly string[], count: number): string {
  return names.slice(0, MOST_NAMED).join(', ') + (count > MOST_NAMED ? ` and ${count - MOST_NAMED} more` : '');
}
