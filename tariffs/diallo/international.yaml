# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
- section: 3.3
  line: fixed
  service: voice
  per: 1 min
  first: 1 min
  step: 1 s
  rows:
    - { id: line-abroad-1, label: Zagraniczne ze stacjonarnego – strefa 1, to: fixed-line/1, net: 0.53, gross: 0.65 }
    - { id: line-abroad-2, label: Zagraniczne ze stacjonarnego – strefa 2, to: fixed-line/2, net: 0.95, gross: 1.16 }
    - { id: line-abroad-3, label: Zagraniczne ze stacjonarnego – strefa 3, to: fixed-line/3, net: 1.20, gross: 1.46 }
    - { id: line-abroad-4, label: Zagraniczne ze stacjonarnego – strefa 4, to: fixed-line/4, net: 1.45, gross: 1.77 }
    - { id: line-abroad-5, label: Zagraniczne ze stacjonarnego – strefa 5, to: fixed-line/5, net: 1.59, gross: 1.94 }
    - { id: line-abroad-6, label: Zagraniczne ze stacjonarnego – strefa 6, to: fixed-line/6, net: 2.04, gross: 2.49 }
    - { id: line-abroad-7, label: Zagraniczne ze stacjonarnego – strefa 7, to: fixed-line/7, net: 3.36, gross: 4.10 }
    - { id: line-abroad-8, label: Zagraniczne ze stacjonarnego – strefa 8, to: fixed-line/8, net: 3.36, gross: 4.10 }
    - id: line-abroad-9
      label: Zagraniczne ze stacjonarnego – strefa 9
      to: ['+87[0-4]...', '+881[67]...'] # Inmarsat and Iridium.
      net: 6.05
      gross: 7.38

- section: 3.4
  line: mobile
  service: [voice, video]
  per: 1 min
  step: 30 s
  rows:
    - { id: abroad-1, label: Rozmowy zagraniczne – strefa 1, to: international/1, net: 1.64, gross: 2.00 }
    - { id: abroad-2, label: Rozmowy zagraniczne – strefa 2, to: international/2, net: 3.28, gross: 4.00 }
    - { id: abroad-3, label: Rozmowy zagraniczne – strefa 3, to: international/3, net: 4.92, gross: 6.00 }
    - { id: abroad-4, label: Rozmowy zagraniczne – strefa 4, to: international/4, net: 25.41, gross: 31.00 }

- section: 3.4
  line: mobile
  to: abroad
  rows:
    - { id: sms-abroad, label: SMS zagraniczne, service: sms, net: 0.50, gross: 0.61, per: message }
    - { id: mms-abroad, label: MMS zagraniczne, service: mms, net: 2.05, gross: 2.50, per: 100 kB }
