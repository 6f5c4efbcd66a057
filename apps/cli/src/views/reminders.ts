import type { Measure } from '#history/reminders/reminder-events';
import type { NoticeList } from '#operations/reminders/list-notices';
import type { Reminded } from '#operations/reminders/remind';
import type { NoticeTakenBack } from '#operations/reminders/withdraw-notice';
import { printable } from '../output';
import { paragraphs, section } from '../table';
import { DRY_RUN } from './wording';

export function describeNotices({ notices, measures }: NoticeList): string {
  if (notices.length + measures.length === 0) return 'There are no notices.';
  return paragraphs(
    section(
      'Notices',
      ['Number', 'Date', 'Account', 'Step', 'Amount', 'Pay by', ''],
      notices.map(({ number, date, account, step, amount, payBy, withdrawn }) => [
        ...[number, date, account, step, amount, payBy],
        withdrawn === undefined ? '' : `withdrawn: ${withdrawn}`,
      ]),
    ),
    describeMeasures(measures),
  );
}

export function describeReminded(result: Reminded): string {
  const { asOf, dryRun, notices, measures, folder } = result;
  if (notices.length + measures.length === 0) return `Nothing is due as of ${asOf}.`;
  return paragraphs(
    describeNotices(result),
    folder !== undefined && `The PDFs are in ${printable(folder)}`,
    dryRun && DRY_RUN,
  );
}

export function describeNoticeTakenBack({ dryRun, notice, measures }: NoticeTakenBack): string {
  return paragraphs(
    printable(`${notice.number} to account ${notice.account} ${dryRun ? 'would be' : 'is'} withdrawn.`),
    describeMeasures(measures),
    dryRun && DRY_RUN,
  );
}

function describeMeasures(measures: readonly Measure[]): string {
  return section(
    'For the network',
    ['Action', 'Date', 'Account', 'Numbers and services'],
    measures.map(({ action, date, account, numbers, services }) => [
      action,
      date,
      account,
      [...numbers, ...services].join(', '),
    ]),
  );
}
