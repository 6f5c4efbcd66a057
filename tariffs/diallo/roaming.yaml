# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
# One table for each row of the printed matrix: where the subscriber is. Its rows are the printed columns: where the
# call goes. The "premium" row is notes (5) and (7): a call to Poland, plus the number's price at home.
- section: 3.5
  label: Rozmowy wykonane w roamingu – strefa Euro
  line: mobile
  service: voice
  at: roaming/euro
  per: 1 min
  first: 30 s
  step: 1 s
  rows:
    - { id: roaming-euro-to-euro, to: [mobile, fixed, roaming/euro], net: 1.47, gross: 1.79 }
    - { id: roaming-euro-to-1, to: roaming/1, net: 2.46, gross: 3.00 }
    - { id: roaming-euro-to-2, to: roaming/2, net: 4.10, gross: 5.00 }
    - { id: roaming-euro-to-3, to: roaming/3, net: 5.74, gross: 7.00 }
    - { id: roaming-euro-to-4, to: roaming/4, net: 27.05, gross: 33.00 }
    - { id: roaming-euro-premium, to: [71 791 01 01, '*7x...'], net: 1.47, gross: 1.79, plusHomePrice: true }
    - { id: roaming-information, label: Informacja o roamingu, to: 71 790 33 33, free: true }

- section: 3.5
  label: Rozmowy wykonane w roamingu – strefa 1
  line: mobile
  service: voice
  at: roaming/1
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-1-to-euro, to: [mobile, fixed, roaming/euro], net: 4.92, gross: 6.00 }
    - { id: roaming-1-to-1, to: roaming/1, net: 4.92, gross: 6.00 }
    - { id: roaming-1-to-2, to: roaming/2, net: 6.56, gross: 8.00 }
    - { id: roaming-1-to-3, to: roaming/3, net: 8.20, gross: 10.00 }
    - { id: roaming-1-to-4, to: roaming/4, net: 28.69, gross: 35.00 }
    - { id: roaming-1-premium, to: [71 791 01 01, '*7x...'], net: 4.92, gross: 6.00, plusHomePrice: true }

- section: 3.5
  label: Rozmowy wykonane w roamingu – strefa 2
  line: mobile
  service: voice
  at: roaming/2
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-2-to-euro, to: [mobile, fixed, roaming/euro], net: 7.38, gross: 9.00 }
    - { id: roaming-2-to-1, to: roaming/1, net: 7.38, gross: 9.00 }
    - { id: roaming-2-to-2, to: roaming/2, net: 8.20, gross: 10.00 }
    - { id: roaming-2-to-3, to: roaming/3, net: 9.84, gross: 12.00 }
    - { id: roaming-2-to-4, to: roaming/4, net: 31.15, gross: 38.00 }
    - { id: roaming-2-premium, to: [71 791 01 01, '*7x...'], net: 7.38, gross: 9.00, plusHomePrice: true }

- section: 3.5
  label: Rozmowy wykonane w roamingu – strefa 3
  line: mobile
  service: voice
  at: roaming/3
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-3-to-euro, to: [mobile, fixed, roaming/euro], net: 12.30, gross: 15.01 }
    - { id: roaming-3-to-1, to: roaming/1, net: 12.30, gross: 15.01 }
    - { id: roaming-3-to-2, to: roaming/2, net: 13.94, gross: 17.01 }
    - { id: roaming-3-to-3, to: roaming/3, net: 14.75, gross: 18.00 }
    - { id: roaming-3-to-4, to: roaming/4, net: 36.07, gross: 44.01 }
    - { id: roaming-3-premium, to: [71 791 01 01, '*7x...'], net: 12.30, gross: 15.01, plusHomePrice: true }

- section: 3.5
  label: Rozmowy wykonane w roamingu – strefa 4
  line: mobile
  service: voice
  at: roaming/4
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-4-to-euro, to: [mobile, fixed, roaming/euro], net: 27.05, gross: 33.00 }
    - { id: roaming-4-to-1, to: roaming/1, net: 27.05, gross: 33.00 }
    - { id: roaming-4-to-2, to: roaming/2, net: 28.69, gross: 35.00 }
    - { id: roaming-4-to-3, to: roaming/3, net: 30.33, gross: 37.00 }
    - { id: roaming-4-to-4, to: roaming/4, net: 50.82, gross: 62.00 }
    - { id: roaming-4-premium, to: [71 791 01 01, '*7x...'], net: 27.05, gross: 33.00, plusHomePrice: true }

- section: 3.5
  label: Rozmowy odebrane w roamingu
  line: mobile
  service: voice
  direction: in
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-euro-received, at: roaming/euro, net: 0.70, gross: 0.85, step: 1 s }
    - { id: roaming-1-received, at: roaming/1, net: 3.28, gross: 4.00 }
    - { id: roaming-2-received, at: roaming/2, net: 4.92, gross: 6.00 }
    - { id: roaming-3-received, at: roaming/3, net: 6.56, gross: 8.00 }
    - { id: roaming-4-received, at: roaming/4, net: 25.41, gross: 31.00 }

- section: 3.5
  label: SMS w roamingu
  line: mobile
  service: sms
  at: abroad
  per: message
  rows:
    - { id: roaming-sms-euro, to: [mobile, fixed, roaming/euro], net: 0.47, gross: 0.57 }
    - { id: roaming-sms-elsewhere, to: abroad, net: 1.64, gross: 2.00 }
    - id: roaming-sms-premium # Note (8).
      label: SMS Premium w roamingu
      to: [7xxx, 7xxxx, 80xx, '8[1-4][05]xx', 850xx, 91000-92599]
      net: 0.47
      gross: 0.57
      plusHomePrice: true

- section: 3.5
  label: MMS i dane w roamingu
  at: abroad
  held: the price list offers no MMS or data in roaming
  rows:
    - { id: roaming-mms-and-data, service: [mms, data] }
    - { id: roaming-mms-received, service: mms, direction: in }
