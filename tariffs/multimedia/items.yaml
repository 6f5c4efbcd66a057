# yaml-language-server: $schema=../tariff.schema.json#/properties/items
# Part I: analog lines. What parts II and III do not price themselves is priced here for ISDN and SIP too.
assignment:
  label: Cesja abonamentu
  section: 'I.I, II.I'
  plans: [analog, isdn-2bd, isdn-30bd]
  once: { net: 40.00, gross: 49.20 }
fibre-activation: { label: Aktywacja linii światłowodowej, section: I.I, once: { net: 490.98, gross: 603.91 } }
poland-direct: { label: Zestawienie rozmowy Poland Direct, section: I.III f), once: { net: 1.00, gross: 1.23 } }
poland-direct-time: { label: Czas rozmowy Poland Direct, section: I.III f), atCost: true }
other-operator: { label: Usługa innego operatora, section: I.III i), atCost: true }

itemised-bill:
  label: Wykaz połączeń na papierze lub nośniku
  section: I.IV a) 1
  once: { net: 5.00, gross: 6.15 }
  monthly: { net: 5.00, gross: 6.15 }
  wholePeriods: true
  itemised: true
itemised-bill-email:
  label: Wykaz połączeń e-mailem
  section: I.IV a) 2
  once: { net: 1.00, gross: 1.23 }
  monthly: { net: 1.00, gross: 1.23 }
  wholePeriods: true
  itemised: true
itemised-bill-online: { label: Wykaz połączeń w e-BOK, section: I.IV a) 3, monthly: { net: 0.00 }, itemised: true }

wake-up-call: { label: Budzenie jednorazowe, section: I.IV b) 8, once: { net: 0.58 } }
regular-wake-up-call: { label: Budzenie regularne, section: I.IV b) 9, once: { net: 0.58 } }
call-barring:
  label: Stała blokada rozmów wychodzących
  section: I.IV b) 12
  monthly: { net: 3.00, gross: 3.69 }
  wholePeriods: true
  includedIn: [sip-trunk, sip-account] # III.III 3.
  excludes: dynamic-call-barring
barring-level-change: { label: Zmiana poziomu blokady, section: I.IV b) 12, once: { net: 1.00, gross: 1.23 } }
dynamic-call-barring:
  label: Dynamiczna blokada rozmów wychodzących
  section: I.IV b) 13
  monthly: { net: 3.00, gross: 3.69 }
  wholePeriods: true
  includedIn: [sip-trunk, sip-account] # III.III 3.
  excludes: call-barring
barring-password-reset: { label: Odzyskanie hasła blokady, section: I.IV b) 13, once: { net: 1.00, gross: 1.23 } }
premium-threshold-0:
  label: Próg usług o podwyższonej opłacie 0 zł
  section: I.IV b) 17
  monthly: { net: 0.00 }
  thresholds: { premium: [0.00] }
  excludes: [premium-threshold-35, premium-threshold-100, premium-threshold-200]
premium-threshold-35:
  label: Próg usług o podwyższonej opłacie 35 zł
  section: I.IV b) 17
  monthly: { net: 0.00 }
  thresholds: { premium: [35.00] }
  excludes: [premium-threshold-0, premium-threshold-100, premium-threshold-200]
premium-threshold-100:
  label: Próg usług o podwyższonej opłacie 100 zł
  section: I.IV b) 17
  monthly: { net: 0.00 }
  thresholds: { premium: [100.00] }
  excludes: [premium-threshold-0, premium-threshold-35, premium-threshold-200]
premium-threshold-200:
  label: Próg usług o podwyższonej opłacie 200 zł
  section: I.IV b) 17
  monthly: { net: 0.00 }
  thresholds: { premium: [200.00] }
  excludes: [premium-threshold-0, premium-threshold-35, premium-threshold-100]
caller-id:
  label: Prezentacja numeru dzwoniącego
  section: I.IV b) 18
  monthly: { net: 2.50, gross: 3.08 }
  wholePeriods: true
  includedIn: [isdn-2bd, isdn-30bd, sip-trunk, sip-account] # II.III 2 and III.III 2.

extra-socket: { label: Dodatkowe gniazdo do 20 m, section: I.IV c) 1, once: { net: 15.00, gross: 18.45 } }
extra-socket-area-24:
  label: Dodatkowe gniazdo do 20 m (strefa 24)
  section: I.IV c) 1
  once: { net: 6.99, gross: 8.60 }
distant-socket: { label: Dodatkowe gniazdo ponad 20 m, section: I.IV c) 1, atCost: true }
fibre-relocation:
  label: Przeniesienie linii światłowodowej
  section: I.IV c) 3
  once: { net: 163.12, gross: 200.64 }
