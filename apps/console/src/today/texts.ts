import { catalogue } from '../language/catalogue';

export const t = catalogue({
  today: ['Today', 'Dziś'],
  needsAttention: ['Needs attention', 'Wymaga uwagi'],
  nothingWaiting: ['Nothing is waiting for you.', 'Nic na Ciebie nie czeka.'],
  urgent: ['Urgent', 'Pilne'],
  earliestDeadline: ['The earliest deadline is {date}.', 'Najbliższy termin: {date}.'],
  lastClose: ['Last close: {period}', 'Ostatnie zamknięcie: {period}'],
  openMonth: ['Open the month', 'Otwórz miesiąc'],

  'unread-sellers': ['The sellers cannot be read', 'Nie można odczytać sprzedawców'],
  'unread-imports': ['The imports cannot be read', 'Nie można odczytać importów'],
  'unread-held': ['Held records cannot be counted', 'Nie można policzyć wstrzymanych rekordów'],
  'unread-closes': ['The closes cannot be read', 'Nie można odczytać zamknięć'],
  'unread-sending': ['What is waiting to be sent cannot be counted', 'Nie można ustalić, co czeka na wysłanie'],
  'unread-suspense': ['Unmatched payments cannot be counted', 'Nie można policzyć niedopasowanych wpłat'],
  'unread-reminders': ['The steps with debtors cannot be worked out', 'Nie można ustalić kroków windykacji'],
  'unread-complaints': ['The complaints cannot be read', 'Nie można odczytać reklamacji'],

  'no-seller': ['Set up the seller', 'Uzupełnij dane sprzedawcy'],
  'no-seller-hint': [
    'Until then, documents carry an invented company.',
    'Do tego czasu na dokumentach widnieje zmyślona firma.',
  ],
  'no-services': ['Add the first customer and service', 'Dodaj pierwszego klienta i usługę'],
  'no-services-hint': [
    'The first month opens with the first activation.',
    'Pierwszy miesiąc otwiera się wraz z pierwszą aktywacją.',
  ],
  'unfinished-imports': [
    '{count, plural, one {# import is} other {# imports are}} unfinished',
    '{count, plural, one {# niedokończony import} few {# niedokończone importy} other {# niedokończonych importów}}',
  ],
  'unfinished-imports-hint': [
    'If it was interrupted, import the same files again, or withdraw it.',
    'Przerwany import powtórz z tymi samymi plikami albo wycofaj.',
  ],
  held: [
    '{count, plural, one {# record is} other {# records are}} held',
    '{count, plural, one {# wstrzymany rekord} few {# wstrzymane rekordy} other {# wstrzymanych rekordów}}',
  ],
  'held-hint': [
    'They are not billed until the cause is mended.',
    'Nie trafią na fakturę, dopóki przyczyna nie zostanie usunięta.',
  ],
  'close-due': ['{period} is ready to close', 'Można zamknąć {period}'],
  'close-due-hint': [
    'Import the last files, then make a dry run.',
    'Zaimportuj ostatnie pliki i wykonaj zamknięcie próbne.',
  ],
  parked: [
    '{count, plural, one {# account was} other {# accounts were}} not billed for {period}',
    '{count, plural, one {# konto nierozliczone} few {# konta nierozliczone} other {# kont nierozliczonych}} za {period}',
  ],
  'parked-hint': ['Mend the cause, then run the close again.', 'Usuń przyczynę i powtórz zamknięcie.'],
  'ksef-rejected': [
    'KSeF has rejected {count, plural, one {# document} other {# documents}}',
    'KSeF odrzucił {count, plural, one {# dokument} few {# dokumenty} other {# dokumentów}}',
  ],
  'ksef-rejected-hint': ['Put the details right, and issue them anew.', 'Popraw dane i wystaw je ponownie.'],
  'ksef-waiting': [
    '{count, plural, one {# document is} other {# documents are}} waiting for KSeF',
    '{count, plural, one {# dokument czeka} few {# dokumenty czekają} other {# dokumentów czeka}} na KSeF',
  ],
  'ksef-waiting-hint': ['A business gets its invoice only after that.', 'Firma dostanie fakturę dopiero potem.'],
  'letters-stuck': [
    '{count, plural, one {# e-mail has} other {# e-mails have}} not gone through',
    '{count, plural, one {# niedostarczona wiadomość} few {# niedostarczone wiadomości} other {# niedostarczonych wiadomości}}',
  ],
  'letters-stuck-hint': [
    'The mail server has refused them, or put them off.',
    'Serwer pocztowy je odrzucił albo odłożył.',
  ],
  'letters-waiting': [
    '{count, plural, one {# letter is} other {# letters are}} waiting to be sent',
    '{count, plural, one {# przesyłka czeka} few {# przesyłki czekają} other {# przesyłek czeka}} na wysłanie',
  ],
  'letters-waiting-hint': [
    'Documents and notices, by e-mail or by post.',
    'Dokumenty i wezwania, e-mailem lub pocztą.',
  ],
  'webhooks-failing': [
    '{count, plural, one {# webhook is} other {# webhooks are}} failing',
    '{count, plural, one {# webhook nie działa} few {# webhooki nie działają} other {# webhooków nie działa}}',
  ],
  'webhooks-failing-hint': ['Other systems are missing events.', 'Inne systemy nie dostają zdarzeń.'],
  suspense: [
    '{count, plural, one {# payment is} other {# payments are}} unmatched, for {amount}',
    '{count, plural, one {# niedopasowana wpłata} few {# niedopasowane wpłaty} other {# niedopasowanych wpłat}} na {amount}',
  ],
  'suspense-hint': ['Assign them before reminding anyone.', 'Przypisz je, zanim wyślesz wezwania.'],
  'reminders-due': [
    '{count, plural, one {# step with debtors is} other {# steps with debtors are}} due',
    '{count, plural, one {# krok} few {# kroki} other {# kroków}} windykacji do wykonania',
  ],
  'reminders-due-hint': [
    'Notices, restrictions, or restoring those who have paid.',
    'Wezwania, ograniczenia albo przywrócenie usług po zapłacie.',
  ],
  complaints: [
    '{count, plural, one {# complaint awaits} other {# complaints await}} an answer',
    '{count, plural, one {# reklamacja czeka} few {# reklamacje czekają} other {# reklamacji czeka}} na odpowiedź',
  ],
  'complaints-hint': [
    'One that is not answered in time counts as accepted.',
    'Reklamację bez odpowiedzi w terminie uważa się za uznaną.',
  ],
});
