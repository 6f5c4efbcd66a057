# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
# One table for each row of the printed matrix: where the subscriber is. Its rows are the printed columns: where the
# call goes. The "premium" row is notes (5) and (7): a call to Poland, plus the number's price at home.
- section: 2.3
  label: Rozmowy wykonane w roamingu – strefa Euro
  service: voice
  at: roaming/euro
  per: 1 min
  first: 30 s
  step: 1 s
  rows:
    - { id: roaming-euro-to-euro, to: [mobile, fixed, roaming/euro], gross: 1.79 }
    - { id: roaming-euro-to-1, to: roaming/1, gross: 3.00 }
    - { id: roaming-euro-to-2, to: roaming/2, gross: 5.00 }
    - { id: roaming-euro-to-3, to: roaming/3, gross: 7.00 }
    - { id: roaming-euro-to-4, to: roaming/4, gross: 33.00 }
    - { id: roaming-euro-premium, to: [71 791 01 01, '*7x...'], gross: 1.79, plusHomePrice: true }
    - { id: roaming-information, label: Informacja o roamingu, to: 71 790 33 33, free: true }

- section: 2.3
  label: Rozmowy wykonane w roamingu – strefa 1
  service: voice
  at: roaming/1
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-1-to-euro, to: [mobile, fixed, roaming/euro], gross: 6.00 }
    - { id: roaming-1-to-1, to: roaming/1, gross: 6.00 }
    - { id: roaming-1-to-2, to: roaming/2, gross: 8.00 }
    - { id: roaming-1-to-3, to: roaming/3, gross: 10.00 }
    - { id: roaming-1-to-4, to: roaming/4, gross: 35.00 }
    - { id: roaming-1-premium, to: [71 791 01 01, '*7x...'], gross: 6.00, plusHomePrice: true }

- section: 2.3
  label: Rozmowy wykonane w roamingu – strefa 2
  service: voice
  at: roaming/2
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-2-to-euro, to: [mobile, fixed, roaming/euro], gross: 9.00 }
    - { id: roaming-2-to-1, to: roaming/1, gross: 9.00 }
    - { id: roaming-2-to-2, to: roaming/2, gross: 10.00 }
    - { id: roaming-2-to-3, to: roaming/3, gross: 12.00 }
    - { id: roaming-2-to-4, to: roaming/4, gross: 38.00 }
    - { id: roaming-2-premium, to: [71 791 01 01, '*7x...'], gross: 9.00, plusHomePrice: true }

- section: 2.3
  label: Rozmowy wykonane w roamingu – strefa 3
  service: voice
  at: roaming/3
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-3-to-euro, to: [mobile, fixed, roaming/euro], gross: 15.00 }
    - { id: roaming-3-to-1, to: roaming/1, gross: 15.00 }
    - { id: roaming-3-to-2, to: roaming/2, gross: 17.00 }
    - { id: roaming-3-to-3, to: roaming/3, gross: 18.00 }
    - { id: roaming-3-to-4, to: roaming/4, gross: 44.00 }
    - { id: roaming-3-premium, to: [71 791 01 01, '*7x...'], gross: 15.00, plusHomePrice: true }

- section: 2.3
  label: Rozmowy wykonane w roamingu – strefa 4
  service: voice
  at: roaming/4
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-4-to-euro, to: [mobile, fixed, roaming/euro], gross: 33.00 }
    - { id: roaming-4-to-1, to: roaming/1, gross: 33.00 }
    - { id: roaming-4-to-2, to: roaming/2, gross: 35.00 }
    - { id: roaming-4-to-3, to: roaming/3, gross: 37.00 }
    - { id: roaming-4-to-4, to: roaming/4, gross: 62.00 }
    - { id: roaming-4-premium, to: [71 791 01 01, '*7x...'], gross: 33.00, plusHomePrice: true }

- section: 2.3
  label: Rozmowy odebrane w roamingu
  service: voice
  direction: in
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-euro-received, at: roaming/euro, gross: 0.85, step: 1 s }
    - { id: roaming-1-received, at: roaming/1, gross: 4.00 }
    - { id: roaming-2-received, at: roaming/2, gross: 6.00 }
    - { id: roaming-3-received, at: roaming/3, gross: 8.00 }
    - { id: roaming-4-received, at: roaming/4, gross: 31.00 }

- section: 2.3
  label: SMS w roamingu
  service: sms
  at: abroad
  per: message
  rows:
    - { id: roaming-sms-euro, to: [mobile, fixed, roaming/euro], gross: 0.57 }
    - { id: roaming-sms-elsewhere, to: abroad, gross: 2.00 }
    - id: roaming-sms-premium # Note (8).
      label: SMS Premium w roamingu
      to: [7xxx, 7xxxx, 80xx, '8[1-4][05]xx', 850xx, 91000-92599]
      gross: 0.57
      plusHomePrice: true

- section: 2.3
  label: MMS i dane w roamingu
  at: abroad
  held: the price list offers no MMS or data in roaming
  rows:
    - { id: roaming-mms-and-data, service: [mms, data] }
    - { id: roaming-mms-received, service: mms, direction: in }
