import type { Document } from '#billing/document';
import { transferTitle } from '#ledger/ksef-number';
import { formatZloty, type Money, toGrosze } from '#values/money';
import { type Block, gap, sideBySide, stacked, text } from './blocks';
import { fact, type Fact, panel } from './letterhead';
import { formatBankAccount, formatDate } from './polish';
import { qrCode } from './qr-code';
import { BODY, type Span, STYLE } from './theme';

/** `number` is the transfer's title. */
type Payable = Pick<Document<'invoice'>, 'seller' | 'bankAccount' | 'number' | 'dueDate'>;

const CODE_SIDE = 88;
const FIGURE: Span = { x: BODY.x + 14, width: 190 };
const DETAILS: Span = { x: BODY.x + 212, width: 195 };
const LARGEST_AMOUNT_IN_CODE = 999_999;

/** The text of a transfer's QR code, as the Polish Bank Association (ZBP) recommends it. */
function transferCode({ seller, bankAccount, number }: Payable, amount: Money): string {
  // The field holds six digits. Zeros leave a larger amount for the payer to type.
  const grosze = toGrosze(amount) <= LARGEST_AMOUNT_IN_CODE ? toGrosze(amount) : 0;
  const fields = [seller.nip, 'PL', bankAccount, String(grosze).padStart(6, '0')];
  return [...fields, plain(seller.name, 20), plain(number, 32), '', '', ''].join('|');
}

/** Without accents, which not every bank's reader decodes, and without the separator. */
function plain(content: string, length: number): string {
  const unaccented = content.normalize('NFD').replaceAll('ł', 'l').replaceAll('Ł', 'L');
  return unaccented
    .replace(/[^\w ,./-]/g, '')
    .slice(0, length)
    .trim();
}

/** How much to pay, by when and where to. */
export function paymentPanel(document: Payable, amount: Money, ksefNumber?: string): Block {
  const typed = toGrosze(amount) > LARGEST_AMOUNT_IN_CODE ? ' i wpisz kwotę' : '';
  // The code's title holds 32 characters, and a KSeF number has 35.
  const added = ksefNumber === undefined ? [] : [text('Dopisz w tytule numer KSeF.', STYLE.note, DETAILS)];
  const content = sideBySide([
    stacked([
      gap(8),
      figure('Do zapłaty', amount),
      gap(4),
      text(`Termin płatności: ${formatDate(document.dueDate)}`, STYLE.strong, FIGURE),
    ]),
    stacked([
      gap(8),
      fact(['Przelew na rachunek', formatBankAccount(document.bankAccount)], DETAILS),
      gap(6),
      fact(['Tytuł przelewu', transferTitle(document.number, ksefNumber)], DETAILS),
      gap(8),
      text(`Zeskanuj kod w aplikacji banku${typed}.`, STYLE.note, DETAILS),
      ...added,
    ]),
    qrCode(transferCode(document, amount), BODY.x + BODY.width - CODE_SIDE - 6, CODE_SIDE),
  ]);
  return stacked([gap(12), panel(content, 6)]);
}

/** The same place on the page, when there is nothing to pay. */
export function figurePanel(label: string, amount: Money, facts: readonly Fact[]): Block {
  const details = facts.flatMap((one, index) => [gap(index === 0 ? 0 : 5), fact(one, { ...DETAILS, width: 285 })]);
  return stacked([gap(12), panel(sideBySide([figure(label, amount), stacked(details)]), 12)]);
}

function figure(label: string, amount: Money): Block {
  return stacked([text(label, STYLE.lead, FIGURE), text(formatZloty(amount), STYLE.figure, FIGURE)]);
}
