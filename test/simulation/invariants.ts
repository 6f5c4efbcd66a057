import type { Document } from '#billing/document';
import { assess } from '#billing/owed/assess';
import { isInterest } from '#billing/owed/interest-charges';
import { MemoryStore } from '#event-store/memory-store';
import { currentFacts, openAccountFile } from '#operations/accounts/account-file';
import { loadCatalog } from '#operations/catalog';
import { allAccounts } from '#operations/orders/order-events';
import { usageOf } from '#operations/usage/usage-events';
import { groupBy, sumOf } from '#values/collections';
import { toGrosze } from '#values/money';
import type { Grosz, Year } from './year';

const groszeOf = (entries: readonly { amount: string }[]) => sumOf(entries, ({ amount }) => toGrosze(amount));

/** By account, tariff, service period and rate. Interest is left out: it depends on when things were billed. */
function sums(bills: readonly Pick<Document, 'account' | 'tariff' | 'lines'>[]) {
  const totals: Record<string, number> = {};
  for (const { account, tariff, lines } of bills) {
    for (const line of lines.filter((each) => !isInterest(each))) {
      const key = `${account} ${tariff} ${line.servicePeriod} ${line.vatRate}`;
      totals[key] = (totals[key] ?? 0) + toGrosze(line.amount);
    }
  }
  return Object.fromEntries(Object.entries(totals).filter(([, total]) => total !== 0));
}

/** Each card's statements, oldest first. */
function statementsByCard(documents: readonly Document[]) {
  return groupBy(
    documents.filter((document) => document.kind === 'statement'),
    ({ subscription }) => subscription,
  );
}

function balances(documents: readonly Document[]) {
  const last = [...statementsByCard(documents)].map(([card, statements]) => [card, statements.at(-1).closingBalance]);
  return Object.fromEntries(last.filter(([, balance]) => balance !== '0.00'));
}

export async function billedIsWhatIsOwed({ log }: Grosz, { periods }: Year, documents: Document[]) {
  const [from, through, catalog] = [periods[0], periods.at(-1), await loadCatalog(log)];
  const owed = [];
  for (const account of await allAccounts(log)) {
    const { facts } = await currentFacts(log, await openAccountFile(log, account), catalog, { from, through });
    owed.push(...assess(facts, from, through).charges.map(({ tariff, line }) => ({ account, tariff, lines: [line] })));
  }
  expect(sums(documents)).toEqual(sums(owed));
}

/** A second store gets the final orders, usage and tariffs, and closes each period once with nothing going wrong. */
export async function hindsightBillsTheSame(year: Year, documents: Document[]) {
  const store = new MemoryStore();
  for await (const page of year.store.readAll()) {
    for (const event of page.filter(({ stream }) => /^(order|account|number|customer|usage|tariffs)/.test(stream))) {
      await store.append([{ stream: event.stream, expectedRevision: event.revision - 1, events: [event] }]);
    }
  }
  const calm = year.on(store);
  await calm.close(`${year.periods[0]}..${year.periods.at(-1)}`);
  const expected = await calm.documents();
  expect(sums(documents)).toEqual(sums(expected));
  expect(balances(documents)).toEqual(balances(expected));
}

function withCorrections(documents: readonly Document[]) {
  return documents
    .filter(({ kind }) => kind === 'invoice' || kind === 'debit-note')
    .map((original) => [
      original,
      ...documents.filter((each) => 'corrects' in each && each.corrects === original.number),
    ]);
}

export function vatIsThatOfTheCorrectedWhole(documents: Document[]) {
  for (const family of withCorrections(documents)) {
    const [{ number, basis }] = family;
    const lines = family.flatMap((document) => document.lines);
    const vat = sumOf(
      groupBy(lines, ({ vatRate }) => vatRate ?? 0),
      ([rate, own]) => {
        const [amount, divisor] = [groszeOf(own), basis === 'net' ? 100 : 100 + rate];
        return Math.sign(amount) * Math.floor((2 * Math.abs(amount) * rate + divisor) / (2 * divisor));
      },
    );
    const total = (field: 'vat' | 'total') => sumOf(family, (document) => toGrosze(document[field]));
    expect({ number, vat: total('vat'), total: total('total') }).toEqual({
      number,
      vat,
      total: groszeOf(lines) + (basis === 'net' ? vat : 0),
    });
  }
}

/** Only a credit may take a document below zero. */
export function noneIsCorrectedBelowZero(documents: Document[]) {
  const overdrawn = withCorrections(documents).filter(
    (family) =>
      family.length > 1 && groszeOf(family.flatMap(({ lines }) => lines).filter(({ kind }) => kind !== 'credit')) < 0,
  );
  expect(
    overdrawn.map((family) =>
      family.map(({ number, lines }) => [
        number,
        ...lines.map((line) => `${line.servicePeriod} ${line.key} ${line.amount}`),
      ]),
    ),
  ).toEqual([]);
}

export function numbersRunWithoutGaps(documents: Document[]) {
  for (const [series, own] of groupBy(documents, ({ number }) => number.replace(/\d+$/, ''))) {
    expect(own.map(({ number }) => number)).toEqual(own.map((_, index) => `${series}${index + 1}`));
  }
  const invoices = documents.filter(({ kind }) => kind === 'invoice');
  expect(new Set(invoices.map(({ account, tariff, period }) => `${account} ${tariff} ${period}`)).size).toBe(
    invoices.length,
  );
}

export function statementsChain(documents: Document[]) {
  for (const statements of statementsByCard(documents).values()) {
    let balance = 0;
    for (const { number, openingBalance, closingBalance, movements, total } of statements) {
      const opening = balance;
      balance += groszeOf(movements) - toGrosze(total);
      expect([number, toGrosze(openingBalance), toGrosze(closingBalance)]).toEqual([number, opening, balance]);
    }
  }
}

/** The audit replays them all. `replay` also traces every later event, which is slow, so it gets one in five. */
export async function documentsReplayAndExplain({ replay, explain }: Grosz, documents: Document[]) {
  for (const [index, { number, lines }] of documents.entries()) {
    if (index % 5 === 0) expect(await replay(number)).toMatchObject({ number, identical: true });
    const explained = (await explain(number)).lines.filter(({ working }) => working.length > 0);
    expect([number, explained.map(({ amount }) => amount)]).toEqual([number, lines.map(({ amount }) => amount)]);
  }
}

export async function nothingAcknowledgedIsLostOrDoubled({ log }: Grosz, { acknowledged }: Year) {
  const [orders, records] = [[], []];
  for (const account of await allAccounts(log)) {
    orders.push(...(await openAccountFile(log, account)).orders.map(({ id }) => ({ id, account })));
  }
  for (const { stream } of await log.heads({ prefix: 'usage-' })) {
    const { live, voided } = usageOf(stream.slice(-9), await log.read(stream));
    records.push(...live.map(({ id }) => id), ...voided.map(({ record }) => record.id));
  }
  expect([...acknowledged.orders].filter((id) => !orders.some((order) => order.id === id))).toEqual([]);
  expect([...acknowledged.records].filter((id) => !records.includes(id))).toEqual([]);
  expect(new Set(orders.map(({ id, account }) => `${id} ${account}`)).size).toBe(orders.length);
  expect(new Set(records).size).toBe(records.length);
}
