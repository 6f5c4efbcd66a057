import type { Draft } from '#billing/document';
import { catalogue } from '../language/catalogue';

type FieldOf<Each> = Each extends unknown ? keyof Each : never;

/** Whatever a replay may find to differ. */
export const documentField = catalogue<FieldOf<Draft> | 'carried'>({
  kind: ['kind', 'rodzaj'],
  account: ['account', 'konto'],
  tariff: ['tariff', 'taryfa'],
  tariffName: ['tariff’s name', 'nazwa taryfy'],
  period: ['period', 'okres'],
  issueDate: ['date of issue', 'data wystawienia'],
  seller: ['seller', 'sprzedawca'],
  buyer: ['buyer', 'nabywca'],
  basis: ['net or gross prices', 'ceny netto lub brutto'],
  lines: ['lines', 'pozycje'],
  vatTotals: ['totals by VAT rate', 'sumy według stawek VAT'],
  net: ['net amount', 'kwota netto'],
  vat: ['VAT amount', 'kwota VAT'],
  total: ['total', 'razem'],
  dueDate: ['due date', 'termin płatności'],
  bankAccount: ['bank account', 'rachunek bankowy'],
  replaces: ['replaced document', 'zastępowany dokument'],
  allowances: ['allowances', 'pakiety'],
  itemised: ['itemised list', 'biling'],
  balance: ['balance', 'saldo'],
  corrects: ['corrected document', 'korygowany dokument'],
  reason: ['reason', 'przyczyna'],
  original: ['state before the correction', 'stan przed korektą'],
  card: ['card', 'karta'],
  subscription: ['subscription', 'usługa'],
  movements: ['movements on the card', 'operacje na karcie'],
  openingBalance: ['opening balance', 'saldo początkowe'],
  closingBalance: ['closing balance', 'saldo końcowe'],
  outgoingUntil: ['validity of outgoing calls', 'ważność połączeń wychodzących'],
  incomingUntil: ['validity of incoming calls', 'ważność połączeń przychodzących'],
  carried: ['what was carried over', 'przeniesione na następny okres'],
});
