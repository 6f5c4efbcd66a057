import { taxed, type VatInvoice } from '#ledger/vat-register';
import { sumOf } from '#values/collections';
import { type Grosze, toGrosze, toMoney } from '#values/money';
import { field, group, type XmlChild } from './xml';

const FIRST_DUE_DATE = '2016-07-01';
const BANK_TRANSFER = 6;

/** What stands between the invoice's own total and the amount to pay. */
export function settlement(invoice: VatInvoice): XmlChild {
  const gross = toGrosze(taxed([invoice]).gross);
  const items: [string, Grosze][] = [['Pozycje niepodlegające VAT', toGrosze(invoice.total) - gross]];
  if (invoice.kind === 'invoice') {
    const { previous, payments, otherDocuments } = invoice.balance;
    items.push(
      ['Poprzednie saldo', toGrosze(previous)],
      ['Wpłaty', -toGrosze(payments)],
      ['Korekty i noty obciążeniowe', toGrosze(otherDocuments)],
    );
  }
  if (items.every(([, amount]) => amount === 0)) return undefined;

  const side = (name: string, sumName: string, sign: 1 | -1): XmlChild[] => {
    const own = items.map(([reason, amount]) => ({ reason, amount: sign * amount })).filter(({ amount }) => amount > 0);
    return [
      ...own.map(({ reason, amount }) => group(name, [field('Kwota', toMoney(amount)), field('Powod', reason)])),
      own.length > 0 && field(sumName, toMoney(sumOf(own, ({ amount }) => amount))),
    ];
  };
  const toPay = gross + sumOf(items, ([, amount]) => amount);
  return group('Rozliczenie', [
    ...side('Obciazenia', 'SumaObciazen', 1),
    ...side('Odliczenia', 'SumaOdliczen', -1),
    field(toPay < 0 ? 'DoRozliczenia' : 'DoZaplaty', toMoney(Math.abs(toPay))),
  ]);
}

export function paymentTerms(invoice: VatInvoice): XmlChild {
  const { dueDate, bankAccount } = invoice;
  if (toGrosze(invoice.kind === 'invoice' ? invoice.balance.toPay : invoice.total) <= 0) return undefined;
  return group('Platnosc', [
    dueDate >= FIRST_DUE_DATE && group('TerminPlatnosci', [field('Termin', dueDate)]),
    field('FormaPlatnosci', BANK_TRANSFER),
    group('RachunekBankowy', [field('NrRB', bankAccount)]),
  ]);
}
