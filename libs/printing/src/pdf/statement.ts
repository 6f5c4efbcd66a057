import type { Document } from '#billing/document';
import { formatZloty, negated, sumMoney } from '#values/money';
import { allowancesTable } from './allowances';
import { type Block, gap, heading, paragraph } from './blocks';
import { AMOUNT, type Entry, linesTable, reckoning } from './charges';
import { figurePanel } from './payment';
import { formatDate } from './polish';
import { Table } from './table';
import { BODY, STYLE } from './theme';

const MOVEMENTS = new Table([{ title: 'Data', width: 60 }, { title: 'Operacja' }, { title: 'Kwota', ...AMOUNT }]);

export function statementBody(statement: Document<'statement'>): Block[] {
  const { movements, closingBalance } = statement;
  const moved = sumMoney(movements.map(({ amount }) => amount));
  const entries: Entry[] = [
    ['Saldo początkowe', statement.openingBalance],
    ['Doładowania i inne operacje', moved],
    ['Usługi i opłaty', negated(statement.total)],
  ];
  const rows = movements.map(({ date, description, amount }) => [formatDate(date), description, formatZloty(amount)]);
  return [
    figurePanel('Saldo na koniec okresu', closingBalance, [
      ['Połączenia wychodzące ważne do', formatDate(statement.outgoingUntil)],
      ['Połączenia przychodzące ważne do', formatDate(statement.incomingUntil)],
    ]),
    ...reckoning('Rozliczenie konta', entries, ['Saldo końcowe', closingBalance], BODY),
    ...(rows.length === 0
      ? []
      : [heading('Doładowania i inne operacje'), ...MOVEMENTS.of(rows, ['', 'Razem', formatZloty(moved)])]),
    ...linesTable('Usługi i opłaty', statement.lines, statement.basis),
    ...allowancesTable(statement.allowances),
    gap(10),
    ...paragraph('Zestawienie ma charakter informacyjny: nie jest fakturą VAT i nie wymaga wpłaty.', STYLE.note),
  ];
}
