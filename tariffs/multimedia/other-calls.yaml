# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
# Part I, chapter III. Its 800 numbers are in always-free.yaml, and h) is in emergency-numbers.yaml.
- section: I.III a)
  label: Infolinie 801 i 804
  service: voice
  rows:
    - { id: free-lines, label: Infolinie bezpłatne, to: [808 1xx xxx, 806 xxx xxx, 804 3xx xxx, +800...], free: true }
    - { id: line-801-1, to: '801 [1278]xx xxx', net: 0.29, gross: 0.36, per: call }
    - id: line-801-3
      to: ['801 [39]xx xxx', 804 1xx xxx]
      bands:
        - { from: '08:00', to: '22:00', net: 0.29, gross: 0.36, per: 3 min }
        - { from: '22:00', to: '08:00', net: 0.29, gross: 0.36, per: 6 min }
    - { id: line-801-5, to: ['801 [056]xx xxx', 804 2xx xxx], net: 0.20, gross: 0.25, per: 1 min }
    - id: line-801-4
      to: [801 4xx xxx, 804 4xx xxx]
      pulse: 0.29
      bands:
        - { days: working, from: '08:00', to: '18:00', net: 0.40, gross: 0.49, per: 1 min }
        - { days: 'off', from: '08:00', to: '18:00', net: 0.30, gross: 0.37, per: 1 min }
        - { from: '18:00', to: '08:00', net: 0.20, gross: 0.25, per: 1 min }

- section: I.III b)
  label: Numery o podwyższonej opłacie 70
  service: voice
  meter: premium
  rows:
    - { id: premium-70x-1, to: '70[0138] 1xx xxx', net: 0.29, gross: 0.36, per: 1 min, pulse: 0.29 }
    - { id: premium-70x-2, to: '70[0138] 2xx xxx', net: 1.05, gross: 1.29, per: 1 min, pulse: 0.29 }
    - { id: premium-70x-3, to: '70[0138] 3xx xxx', net: 1.69, gross: 2.08, per: 1 min, pulse: 0.29 }
    - { id: premium-70x-4, to: '70[0138] 4xx xxx', net: 2.10, gross: 2.58, per: 1 min, pulse: 0.29 }
    - { id: premium-70x-5, to: '70[0138] 5xx xxx', net: 3.00, gross: 3.69, per: 1 min, pulse: 0.29 }
    - { id: premium-70x-6, to: '70[0138] 6xx xxx', net: 3.46, gross: 4.26, per: 1 min, pulse: 0.29 }
    - { id: premium-70x-7, to: '70[0138] 7xx xxx', net: 4.00, gross: 4.92, per: 1 min, pulse: 0.29 }
    - { id: premium-70x-8, to: '70[0138] 8xx xxx', net: 6.25, gross: 7.69, per: 1 min, pulse: 0.29 }
    - { id: premium-70x-9, to: '70[0138] 9xx xxx', net: 8.12, gross: 9.99, per: call }
    - { id: premium-704-0, to: 704 0xx xxx, net: 0.58, gross: 0.71, per: call }
    - { id: premium-704-1, to: 704 1xx xxx, net: 1.16, gross: 1.43, per: call }
    - { id: premium-704-2, to: 704 2xx xxx, net: 2.03, gross: 2.50, per: call }
    - { id: premium-704-3, to: 704 3xx xxx, net: 3.19, gross: 3.92, per: call }
    - { id: premium-704-4, to: 704 4xx xxx, net: 4.06, gross: 4.99, per: call }
    - { id: premium-704-5, to: 704 5xx xxx, net: 5.22, gross: 6.42, per: call }
    - { id: premium-704-6, to: 704 6xx xxx, net: 8.12, gross: 9.99, per: call }
    - { id: premium-704-7, to: 704 7xx xxx, net: 10.15, gross: 12.48, per: call }
    - { id: premium-704-8, to: 704 8xx xxx, net: 18.00, gross: 22.14, per: call }
    - { id: premium-704-9, to: 704 9xx xxx, net: 28.71, gross: 35.31, per: call }

