import type { Document, VatTotal } from '#billing/document';
import { negated, sumMoney, toGrosze } from '#values/money';
import { Ratio } from '#values/ratio';
import type { Basis } from '#values/vat';

/** How a document gets from its lines to its total, in sentences. */
export function totalsWorking(document: Document): string[] {
  const { basis, lines, vatTotals, net, vat, total } = document;
  const working = vatTotals.map((own) => {
    const original =
      document.kind === 'correction' && document.original.vatTotals.find(({ rate }) => rate === own.rate);
    if (!original) return `The lines at ${own.rate}% come to ${own[basis]} ${basis}. VAT is ${vatWorking(own, basis)}.`;
    const corrected = {
      ...own,
      net: sumMoney([original.net, own.net]),
      gross: sumMoney([original.gross, own.gross]),
      vat: sumMoney([original.vat, own.vat]),
    };
    return `The corrected document's lines at ${own.rate}% go from ${original[basis]} to ${corrected[basis]} ${basis}. Its VAT is now ${vatWorking(corrected, basis)}; less the ${original.vat} billed, ${own.vat}.`;
  });
  if (lines.some(({ vatRate }) => vatRate === null)) working.push('Penalties and interest are outside VAT.');
  working.push(`${net} net + ${vat} VAT = ${total}.`);

  if (document.kind === 'invoice') {
    const { previous, payments, otherDocuments, toPay } = document.balance;
    working.push(
      `To pay: ${previous} from before − ${payments} paid + ${otherDocuments} of corrections and notes + ${total} = ${toPay}.`,
    );
  }
  if (document.kind === 'statement') {
    const movements = document.movements.map(
      ({ kind, date, amount }) =>
        ` ${amount.startsWith('-') ? `− ${negated(amount)}` : `+ ${amount}`} (${kind}, ${date})`,
    );
    working.push(
      `The balance: ${document.openingBalance}${movements.join('')} − ${total} spent = ${document.closingBalance}.`,
    );
  }
  return working;
}

function vatWorking(totals: VatTotal, basis: Basis): string {
  const divisor = basis === 'net' ? 100 : 100 + totals.rate;
  const exact = Ratio.of(toGrosze(totals[basis]) * totals.rate, divisor * 100).toText(2);
  return `${totals[basis]} × ${totals.rate} / ${divisor} = ${exact}${exact === totals.vat ? '' : `, rounded half up to ${totals.vat}`}`;
}
