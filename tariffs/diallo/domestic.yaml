# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
# Diallo Wspólny, the fixed line. Its seconds cost half a second of the minutes.
- section: 1.5.1
  line: fixed
  service: voice
  per: 1 min
  step: 1 s
  rows:
    - id: line-fixed
      label: Rozmowy z linii stacjonarnej na stacjonarne
      to: fixed
      net: 0.12
      gross: 0.15
      draws: { allowance: minutes, cost: 0.5 }
    - { id: line-short, label: Numery skrócone z linii stacjonarnej, to: 19xxx, net: 0.12, gross: 0.15 }
    - id: line-family
      label: Rozmowy z linii stacjonarnej w Pakiecie Rodzinnym
      to: family-mobile
      net: 0.12
      gross: 0.15
      draws: { allowance: minutes, cost: 0.5 }
    - { id: line-mobile, label: Rozmowy z linii stacjonarnej na komórki, to: mobile, net: 0.41, gross: 0.50 }
    # These may be shorter than nine digits, and then keep the trunk zero with which the list prints them.
    - { id: line-dial-up, label: Numery dostępowe 20, to: [20..., 020...], net: 0.40, gross: 0.49, first: 1 min }
    - { id: line-pager, label: Sieci przywoławcze, to: [64..., 064...], net: 0.29, gross: 0.35, first: 1 min }
    - id: line-pager-6422
      label: Sieć przywoławcza 6422
      to: [6422..., 06422...]
      net: 4.00
      gross: 4.88
      first: 1 min

# Diallo Wspólny, the SIMs.
- section: 1.5.2 # Calls from a SIM that the minutes cover.
  plans: [wspolny-75, wspolny-110]
  line: mobile
  service: voice
  per: 1 min
  step: 1 s
  draws: { allowance: minutes }
  rows:
    - { id: wspolny-fixed, label: Rozmowy na numery stacjonarne, to: fixed, net: 0.41, gross: 0.50 }
    - { id: wspolny-mobile, label: Rozmowy na numery komórkowe, to: mobile, net: 0.41, gross: 0.50 }
    - id: wspolny-family
      label: Rozmowy w Pakiecie Rodzinnym
      to: [family-fixed, family-mobile]
      net: 0.12
      gross: 0.15
    - id: wspolny-half-price
      label: Rozmowy z rabatem Diallo 50%
      to: mobile
      network: dialog
      addOn: diallo-50
      net: 0.20
      gross: 0.24
    - { id: wspolny-short, label: Numery skrócone 19, to: 19xxx, net: 0.41, gross: 0.50 }

- section: 1.5.2 # Calls that they don't cover.
  plans: [wspolny-75, wspolny-110]
  line: mobile
  service: voice
  per: 1 min
  rows:
    - { id: wspolny-self-service, label: Automatyczna obsługa klienta, to: 6999, free: true }
    - { id: wspolny-consultant, label: Rozmowy z konsultantem, to: 71 791 01 01, net: 0.82, gross: 1.00, per: call }
    - { id: wspolny-voicemail, label: Poczta głosowa, to: [6990, 699 900 990], net: 0.25, gross: 0.31 }
    - { id: wspolny-video, label: Wideorozmowy, service: video, to: mobile, net: 0.41, gross: 0.50, step: 1 s }
    - { id: wspolny-discount-line, label: Numery ulgowe 605 801, to: 605 801 xxx, net: 0.20, gross: 0.24, step: 30 s }
    - { id: wspolny-directory, label: Numery informacyjne 118, to: 118 xxx, net: 2.00, gross: 2.44 }

- section: 1.5.2
  plans: [wspolny-75, wspolny-110]
  line: mobile
  service: sms
  per: message
  rows:
    - id: wspolny-sms
      label: SMS na numery komórkowe
      to: mobile
      net: 0.15
      gross: 0.18
      draws: { allowance: minutes, cost: 15 }
    - id: wspolny-sms-family
      label: SMS w Pakiecie Rodzinnym
      to: family-mobile
      net: 0.07
      gross: 0.09
      draws: { allowance: minutes, cost: 15 }
    - id: wspolny-sms-half-price
      label: SMS z rabatem Diallo 50%
      to: mobile
      network: dialog
      addOn: diallo-50
      net: 0.07
      gross: 0.09
      draws: { allowance: minutes, cost: 15 }
    - { id: wspolny-sms-fixed, label: SMS na numery stacjonarne, to: fixed, net: 1.00, gross: 1.22 }

