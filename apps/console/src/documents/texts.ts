import { catalogue } from '../language/catalogue';

export const documentKind = catalogue({
  invoice: ['Invoice', 'Faktura'],
  correction: ['Correction', 'Korekta'],
  'debit-note': ['Debit note', 'Nota obciążeniowa'],
  statement: ['Statement', 'Zestawienie'],
});

export const paymentStatus = catalogue({
  open: ['Unpaid', 'Do zapłaty'],
  overdue: ['Overdue', 'Po terminie'],
  paid: ['Paid', 'Zapłacony'],
  settled: ['Nothing to pay', 'Nic do zapłaty'],
});

export const ksefStatus = catalogue({
  waiting: ['Waiting', 'Czeka'],
  rejected: ['Rejected', 'Odrzucony'],
  withdrawn: ['Withdrawn', 'Wycofany'],
  numbered: ['Accepted', 'Przyjęty'],
});

export const letterStatus = catalogue({
  earlier: ['Not sent by Grosz', 'Poza wysyłką'],
  waiting: ['Waiting', 'Czeka'],
  unanswered: ['No answer', 'Bez odpowiedzi'],
  deferred: ['Deferred', 'Odroczony'],
  refused: ['Refused', 'Odrzucony'],
  sent: ['E-mailed', 'Wysłany e-mailem'],
  posted: ['For the post', 'Do wysyłki pocztą'],
  withdrawn: ['Withdrawn', 'Wycofany'],
});

export const standingFilter = catalogue({
  unpaid: ['Unpaid', 'Niezapłacone'],
  overdue: ['Overdue', 'Po terminie'],
  'ksef-waiting': ['Waiting for KSeF', 'Czekające na KSeF'],
  'ksef-rejected': ['Rejected by KSeF', 'Odrzucone przez KSeF'],
  'mail-waiting': ['Waiting to be mailed', 'Czekające na wysyłkę'],
  'mail-refused': ['Refused by the mail server', 'Odrzucone przez serwer poczty'],
});

export const t = catalogue({
  documents: ['Documents', 'Dokumenty'],
  find: ['Find a document', 'Znajdź dokument'],
  findBy: ['Number, or its end: 2026/03/1', 'Numer lub jego koniec: 2026/03/1'],
  all: ['All', 'Wszystkie'],
  number: ['Number', 'Numer'],
  kind: ['Kind', 'Rodzaj'],
  name: ['Buyer', 'Nabywca'],
  period: ['Period', 'Okres'],
  state: ['State', 'Stan'],
  issued: ['Issued', 'Wystawiony'],
  dueDate: ['Due', 'Termin'],
  payment: ['Payment', 'Płatność'],
  mail: ['Mail', 'Wysyłka'],
  total: ['Total, zł', 'Kwota, zł'],
  left: ['{amount} left', 'zostało {amount}'],
  dueOn: ['Due on {date}', 'Termin: {date}'],
  noSuch: ['There are no such documents.', 'Nie ma takich dokumentów.'],
  noneYet: ['There are no documents until a period is closed.', 'Dokumenty pojawią się po zamknięciu okresu.'],

  reissue: ['Reissue…', 'Wystaw ponownie…'],
  reissuePeriod: ['Reissue the period…', 'Wystaw okres ponownie…'],
  reissueTitle: ['Reissue: {what}', 'Ponowne wystawienie: {what}'],
  reissueVerb: ['Reissue', 'Wystaw ponownie'],
  reissueMeans: [
    'Each document is corrected to zero and issued anew, with today’s buyer, seller and date. Put the details right first.',
    'Każdy dokument zostanie skorygowany do zera i wystawiony na nowo z dzisiejszą datą oraz aktualnymi danymi nabywcy i sprzedawcy. Najpierw popraw te dane.',
  ],
  toReissue: ['To be issued anew', 'Do ponownego wystawienia'],
  seller: ['Seller', 'Sprzedawca'],
  unchanged: [
    '{count, plural, one {# document needs} other {# documents need}} no reissue.',
    '{count, plural, one {# dokument nie wymaga} few {# dokumenty nie wymagają} other {# dokumentów nie wymaga}} ponownego wystawienia.',
  ],
  printedOnCorrection: ['In Polish: it is printed on the correction.', 'Zostanie wydrukowany na korekcie.'],
  reissuedAs: ['It is issued anew as {number}.', 'Wystawiono ponownie jako {number}.'],
  reissued: [
    '{count, plural, one {# document is} other {# documents are}} issued anew.',
    'Wystawiono ponownie {count, plural, one {# dokument} few {# dokumenty} other {# dokumentów}}.',
  ],

  sendAgain: ['Send again…', 'Wyślij ponownie…'],
  sendTitle: ['Send {number} again', 'Ponowna wysyłka {number}'],
  sendVerb: ['Send', 'Wyślij'],
  sendMeans: ['It goes only to the account’s own address.', 'Dokument trafi wyłącznie na adres zapisany na koncie.'],
  way: ['By', 'Sposób'],
  byMail: ['E-mail', 'E-mailem'],
  byPost: ['Post', 'Pocztą'],
  sent: ['{number} is sent.', 'Wysłano {number}.'],
  posted: [
    'It is ready for the post: <pdf>download the PDF</pdf>.',
    'Gotowy do wysyłki pocztą: <pdf>pobierz PDF</pdf>.',
  ],
  notSent: ['It has not gone:', 'Nie wysłano:'],
});
