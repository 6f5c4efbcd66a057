# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
- section: 1.4
  service: voice
  per: 1 min
  rows:
    - id: fixed
      label: Rozmowy na numery stacjonarne
      to: fixed
      gross: 0.35
      step: 1 s
      draws: { allowance: minutes }
    - { id: mobile, label: Rozmowy na numery komórkowe, to: mobile, gross: 0.35, step: 1 s }
    - id: mobile-on-net
      label: Rozmowy na komórki w sieci Dialog
      to: mobile
      network: dialog
      gross: 0.35
      step: 1 s
      draws: { allowance: minutes }
    - { id: short, label: Numery skrócone 19, to: 19xxx, gross: 0.35, step: 1 s }
    - { id: self-service, label: Automatyczna obsługa klienta, to: 6999, free: true }
    - { id: consultant, label: Rozmowy z konsultantem, to: 71 791 01 01, gross: 1.00, per: call }
    - { id: voicemail, label: Poczta głosowa, to: [6990, 699 900 990], gross: 0.29 }
    - { id: video, label: Wideorozmowy, service: video, to: mobile, gross: 0.35, step: 1 s }
    - { id: discount-line, label: Numery ulgowe 605 801, to: 605 801 xxx, gross: 0.24, step: 30 s }
    - { id: directory, label: Numery informacyjne 118, to: 118 xxx, net: 2.00, gross: 2.44 }

- section: 1.4
  service: sms
  per: message
  rows:
    - { id: sms, label: SMS na numery komórkowe, to: mobile, gross: 0.15 }
    - id: sms-on-net
      label: SMS w sieci Dialog
      to: mobile
      network: dialog
      gross: 0.15
      draws: { allowance: messages }
    - { id: sms-fixed, label: SMS na numery stacjonarne, to: fixed, gross: 1.22 }

- section: 1.4
  per: 100 kB
  rows:
    - { id: mms, label: MMS krajowe, service: mms, to: [mobile, email], gross: 0.40 }
    - id: mms-on-net
      label: MMS w sieci Dialog
      service: mms
      to: mobile
      network: dialog
      gross: 0.40
      draws: { allowance: messages, cost: 2, partly: true }
    - { id: data, label: Transmisja danych, service: data, gross: 0.12, draws: { allowance: data } }
