# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
- section: 3.1
  service: voice
  per: 1 min
  step: 1 s
  rows:
    - { id: abroad-1, label: Rozmowy zagraniczne – strefa 1, to: international/1, gross: 0.46 }
    - { id: abroad-2, label: Rozmowy zagraniczne – strefa 2, to: international/2, gross: 2.13 }
    - { id: abroad-3, label: Rozmowy zagraniczne – strefa 3, to: international/3, gross: 4.87 }
    - { id: abroad-4, label: Rozmowy zagraniczne – strefa 4, to: international/4, gross: 7.48 }
    - { id: abroad-5, label: Rozmowy zagraniczne – strefa 5, to: international/5, gross: 36.00 }

- section: 3.2
  to: abroad
  rows:
    - { id: sms-abroad, label: SMS zagraniczne, service: sms, gross: 0.65, per: message }
    - { id: mms-abroad, label: MMS zagraniczne, service: mms, gross: 2.30, per: 100 kB }

- section: 8.8
  rows:
    - id: abroad-premium
      label: Zagraniczne numery o podwyższonej opłacie
      service: voice
      at: anywhere
      to: [foreign-premium, +979...] # The premium range that belongs to no country.
      held: the international prices do not cover premium numbers
