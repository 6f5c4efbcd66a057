# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
- section: 2.1
  service: [voice, video]
  per: 1 min
  step: 30 s
  rows:
    - { id: abroad-0, label: Rozmowy zagraniczne – strefa 0, to: international/0, gross: 0.46 }
    - { id: abroad-1, label: Rozmowy zagraniczne – strefa 1, to: international/1, gross: 0.99 }
    - { id: abroad-2, label: Rozmowy zagraniczne – strefa 2, to: international/2, gross: 1.89 }
    - { id: abroad-3, label: Rozmowy zagraniczne – strefa 3, to: international/3, gross: 3.90 }
    - { id: abroad-4, label: Rozmowy zagraniczne – strefa 4, to: international/4, gross: 5.70 }
    - { id: abroad-5, label: Rozmowy zagraniczne – strefa 5, to: international/5, gross: 31.99 }

- section: 2.2
  label: SMS zagraniczne
  service: sms
  per: message
  rows:
    - { id: sms-abroad-eu, to: [international/0, international/1], gross: 0.31 }
    - { id: sms-abroad, to: abroad, gross: 0.60 }
    - { id: mms-abroad, label: MMS zagraniczne, service: mms, to: abroad, gross: 2.50, per: 100 kB }