- section: I.III c)
  label: Numery o podwyższonej opłacie 207 i 208
  service: voice
  meter: premium
  per: 1 min
  pulse: 0.29
  rows:
    - { id: premium-20x-1, to: '20[78] 1...', net: 0.29, gross: 0.36 }
    - { id: premium-20x-2, to: '20[78] 2...', net: 1.05, gross: 1.29 }
    - { id: premium-20x-3, to: '20[78] 3...', net: 1.69, gross: 2.08 }
    - { id: premium-20x-4, to: '20[78] 4...', net: 2.10, gross: 2.58 }
    - { id: premium-20x-5, to: '20[78] 5...', net: 3.00, gross: 3.69 }
    - { id: premium-20x-6, to: '20[78] 6...', net: 3.45, gross: 4.24 }
    - { id: premium-20x-7, to: '20[78] 7...', net: 4.00, gross: 4.92 }
    - { id: premium-20x-8, to: '20[78] 8...', net: 6.25, gross: 7.69 }
    - { id: premium-20x-9, to: '20[78] 9...', net: 8.12, gross: 9.99 }

- section: I.III d)
  label: Sieci przywoławcze
  service: voice
  rows:
    - id: pager
      to: 64...
      bands:
        - { from: '08:00', to: '22:00', net: 0.29, gross: 0.36, per: 3 min }
        - { from: '22:00', to: '08:00', net: 0.29, gross: 0.36, per: 6 min }
    - { id: pager-6422, to: 6422..., net: 4.00, gross: 4.92, per: 1 min, pulse: 0.29 }

# NOT IN FORCE. The plan's first footnote puts its own satellite rate, I.II 2 h), above this table.
- section: I.III e)
  overriddenBy: satellite
  label: Rozmowy do sieci satelitarnych
  service: voice
  per: 1 min
  pulse: 0.29
  rows:
    - id: satellite-1
      to: [+87276..., +8717..., +8747..., +87376..., +8716..., +8746..., +8736..., +8706..., +8726...]
      net: 3.90
      gross: 4.80
    - id: satellite-2
      to: [+8713..., +8743..., +8703..., +8733..., +8723...]
      net: 4.90
      gross: 6.03
    - id: satellite-3
      to: [+88167..., +88232..., +88216...]
      net: 6.25
      gross: 7.69
    - id: satellite-4
      to: [
        +8715..., +8745..., +8735..., +8725..., +8816..., +8817..., +8705..., +8711..., +8718..., +8741...,
        +8748..., +8731..., +8738..., +8721..., +8728..., +88213...,
        ]
      net: 9.90
      gross: 12.18
    - id: satellite-5
      to: [+87160..., +87460..., +87060..., +87439..., +8701..., +87260...] # The last is misprinted as 8260.
      net: 12.90
      gross: 15.87
    - id: satellite-6
      to: [+8707..., +878..., +87039..., +87139..., +87339..., +87239..., +881..., +882...]
      net: 15.90
      gross: 19.56
    - id: satellite-7
      to: [+88234..., +8813..., +881890..., +881990...]
      net: 19.90
      gross: 24.48

- section: I.III g)
  service: voice
  meter: premium
  rows:
    - { id: directory, label: Biuro numerów, to: 118 913, net: 1.16, gross: 1.43, per: call }
    - id: directory-abroad
      label: Biuro numerów zagranicznych
      to: 118 912
      net: 2.00
      gross: 2.46
      per: 1 min
      step: 1 s
    - id: directory-english
      label: Biuro numerów po angielsku
      to: 118 811
      net: 2.00
      gross: 2.46
      per: 1 min
      step: 1 s
    - { id: booking, label: Zamówienie rozmowy międzystrefowej, to: 19050, net: 0.87, gross: 1.07, per: call }
    - { id: booking-abroad, label: Zamówienie rozmowy zagranicznej, to: 19051, net: 0.87, gross: 1.07, per: call }

- section: I.III i)
  service: voice
  meter: premium
  rows:
    - { id: railway, label: Informacja kolejowa, to: 19757, net: 1.05, gross: 1.29, per: 1 min, step: 1 s }
