import type { KsefExport } from '#operations/sending/export-ksef';
import type { KsefStatus } from '#operations/sending/ksef/ksef-status';
import type { KsefSending } from '#operations/sending/send-ksef';
import { withHint } from '../hints';
import { printable } from '../output';
import { paragraphs, section } from '../table';

const MOST_ROWS = 20;

export function describeKsefStatus({ sellers, numbered, waiting, late, withdrawn, receiptsOwed }: KsefStatus): string {
  if (sellers.length === 0) return 'KSeF: no seller uses it.';
  const counts = [
    `${numbered} numbered`,
    `${waiting.length} waiting`,
    `${late} late`,
    withdrawn.length > 0 && `${withdrawn.length} withdrawn after a rejection`,
    receiptsOwed.length > 0 && `${receiptsOwed.length} without a receipt (UPO) yet`,
  ];
  const urgent = waiting.toSorted((one, other) => Date.parse(one.deadline) - Date.parse(other.deadline));
  const explained = urgent.filter(({ reason }) => reason !== undefined).slice(0, MOST_ROWS);
  return paragraphs(
    `KSeF: ${counts.filter(Boolean).join(', ')}.`,
    section(
      waiting.length > MOST_ROWS ? `Waiting (the ${MOST_ROWS} most urgent; --json has all)` : 'Waiting',
      ['Document', 'Account', 'Issued', 'Deadline', 'State'],
      urgent
        .slice(0, MOST_ROWS)
        .map((each) => [
          each.number,
          each.account,
          each.issueDate,
          each.deadline,
          each.late ? `${each.state}, LATE` : each.state,
        ]),
    ),
    explained
      .flatMap(({ number, reason, mend }) => [`${number}: ${reason}`, ...(mend ? [`  ${withHint(mend)}`] : [])])
      .map(printable)
      .join('\n'),
  );
}

export function describeKsefSending(sending: KsefSending): string {
  const { dryRun, sent, failures } = sending;
  return paragraphs(
    dryRun
      ? `Dry run: nothing was sent. Documents that would go to KSeF: ${sent.length}. That would leave:`
      : `Sent to KSeF: ${sent.length}.${sent.length > 0 ? ' "grosz print" puts their numbers on the PDFs.' : ''}`,
    failures.map(({ seller, reason }) => printable(`Seller ${seller}: ${reason}`)).join('\n'),
    describeKsefStatus(dryRun ? { ...sending, numbered: sending.numbered + sent.length } : sending),
  );
}

export function describeKsefExport(result: KsefExport): string {
  const { folder, files, failed, consumersLeftOut, withoutCorrectedNumber } = result;
  return paragraphs(
    `${files.length} FA(3) ${files.length === 1 ? 'file is' : 'files are'} in ${printable(folder)}`,
    consumersLeftOut > 0 && `Left out: ${consumersLeftOut} of consumers' documents. --consumers adds them.`,
    withoutCorrectedNumber.length > 0 &&
      `These corrections say that their invoice was issued outside KSeF: ${withoutCorrectedNumber.join(', ')}.\n` +
        'If it was sent, import its KSeF number and export again before you send them.',
    section(
      'Not written',
      ['Number', 'Reason'],
      failed.map(({ number, reason }) => [number, reason]),
    ),
  );
}
