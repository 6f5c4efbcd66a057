# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
# The plan's own rates, the same for analog, ISDN and SIP lines. Calls to the customer office, a) 3, are free, but the
# list prints no number for it: add a row with that number and "free: true".
- service: voice
  per: 1 min
  step: 1 s
  rows:
    - { id: fixed, label: Rozmowy na numery stacjonarne, section: I.II 2 a), to: fixed, net: 0.10, gross: 0.12 }
    - id: mobile-main
      label: 'Rozmowy do sieci Orange, T-Mobile i Plus'
      section: I.II 2 b)
      to: mobile
      network: [orange, t-mobile, plus]
      net: 0.33
      gross: 0.41
    - id: mobile-play
      label: Rozmowy do sieci Play
      section: I.II 2 c)
      to: mobile
      network: play
      net: 0.46
      gross: 0.57
    - id: mobile-polsat
      label: Rozmowy do sieci Cyfrowy Polsat
      section: I.II 2 d)
      to: mobile
      network: polsat
      net: 0.56
      gross: 0.69
    - id: mobile-other
      label: Rozmowy do innych sieci komórkowych
      section: I.II 2 e)
      to: mobile
      net: 0.79
      gross: 0.97

- section: I.II 2 f)
  service: voice
  per: 1 min
  step: 1 s
  rows:
    - { id: abroad-1, label: Rozmowy zagraniczne – strefa 1, to: international/1, net: 0.16, gross: 0.20 }
    - { id: abroad-2, label: Rozmowy zagraniczne – strefa 2, to: international/2, net: 0.40, gross: 0.49 }
    - { id: abroad-3, label: Rozmowy zagraniczne – strefa 3, to: international/3, net: 0.66, gross: 0.81 }
    - { id: abroad-4, label: Rozmowy zagraniczne – strefa 4, to: international/4, net: 0.98, gross: 1.21 }
    - { id: abroad-5, label: Rozmowy zagraniczne – strefa 5, to: international/5, net: 1.80, gross: 2.21 }
    - { id: abroad-6, label: Rozmowy zagraniczne – strefa 6, to: international/6, net: 2.96, gross: 3.64 }
    - { id: abroad-7, label: Rozmowy zagraniczne – inne kraje, to: international/7, net: 5.98, gross: 7.36 }

- service: voice
  per: 1 min
  rows:
    - id: abroad-premium
      label: Zagraniczne numery specjalne
      section: I.II 2 g)
      to: [foreign-premium, foreign-non-geographic, +808..., +979...] # The last two belong to no country.
      net: 19.90
      gross: 24.48
      pulse: 0.29
    - id: satellite
      label: Rozmowy do sieci satelitarnych
      section: I.II 2 h)
      to: ['+87[0-4]...', +878..., +881..., +882...]
      net: 40.16
      gross: 49.40
      step: 1 s
    - id: dial-up
      label: Wdzwaniany dostęp do internetu
      section: I.II 2 i)
      to: 20 95 64
      net: 0.08
      gross: 0.10
      step: 1 s
