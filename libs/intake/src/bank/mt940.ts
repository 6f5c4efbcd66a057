import { isJustTheVat } from '#ledger/bank-transaction';
import { parseDate } from '#values/calendar';
import { distinct, sumOf } from '#values/collections';
import { type Grosze, parseMoney, toGrosze, toMoney } from '#values/money';
import {
  BadStatement,
  BANK_LIMITS,
  type BankRow,
  checkBalances,
  Identities,
  rejectedWhole,
  tidy,
  type Unidentified,
} from './bank-file';
import { accountsIn, parseDetails, type Reading } from './mt940-details';
import { hasVatMoveCode } from './split-payment';

interface Field {
  readonly tag: string;
  readonly line: number;
  readonly lines: string[];
}

interface Statement {
  readonly bankAccount: string | undefined;
  readonly opening: Grosze;
  readonly closing: Grosze;
  readonly rows: readonly { readonly line: number; readonly row: Unidentified }[];
}

const TAG = /^:(\d\d|NS)[A-Z]?:/;
const BALANCE = /^([CD])\d{6}([A-Z]{3})([\d,.]+)$/;
const STATEMENT_LINE = /^(\d\d)(\d\d)(\d\d)(?:\d{4}| {4})?(R?[CD])[A-Z]?([\d,.]+)(?:[A-Z].{3}(.*?)(?:\/\/(.*))?)?$/;

export function isMt940(text: string): boolean {
  return /^:(25|60[FM]|61):/m.test(text);
}

/** A statement is taken whole or not at all: its rows must lead from its opening balance to its closing one. */
export function readMt940(text: string, reading?: Reading): BankRow[] {
  let previous: Statement | undefined;
  let identities = new Identities();
  return statementsIn(fieldsOf(text)).flatMap((fields): BankRow[] => {
    try {
      const statement = parseStatement(fields, reading);
      if (!continues(statement, previous)) identities = new Identities();
      previous = statement;
      return statement.rows.map(({ line, row }) => ({ line, transaction: identities.identify(row) }));
    } catch (error) {
      if (!(error instanceof BadStatement)) throw error;
      const name = fields.find(({ tag }) => tag === '28') ?? fields[0];
      return [rejectedWhole(error.line, name?.lines[0] ?? '', error.message)];
    }
  });
}

/** A further page of the same rows, and not a statement that shows some of them again. */
function continues(statement: Statement, previous: Statement | undefined): boolean {
  if (!previous || previous.opening === previous.closing) return false;
  return statement.bankAccount === previous.bankAccount && statement.opening === previous.closing;
}

function fieldsOf(text: string): Field[] {
  const fields: Field[] = [];
  text.split(/\r\n|\r|\n/).forEach((raw, index) => {
    // Banks frame a message in control bytes or in SWIFT's blocks.
    const line = raw.replace(/\p{Cc}/gu, '').replace(/^\{1:.*\{4:/, '');
    const [tagged, tag] = TAG.exec(line) ?? [];
    if (tagged && tag) fields.push({ tag, line: index + 1, lines: [line.slice(tagged.length)] });
    else if (line !== '') fields.at(-1)?.lines.push(line);
  });
  return fields;
}

function statementsIn(fields: readonly Field[]): Field[][] {
  const statements: Field[][] = [];
  let ended = true;
  for (const field of fields) {
    if (statements.length === 0 || field.tag === '20' || (ended && ['25', '28', '60', '61'].includes(field.tag))) {
      statements.push([]);
      ended = false;
    }
    statements.at(-1)?.push(field);
    ended ||= field.tag === '62';
  }
  return statements;
}

function parseStatement(fields: readonly Field[], reading: Reading): Statement {
  const required = (tag: string, name: string): Field => {
    const field = fields.find((each) => each.tag === tag);
    if (!field) throw new BadStatement(fields[0]?.line ?? 1, `the ${name} balance (:${tag}F:) is missing`);
    return field;
  };
  const closingField = required('62', 'closing');
  const opening = balanceIn(required('60', 'opening'));
  const closing = balanceIn(closingField);
  const accountText = fields.find(({ tag }) => tag === '25')?.lines[0] ?? '';
  const bankAccount = accountsIn(accountText)[0] ?? (tidy(accountText) || undefined);

  const entries: { field: Field; details: string[] }[] = [];
  for (const field of fields.slice(0, fields.indexOf(closingField))) {
    if (field.tag === '61') entries.push({ field, details: [] });
    const details = entries.at(-1)?.details ?? [];
    if (sumOf([...details, ...field.lines], ({ length }) => length + 1) > BANK_LIMITS.detailCharacters) {
      throw new BadStatement(field.line, `a row is over the limit of ${BANK_LIMITS.detailCharacters} characters`);
    }
    // ING gives the transaction's code a :86: of its own.
    if (field.tag === '86') details.push(...field.lines);
  }
  const rows = entries.map(({ field, details }) => ({
    line: field.line,
    row: parseRow(field, details, bankAccount, reading),
  }));
  const moved = sumOf(rows, ({ row }) => toGrosze(row.amount));
  // One dialect marks its positive balances D.
  const areMarksWrong = opening <= 0 && closing <= 0 && -opening + moved === -closing;
  if (!areMarksWrong) checkBalances(closingField.line, opening, moved, closing);
  return { bankAccount, opening, closing, rows: rows.filter(({ row }) => toGrosze(row.amount) !== 0) };
}

function balanceIn({ line, lines: [text = ''] }: Field): Grosze {
  const [, mark, currency, digits = ''] = BALANCE.exec(text.trim()) ?? [];
  const amount = amountIn(digits);
  if (amount === undefined) throw new BadStatement(line, `"${tidy(text)}" is not a balance such as C260301PLN100,00`);
  if (currency !== 'PLN') throw new BadStatement(line, `the account is in ${currency}, not PLN`);
  return mark === 'D' ? -amount : amount;
}

function amountIn(digits: string): Grosze | undefined {
  const money = parseMoney(digits.replace(/^0+(?=\d)|[,.]$/g, '').replace(',', '.'));
  return money === undefined ? undefined : toGrosze(money);
}

function parseRow(
  { line, lines }: Field,
  detailLines: string[],
  bankAccount: string | undefined,
  reading: Reading,
): Unidentified {
  const [text = '', ...supplement] = lines;
  const [, year, month, day, mark = '', digits = '', own, banks] = STATEMENT_LINE.exec(text.trim()) ?? [];
  const date = `20${year}-${month}-${day}`;
  const amount = amountIn(digits);
  if (amount === undefined || parseDate(date) === undefined) {
    throw new BadStatement(line, `"${tidy(text)}" is not a row such as 2603020302C61,50NTRFNONREF`);
  }
  const details = parseDetails(detailLines, reading);
  const row = {
    date,
    amount: toMoney(mark === 'C' || mark === 'RD' ? amount : -amount),
    reversal: mark.startsWith('R'),
    bankAccount,
    ...details,
    bankReference: details.bankReference ?? [banks, own].map((each) => tidy(each ?? '')).find(isLastingReference),
    mentionedAccounts: distinct([...accountsIn([own, ...supplement].join(';')), ...details.mentionedAccounts]),
  };
  return hasVatMoveCode(detailLines.join('')) && isJustTheVat(row) ? { ...row, vatMove: true } : row;
}

/** A small number is only the row's place in this statement, and another statement would give it another. */
function isLastingReference(reference: string): boolean {
  return !/^(NON?REF|0*\d{0,4})$/i.test(reference);
}
