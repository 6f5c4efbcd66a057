import { catalogue } from '../language/catalogue';

export const complaintStatus = catalogue({
  open: ['Open', 'W toku'],
  answered: ['Answered', 'Rozpatrzone'],
  cancelled: ['Cancelled', 'Anulowane'],
});

export const decisionName = catalogue({
  upheld: ['Upheld', 'Uznana'],
  'partly-upheld': ['Partly upheld', 'Uznana w części'],
  refused: ['Refused', 'Nieuznana'],
});

export const t = catalogue({
  complaints: ['Complaints', 'Reklamacje'],
  byDeadline: [
    'The nearest deadline first. One that has no answer within 30 days counts as accepted.',
    'Od najbliższego terminu. Reklamację bez odpowiedzi w ciągu 30 dni uważa się za uznaną.',
  ],
  none: ['There are no such complaints.', 'Nie ma takich reklamacji.'],
  all: ['All', 'Wszystkie'],
  state: ['State', 'Stan'],
  answerBy: ['Answer by', 'Termin odpowiedzi'],
  document: ['Document', 'Dokument'],
  account: ['Account', 'Konto'],
  text: ['Complaint', 'Treść reklamacji'],
  inDispute: ['In dispute, zł', 'Kwota sporna, zł'],
  daysLeft: [
    '{days, plural, =0 {Due today} one {# day left} other {# days left}}',
    '{days, plural, =0 {Termin dziś} one {Został # dzień} few {Zostały # dni} other {Zostało # dni}}',
  ],
  late: ['Past its deadline', 'Po terminie'],
  cancelled: ['Cancelled', 'Anulowana'],
  filed: ['Filed', 'Złożona'],
  after12Months: ['Over 12 months after the document was issued.', 'Ponad 12 miesięcy od wystawienia dokumentu.'],
  answered: ['Answered', 'Odpowiedź z dnia'],
  refund: ['Refund', 'Kwota do zwrotu'],
  letters: ['Letters', 'Pisma'],
  acknowledgement: ['Acknowledgement', 'Potwierdzenie przyjęcia'],
  answerLetter: ['Answer', 'Odpowiedź'],

  file: ['New complaint…', 'Nowa reklamacja…'],
  fileTitle: ['New complaint', 'Nowa reklamacja'],
  fileVerb: ['Enter the complaint', 'Zarejestruj reklamację'],
  wholeNumber: ['Its whole number, as FV/DEMO/2026/03/1.', 'Pełny numer, np. FV/DEMO/2026/03/1.'],
  textHint: ['In the subscriber’s words: the letters quote it.', 'Słowami abonenta: zostanie zacytowana w pismach.'],
  filedOn: ['Filed on', 'Data złożenia'],
  amount: ['Amount in dispute, zł (optional)', 'Kwota sporna, zł (opcjonalnie)'],
  amountHint: ['Gross. Left empty, it is the whole document.', 'Brutto. Puste pole oznacza cały dokument.'],
  outcome: ['What will be recorded', 'Co zostanie zapisane'],
  entered: [
    'Complaint {id} is entered, to be answered by {date}. <pdf>Download the acknowledgement</pdf>.',
    'Zarejestrowano reklamację {id} z terminem odpowiedzi {date}. <pdf>Pobierz potwierdzenie</pdf>.',
  ],

  answer: ['Answer…', 'Odpowiedz…'],
  answerTitle: ['Answer {id}', 'Odpowiedź na reklamację {id}'],
  answerVerb: ['Record the answer', 'Zapisz odpowiedź'],
  answerMeans: [
    'An answer changes no amount. Correct or credit {document} first, and the answer will name what was granted.',
    'Odpowiedź nie zmienia kwot. Najpierw skoryguj dokument {document} lub przyznaj bonifikatę, a odpowiedź to uwzględni.',
  ],
  decision: ['Decision', 'Rozstrzygnięcie'],
  byRedress: ['As the corrections and credits imply', 'Wynikające z korekt i bonifikat'],
  reasons: ['Reasons (optional)', 'Uzasadnienie (opcjonalnie)'],
  reasonsHint: ['In Polish: the answer prints them.', 'Zostanie wydrukowane w odpowiedzi.'],
  signatory: ['Signed by', 'Imię i nazwisko podpisującego'],
  post: ['Post', 'Stanowisko'],
  answerRecorded: [
    '{id} has its answer. <pdf>Download it</pdf>.',
    'Zapisano odpowiedź na {id}. <pdf>Pobierz odpowiedź</pdf>.',
  ],

  cancelComplaint: ['Cancel the complaint', 'Anuluj reklamację'],
  cancelComplaintMeans: [
    'Only for one entered by mistake. It will hold no reminder back.',
    'Tylko dla reklamacji wpisanej przez pomyłkę. Przestanie wstrzymywać wezwania do zapłaty.',
  ],
  cancelComplaintDone: ['{id} is cancelled.', 'Anulowano reklamację {id}.'],
  reopenComplaint: ['Take the answer back', 'Wycofaj odpowiedź'],
  reopenComplaintMeans: [
    'Only for an answer given by mistake. The complaint is open again, with its first deadline.',
    'Tylko dla odpowiedzi udzielonej przez pomyłkę. Reklamacja wróci do rozpatrzenia z pierwotnym terminem.',
  ],
  reopenComplaintDone: ['{id} is open again.', 'Reklamacja {id} jest znów w toku.'],
});
