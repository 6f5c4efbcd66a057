# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
- section: 2.2
  service: [voice, video]
  per: 1 min
  step: 30 s
  rows:
    - { id: abroad-1, label: Rozmowy zagraniczne – strefa 1, to: international/1, gross: 2.00 }
    - { id: abroad-2, label: Rozmowy zagraniczne – strefa 2, to: international/2, gross: 4.00 }
    - { id: abroad-3, label: Rozmowy zagraniczne – strefa 3, to: international/3, gross: 6.00 }
    - { id: abroad-4, label: Rozmowy zagraniczne – strefa 4, to: international/4, gross: 31.00 }

- section: 2.2
  to: abroad
  rows:
    - { id: sms-abroad, label: SMS zagraniczne, service: sms, gross: 0.61, per: message }
    - { id: mms-abroad, label: MMS zagraniczne, service: mms, gross: 2.50, per: 100 kB }
