import type { AgedAmounts, Ageing } from '#ledger/ageing';
import type { Relief } from '#ledger/bad-debts';
import type { MonthlyRevenue } from '#ledger/revenue';
import type { TopUpsReport, TopUpsRow } from '#ledger/top-ups';
import type { StatementOfAccount } from '#operations/finance/show-statement';
import { printable } from '../output';
import { type Cell, paragraphs, section } from '../table';
import { clipped } from './wording';

export function describeStatement({
  account,
  asOf,
  rows,
  debts,
  balance,
  sellers,
  topUps = [],
}: StatementOfAccount): string {
  const standing = balance.startsWith('-') ? `has overpaid ${balance.slice(1)}` : `owes ${balance}`;
  return paragraphs(
    printable(`Account ${account} ${standing} as of ${asOf}.`),
    sellers.length > 1 &&
      section(
        'With each seller',
        ['Seller', 'NIP', 'Balance'],
        sellers.map((each) => [each.seller, each.nip, each.balance]),
      ),
    section(
      'Documents and payments',
      ['Date', 'Kind', 'Number', 'Reference', 'Amount', 'Balance'],
      rows.map((row) => [row.date, row.kind, row.id, clipped(row.reference), row.amount, row.balance]),
    ),
    section(
      'Still open',
      ['Number', 'Due', 'Amount', 'Open', 'Days overdue'],
      debts
        .filter(({ open }) => open !== '0.00')
        .map(({ number, dueDate, amount, open, daysOverdue }) => [number, dueDate, amount, open, daysOverdue]),
    ),
    describeCards(topUps),
  );
}

function describeCards(cards: readonly TopUpsRow[]): string {
  return section(
    'Top-ups left on ended cards',
    ['Account', 'Card', 'Ended', 'Amount', 'Refunded', 'Left', 'Claim by'],
    cards.map(({ account, card, endedOn, amount, refunded, left, until, lapsed }) => [
      ...[account, card, endedOn, amount, refunded, left],
      lapsed ? `${until} (lapsed)` : until,
    ]),
  );
}

export function describeTopUps({ asOf, cards, claimable, dueToUke }: TopUpsReport): string {
  return paragraphs(
    `Consumers can still claim ${claimable} as of ${asOf}.`,
    describeCards(cards),
    section(
      'Due to UKE',
      ['Seller', 'Lapsed in', 'Cards', 'Gross', 'VAT', 'To pay', 'By'],
      dueToUke.map((due) => [due.seller, String(due.year), due.cards, due.gross, due.vat, due.net, due.payBy]),
    ),
  );
}

export function describeAgeing({ asOf, accounts, total }: Ageing): string {
  const cells = (row: AgedAmounts): Cell[] => [
    ...[row.notDue, row.days1to30, row.days31to60, row.days61to90, row.over90],
    ...[row.overpaid, row.balance],
  ];
  const pursuit = ({ step = '', badDebtRelief: relief }: { step?: string; badDebtRelief?: Relief }): Cell[] => [
    step,
    relief ? `${relief.vat}${relief.needsProof ? ', with proof' : ''}` : '',
  ];
  return section(
    `Receivables as of ${asOf}, by days overdue`,
    ['Account', 'Name', 'Not due', '1–30', '31–60', '61–90', 'Over 90', 'Overpaid', 'Balance', 'Step', 'VAT relief'],
    [
      ...accounts.map((row) => [row.account, clipped(row.name), ...cells(row), ...pursuit(row)]),
      ['Total', '', ...cells(total), '', ''],
    ],
  );
}

export function describeRevenue({ months }: { months: readonly MonthlyRevenue[] }): string {
  if (months.length === 0) return 'Nothing has been billed yet.';
  return section(
    'Net revenue by month of service',
    ['Month', 'Subscriptions', 'Discounts', 'Fees', 'Usage', 'Credits', 'Penalties', 'Interest', 'Forfeited', 'Total'],
    months.map((month) => [
      month.deferred ? `${month.period} (deferred)` : month.period,
      ...[month.subscription, month.discount, month.fee, month.usage, month.credit],
      ...[month.penalty, month.interest, month.forfeiture, month.total],
    ]),
  );
}
