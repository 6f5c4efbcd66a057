import type { AccountDifference } from '#operations/closing/trial-summary';
import type { TariffTrial } from '#operations/closing/try-tariffs';
import { paragraphs, section } from '../table';

export function describeTrial(trial: TariffTrial): string {
  const { period, drafts, accounts, actual, supposed, difference, heldRecords, plans, spread, unbillable } = trial;
  const tried = drafts.map(({ tariff, validFrom, triedFrom }) =>
    validFrom === triedFrom ? `${tariff} from ${validFrom}` : `${tariff} from ${triedFrom} (it is dated ${validFrom})`,
  );
  return paragraphs(
    `The services of ${period}, with ${tried.join(', ')}: ${supposed.total} in place of ${actual.total}, a change of ${difference}.`,
    section(
      'By plan',
      ['Plan', 'Accounts', 'Net now', 'Net supposed', 'Total now', 'Total supposed', 'Change'],
      [...plans, { plan: 'All', accounts, actual, supposed, difference }].map((row) => [
        row.plan,
        row.accounts,
        row.actual.net,
        row.supposed.net,
        row.actual.total,
        row.supposed.total,
        row.difference,
      ]),
    ),
    section(
      "How each account's total changes",
      ['From', 'To', 'Accounts', 'Together'],
      spread.map((band) => [band.from, band.to, band.accounts, band.difference]),
    ),
    accountsSection('Who gains most', trial.gainMost),
    accountsSection('Who loses most', trial.loseMost),
    heldRecords.actual !== heldRecords.supposed &&
      `Held records, which are not billed: ${heldRecords.supposed} in place of ${heldRecords.actual}.`,
    section(
      'Left out, because they could not be billed',
      ['Account', 'Reason'],
      unbillable.map(({ account, reason }) => [account, reason]),
    ),
  );
}

function accountsSection(title: string, changes: readonly AccountDifference[]): string {
  return section(
    title,
    ['Account', 'Now', 'Supposed', 'Change'],
    changes.map(({ account, actual, supposed, difference }) => [account, actual, supposed, difference]),
  );
}
