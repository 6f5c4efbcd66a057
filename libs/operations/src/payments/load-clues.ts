import { parseDocumentNumber } from '#billing/document-number';
import { INVENTED_SELLER } from '#billing/seller';
import type { Log } from '#event-store/log';
import { accountsIndexed, type Indexed } from '#history/accounts/order-events';
import { ksefRecordsOf } from '#history/books/ksef-events';
import type { SellersConfigured } from '#history/catalog';
import type { DocumentIssued } from '#history/documents/numbering';
import { streams } from '#history/streams';
import type { BankItem } from '#ledger/bank-items';
import { customerNumbersOf, type Clues } from '#ledger/matching';
import { customerNumbersIn, ksefNumbersIn, monthEarlier, phonesIn, TitleReader } from '#ledger/matching/titles';
import { fromCashBook } from '#projections/books/cash';
import { fromReceivables } from '#projections/books/receivables';
import { addPeriods, isPeriod, periodsFrom } from '#values/calendar';
import { distinct } from '#values/collections';
import { toGrosze } from '#values/money';

/** What the log says today of everything that these transactions mention. */
export async function loadClues(log: Log, items: readonly BankItem[]): Promise<Clues> {
  // A customer may go on paying into the account that an old invoice gave.
  const configured = (await log.read<SellersConfigured>(streams.sellers)).flatMap(({ data }) => data.sellers);
  const settings = [INVENTED_SELLER, ...configured];
  const prefixes = distinct(settings.flatMap((seller) => seller.virtualAccountPrefix ?? []));
  const sellers = distinct(settings.map(({ id }) => id));
  const titles = distinct(items.map(({ title }) => title));

  const named = distinct(items.flatMap(({ account }) => account ?? []));
  const opened = await log.readMany(named.map((account) => ({ stream: streams.account(account), through: 1 })));
  const customerNumbers = [
    ...items.flatMap((item) => customerNumbersOf(item, prefixes)),
    ...titles.flatMap(customerNumbersIn),
  ];
  const customers = await holdersOf(log, customerNumbers, streams.customer);
  const payerAccounts = distinct(items.flatMap(({ payerAccount }) => payerAccount ?? []));
  const debtors = await fromReceivables(log, (receivables) => receivables.latestDebtors());
  return {
    virtualAccountPrefixes: prefixes,
    sellers,
    accounts: new Set(named.filter((_, index) => opened[index]?.length)),
    customers: new Map([...customers].flatMap(([number, accounts]) => accounts.map((account) => [number, account]))),
    phones: await holdersOf(log, titles.flatMap(phonesIn), streams.number),
    payers: await fromCashBook(log, (cash) => cash.accountsPaidFrom(payerAccounts)),
    billed: new Map(
      debtors.map(({ account, name, debts }) => [account, { name, debts: debts.map(({ open }) => open) }]),
    ),
    ...(await documentsNear(log, titles, new TitleReader(sellers))),
  };
}

async function holdersOf(
  log: Log,
  keys: readonly string[],
  streamOf: (key: string) => string,
): Promise<Map<string, string[]>> {
  const wanted = distinct(keys);
  const indexes = await log.readMany<Indexed>(wanted.map((key) => ({ stream: streamOf(key) })));
  return new Map(wanted.map((key, index) => [key, accountsIndexed(indexes[index] ?? [])]));
}

/** The whole series of each number in the titles, and the month before, since a slip may lead to any of them. */
async function documentsNear(
  log: Log,
  titles: readonly string[],
  reader: TitleReader,
): Promise<Pick<Clues, 'documents' | 'totals' | 'ksefNumbers'>> {
  const ksefNumbers = await documentsInKsef(log, new Set(titles.flatMap(ksefNumbersIn)));
  const mentioned = titles.flatMap((title) => reader.mentionsIn(title)).map(({ number }) => number);
  const firsts = distinct([...mentioned, ...ksefNumbers.values()].map((number) => number.replace(/\d+$/, '1')));
  const series = [...firsts, ...firsts.map(monthEarlier)].flatMap((number) => parseDocumentNumber(number) ?? []);
  const slices = distinct(series.map(streams.series)).map((stream) => ({ stream }));
  const issues = (await log.readMany<DocumentIssued>(slices)).flat().map(({ data }) => data);
  return {
    documents: new Map(issues.map(({ number, account }) => [number, account])),
    totals: new Map(issues.map(({ number, total }) => [number, toGrosze(total)])),
    ksefNumbers,
  };
}

/** A KSeF number tells its day, and its document is of a period in the year before that. */
async function documentsInKsef(log: Log, wanted: ReadonlySet<string>): Promise<Map<string, string>> {
  const months = distinct([...wanted].map((number) => `${number.slice(11, 15)}-${number.slice(15, 17)}`));
  const periods = months.filter(isPeriod).flatMap((month) => periodsFrom(addPeriods(month, -12), month));
  const records = [...(await ksefRecordsOf(log, periods)).values()].filter(({ ksefNumber }) => wanted.has(ksefNumber));
  return new Map(records.map(({ ksefNumber, number }) => [ksefNumber, number]));
}
