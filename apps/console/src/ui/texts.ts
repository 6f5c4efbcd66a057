import { catalogue } from '../language/catalogue';

export const t = catalogue({
  reason: ['Reason', 'Powód'],
  cancel: ['Cancel', 'Anuluj'],
  dismiss: ['Dismiss', 'Zamknij'],
  tryAgain: ['Try again', 'Spróbuj ponownie'],
  loading: ['Loading', 'Wczytywanie'],
  showMore: ['Show more', 'Pokaż więcej'],
  showMoreOf: ['Show more ({left, number} left)', 'Pokaż więcej (jeszcze {left, number})'],
  copySeal: ['Copy the seal', 'Kopiuj pieczęć'],
  copied: ['Copied', 'Skopiowano'],

  jobQueued: ['Waiting for another job', 'Czeka na inne zadanie'],
  jobStarting: ['Starting', 'Uruchamianie'],
  doneOf: ['{done, number} of {total, number}', '{done, number} z {total, number}'],
  whoRan: ['Run by {who} at {time}', 'Uruchomiono {time} przez: {who}'],

  period: ['Period', 'Okres'],
  net: ['Net', 'Netto'],
  gross: ['Gross', 'Brutto'],
  totalWithVat: ['Total with VAT', 'Razem z VAT'],

  voice: ['Call', 'Rozmowa'],
  video: ['Video call', 'Wideorozmowa'],
  sms: ['SMS', 'SMS'],
  mms: ['MMS', 'MMS'],
  data: ['Data', 'Dane'],
  toPeer: ['{service} to {peer}', '{service} do {peer}'],
  fromPeer: ['{service} from {peer}', '{service} od {peer}'],
  inCountry: ['{usage}, in {country}', '{usage}, w roamingu ({country})'],
  parts: [
    '{parts, plural, one {# part} other {# parts}}',
    '{parts, plural, one {# część} few {# części} other {# części}}',
  ],
});
