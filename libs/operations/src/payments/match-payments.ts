import type { Log } from '#event-store/log';
import type { BankItem } from '#ledger/bank-items';
import { type Match, matchSuspense } from '#ledger/matching';
import { fromCashBook } from '#projections/books/cash';
import { NotFound, Refusal } from '#values/refusal';
import { loadClues } from './load-clues';

/** Whose each transaction in suspense is, by today's accounts and documents. `items` are those `toMatch`. */
export async function matchesFor(log: Log, items: readonly BankItem[]): Promise<Map<BankItem, Match>> {
  if (!items.some(({ status }) => status === 'suspense')) return new Map();
  return matchSuspense(items, await loadClues(log, items));
}

export async function findTransaction(log: Log, id: string): Promise<BankItem> {
  const [item, ...others] = await fromCashBook(log, (cash) => cash.named(id));
  if (!item) throw new NotFound(`There is no bank transaction ${id}.`);
  if (others.length > 0) throw new Refusal(`Several transactions have the reference ${id}. Name one by its id.`);
  return item;
}

export function placedAlready(id: string, { assignedTo, order, parts }: BankItem): Refusal {
  if (!parts)
    return new Refusal(`${id} is on account ${assignedTo} already. To take it off, revoke the order ${order}.`);
  const places = parts.map((part) => `${part.amount} on account ${part.account} (order ${part.order})`);
  return new Refusal(`${id} has ${places.join(', ')} already. To take a part off, revoke its order.`);
}