installation-check: { label: Sprawdzenie instalacji, section: I.IV c) 4, once: { net: 15.00, gross: 18.45 } }
installation-check-area-24:
  label: Sprawdzenie instalacji (strefa 24)
  section: I.IV c) 4
  once: { net: 5.99, gross: 7.37 }
repair: { label: Naprawa lub modernizacja sieci w lokalu, section: I.IV c) 5, atCost: true }

golden-number: { label: Złoty numer, section: I.IV d) 1, once: { net: 1200.00, gross: 1476.00 } }
silver-number: { label: Srebrny numer, section: I.IV d) 2, once: { net: 400.00, gross: 492.00 } }
chosen-number: { label: Numer wybrany przez abonenta, section: I.IV d) 3, once: { net: 25.00, gross: 30.75 } }
number-change: { label: Zmiana numeru, section: I.IV d) 4, once: { net: 35.00, gross: 43.05 } }
number-retention:
  label: Zachowanie numeru przy zmianie rodzaju linii
  section: 'I.IV d) 8, II.IV 1'
  once: { net: 5.00, gross: 6.15 }

reconnection: { label: Ponowne włączenie do sieci, section: I.IV e) 3, once: { net: 3.28, gross: 4.03 } }
# A penalty bears no VAT, so its one printed amount stands as the net price.
incomplete-equipment:
  label: Kara za niekompletny sprzęt
  section: 'I.IV e) 7, III.IV 4'
  once: { net: 20.00 }
  penalty: true

voicemail-family:
  label: Poczta głosowa – skrzynka rodzinna
  section: I.IV f)
  monthly: { net: 3.00, gross: 3.69 }
  wholePeriods: true
voicemail-universal:
  label: Poczta głosowa – skrzynka uniwersalna
  section: I.IV f)
  monthly: { net: 5.00, gross: 6.15 }
  wholePeriods: true
voicemail-extended:
  label: Poczta głosowa – skrzynka złożona
  section: I.IV f)
  monthly: { net: 10.00, gross: 12.30 }
  wholePeriods: true
# The list prints no number for the voicemail, so its calls are charged by an order, with their count as the quantity.
voicemail-call: { label: Połączenie z pocztą głosową, section: I.IV f), once: { net: 0.24, gross: 0.30 } }
voicemail-password-reset:
  label: Odzyskanie hasła poczty głosowej
  section: I.IV f)
  once: { net: 10.00, gross: 12.30 }
voicemail-delay-change: { label: Zmiana opóźnienia poczty głosowej, section: I.IV f), once: { net: 5.00, gross: 6.15 } }

# Part II: ISDN.
consumer-activation:
  label: Aktywacja łącza ISDN 2B+D dla konsumenta
  section: II.I
  plans: isdn-2bd
  once: { net: 290.00, gross: 356.70 }
isdn-move-within-premises:
  label: Przeniesienie zakończenia ISDN w lokalu
  section: II.IV 2
  plans: [isdn-2bd, isdn-30bd]
  once: { net: 30.00, gross: 36.90 }
isdn-move-within-property:
  label: Przeniesienie zakończenia ISDN w obrębie posesji
  section: II.IV 2
  plans: [isdn-2bd, isdn-30bd]
  once: { net: 30.00, gross: 36.90 }
isdn-move-within-town:
  label: Przeniesienie zakończenia ISDN na inną posesję
  section: II.IV 2
  plans: [isdn-2bd, isdn-30bd]
  once: { net: 50.00, gross: 61.50 }

# Part III: SIP.
extra-session:
  label: Dodatkowa sesja SIP
  section: 'III.I, III.II 1'
  plans: sip-trunk
  setup: { net: 50.00, gross: 61.50 }
  monthly: { net: 25.00, gross: 30.75 }
  countable: true
  includesNumbers: 1
sip-assignment:
  label: Cesja umowy SIP
  section: III.I
  plans: [sip-trunk, sip-account]
  once: { net: 100.00, gross: 123.00 }
sip-move-within-premises:
  label: Przeniesienie zakończenia SIP w lokalu
  section: III.IV 1
  plans: [sip-trunk, sip-account]
  once: { net: 30.00, gross: 36.90 }
sip-move-within-property:
  label: Przeniesienie zakończenia SIP w obrębie posesji
  section: III.IV 1
  plans: [sip-trunk, sip-account]
  once: { net: 100.00, gross: 123.00 }
sip-move-within-town:
  label: Przeniesienie zakończenia SIP na inną posesję
  section: III.IV 1
  plans: [sip-trunk, sip-account]
  once: { net: 250.00, gross: 307.50 }
needless-call-out:
  label: Kara za nieuzasadnione wezwanie serwisu
  section: III.IV 5
  plans: [sip-trunk, sip-account]
  once: { net: 150.00 }
  penalty: true
