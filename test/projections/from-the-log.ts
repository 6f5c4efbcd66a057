import { assess } from '#billing/owed/assess';
import { firstPeriodOf } from '#billing/reopening';
import { readingsIn } from '#billing/resuming';
import type { Log } from '#event-store/log';
import { currentFacts, openAccountFile } from '#history/accounts/account-file';
import { loadBooks } from '#history/books/load-books';
import { loadCatalog } from '#history/catalog';
import { ageing, withNames } from '#ledger/ageing';
import { revenueByMonth } from '#ledger/revenue';
import { ReportAgeing, ReportAgeingHandler } from '#operations/finance/report-ageing';
import { ExportUsage, ExportUsageHandler } from '#operations/usage/export-usage';
import { namesOf } from '#projections/directory/account-entries';
import { compareText, distinct } from '#values/collections';
import { finance } from '../support/finance';
import { all } from '../support/grosz';

const usageRows = async (log: Log, filter = {}) =>
  all(await new ExportUsageHandler(log).execute(new ExportUsage(filter)));

/** Each answer from a projection against the pure functions over the whole log. */
export async function expectAnswersOfTheLog(log: Log, periods: string[], days: string[]) {
  const { documents, payments, bankItems, closedThrough } = await loadBooks(log);
  const desk = finance(log);
  const sellers = distinct(documents.flatMap(({ seller }) => [seller.id, seller.nip]));
  const names = await namesOf(log, distinct(payments.map(({ account }) => account)));
  for (const asOf of days) {
    for (const seller of [undefined, ...sellers]) {
      expect(await new ReportAgeingHandler(log).execute(new ReportAgeing({ asOf, seller }))).toEqual(
        withNames(ageing(documents, payments, asOf, seller), names),
      );
    }
  }
  expect(await desk.revenue()).toEqual(revenueByMonth(documents, closedThrough));
  expect((await desk.payments()).map(({ reason, suggestions, ...item }) => item)).toEqual(
    bankItems.toSorted((a, b) => compareText(a.date, b.date)),
  );

  // Without a period, these two read the whole log.
  const journal = await desk.journal();
  const rows = await usageRows(log);
  expect(await usageRows(log, { status: 'held' })).toEqual(rows.filter(({ status }) => status === 'held'));
  for (const period of periods) {
    expect(await desk.journal({ period })).toEqual(journal.filter((entry) => entry.period === period));
    expect(await usageRows(log, { period })).toEqual(rows.filter((row) => row.period === period));
  }
}

/** Allowances, balances and alerts, by rating an account's whole life. */
export async function readingsFromScratch(log: Log, account: string, through: string) {
  const file = await openAccountFile(log, account);
  const from = firstPeriodOf(file.orders) ?? through;
  const { facts } = await currentFacts(log, file, await loadCatalog(log), { from, through });
  const issued = file.history.flatMap(({ documents }) => documents);
  return readingsIn(assess({ ...facts, issued }, from, through));
}