- section: 1.5.2
  plans: [wspolny-75, wspolny-110]
  line: mobile
  per: 100 kB
  rows:
    - id: wspolny-mms
      label: MMS krajowe
      service: mms
      to: [mobile, email]
      net: 0.33
      gross: 0.40
      draws: { allowance: minutes, cost: 30 }
    - id: wspolny-mms-half-price
      label: MMS z rabatem Diallo 50%
      service: mms
      to: mobile
      network: dialog
      addOn: diallo-50
      net: 0.16
      gross: 0.20
      draws: { allowance: minutes, cost: 30 }
    - { id: wspolny-data, label: Transmisja danych, service: data, net: 0.10, gross: 0.12, draws: { allowance: data } }

# Diallo Kontakt.
- section: 2.5 # Calls from a SIM that the minutes cover.
  plans: [kontakt-30, kontakt-55, kontakt-80, kontakt-100]
  line: mobile
  service: voice
  per: 1 min
  step: 1 s
  draws: { allowance: minutes }
  rows:
    - { id: kontakt-fixed, label: Rozmowy na numery stacjonarne, to: fixed, net: 0.45, gross: 0.55 }
    - { id: kontakt-mobile, label: Rozmowy na numery komórkowe, to: mobile, net: 0.45, gross: 0.55 }
    - id: kontakt-half-price
      label: Rozmowy z rabatem Diallo 50%
      to: mobile
      network: dialog
      addOn: diallo-50
      net: 0.22
      gross: 0.27
    - { id: kontakt-short, label: Numery skrócone 19, to: 19xxx, net: 0.45, gross: 0.55 }

- section: 2.5 # Calls that they don't cover.
  plans: [kontakt-30, kontakt-55, kontakt-80, kontakt-100]
  line: mobile
  service: voice
  per: 1 min
  rows:
    - { id: kontakt-self-service, label: Automatyczna obsługa klienta, to: 6999, free: true }
    - { id: kontakt-consultant, label: Rozmowy z konsultantem, to: 71 791 01 01, net: 0.82, gross: 1.00, per: call }
    - { id: kontakt-voicemail, label: Poczta głosowa, to: [6990, 699 900 990], net: 0.25, gross: 0.31 }
    - { id: kontakt-video, label: Wideorozmowy, service: video, to: mobile, net: 0.45, gross: 0.55, step: 1 s }
    - { id: kontakt-discount-line, label: Numery ulgowe 605 801, to: 605 801 xxx, net: 0.20, gross: 0.24, step: 30 s }
    - { id: kontakt-directory, label: Numery informacyjne 118, to: 118 xxx, net: 2.00, gross: 2.44 }

- section: 2.5
  plans: [kontakt-30, kontakt-55, kontakt-80, kontakt-100]
  line: mobile
  service: sms
  per: message
  rows:
    - id: kontakt-sms
      label: SMS na numery komórkowe
      to: mobile
      net: 0.15
      gross: 0.18
      draws: { allowance: minutes, cost: 15 }
    - id: kontakt-sms-half-price
      label: SMS z rabatem Diallo 50%
      to: mobile
      network: dialog
      addOn: diallo-50
      net: 0.07
      gross: 0.09
      draws: { allowance: minutes, cost: 15 }
    - { id: kontakt-sms-fixed, label: SMS na numery stacjonarne, to: fixed, net: 1.00, gross: 1.22 }

- section: 2.5
  plans: [kontakt-30, kontakt-55, kontakt-80, kontakt-100]
  line: mobile
  per: 100 kB
  rows:
    - id: kontakt-mms
      label: MMS krajowe
      service: mms
      to: [mobile, email]
      net: 0.33
      gross: 0.40
      draws: { allowance: minutes, cost: 30 }
    - id: kontakt-mms-half-price
      label: MMS z rabatem Diallo 50%
      service: mms
      to: mobile
      network: dialog
      addOn: diallo-50
      net: 0.16
      gross: 0.20
      draws: { allowance: minutes, cost: 30 }
    - { id: kontakt-data, label: Transmisja danych, service: data, net: 0.10, gross: 0.12, draws: { allowance: data } }
