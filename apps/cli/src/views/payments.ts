import type { BankItem } from '#ledger/bank-items';
import type { ListedPayment } from '#operations/payments/list-payments';
import { printable } from '../output';
import { paragraphs, section, table } from '../table';
import { clipped } from './wording';

export function describePayments({ payments }: { payments: readonly ListedPayment[] }): string {
  if (payments.length === 0) return 'There is no such bank transaction.';
  return paragraphs(
    table(
      ['Id', 'Date', 'Amount', 'Payer', 'Title', 'Went to'],
      payments.map((each) => [each.id, each.date, each.amount, clipped(each.payer), clipped(each.title), fateOf(each)]),
    ),
    section(
      'Suggestions',
      ['Id', 'Account', 'Score', 'Evidence'],
      payments.flatMap(({ id, suggestions = [] }) =>
        suggestions.map(({ account, score, evidence }) => [id, account, score, evidence.join(', ')]),
      ),
    ),
  );
}

function fateOf({ status, assignedTo, parts = [], unassigned, reason, vatMove }: ListedPayment): string {
  if (assignedTo !== undefined) return `account ${assignedTo}`;
  if (status === 'other') return vatMove ? "the seller's VAT account" : "no customer's";
  const places = parts.map(({ account, amount }) => `${amount} on ${account}`);
  const suspense = `${unassigned === undefined ? '' : `${unassigned} in `}suspense: ${reason}`;
  return [...places, ...(status === 'suspense' ? [suspense] : [])].join(', ');
}

export function describePlacing({ amount, date, assignedTo, order, parts }: BankItem, dryRun = false): string {
  const verb = dryRun ? 'would be' : 'is now';
  return (parts ?? [{ account: assignedTo, amount, order }])
    .map((part) => printable(`${part.amount} of ${date} ${verb} on account ${part.account}, as order ${part.order}.`))
    .join('\n');
}
