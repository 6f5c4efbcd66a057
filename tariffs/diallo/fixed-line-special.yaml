# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
- section: 4.1
  label: Infolinie 801 i 804
  line: fixed
  service: voice
  rows:
    - { id: line-806, label: Infolinie bezpłatne 806 i 808 1, to: [806 xxx xxx, 808 1xx xxx], free: true }
    - { id: line-801-1, to: '801 [1278]xx xxx', net: 0.29, gross: 0.35, per: call }
    - id: line-801-3
      to: '801 [39]xx xxx'
      bands:
        - { from: '08:00', to: '22:00', net: 0.29, gross: 0.35, per: 3 min }
        - { from: '22:00', to: '08:00', net: 0.29, gross: 0.35, per: 6 min }
    - { id: line-801-0, to: '801 [056]xx xxx', net: 0.29, gross: 0.35, per: 1 min }
    - id: line-801-4
      to: 801 4xx xxx
      bands:
        - { days: working, from: '08:00', to: '18:00', net: 0.40, gross: 0.49, per: 1 min }
        - { days: working, from: '18:00', to: '08:00', net: 0.20, gross: 0.24, per: 1 min }
        - { days: 'off', from: '08:00', to: '18:00', net: 0.30, gross: 0.37, per: 1 min }
        - { days: 'off', from: '18:00', to: '08:00', net: 0.20, gross: 0.24, per: 1 min }
    - id: line-804-1
      to: 804 1xx xxx
      bands:
        - { from: '08:00', to: '22:00', net: 0.29, gross: 0.35, per: 3 min }
        - { from: '22:00', to: '08:00', net: 0.29, gross: 0.35, per: 6 min }
    - { id: line-804-2, to: 804 2xx xxx, net: 0.29, gross: 0.35, per: 1 min }

- section: 4.1
  label: Numery o podwyższonej opłacie 70
  line: fixed
  service: voice
  rows:
    - { id: line-70x-1, to: '70[0138] 1xx xxx', net: 0.29, gross: 0.35, per: 1 min }
    - { id: line-70x-2, to: '70[0138] 2xx xxx', net: 1.05, gross: 1.28, per: 1 min }
    - { id: line-70x-3, to: '70[0138] 3xx xxx', net: 1.69, gross: 2.06, per: 1 min }
    - { id: line-70x-4, to: '70[0138] 4xx xxx', net: 2.10, gross: 2.56, per: 1 min }
    - { id: line-70x-5, to: '70[0138] 5xx xxx', net: 3.00, gross: 3.66, per: 1 min }
    - { id: line-70x-6, to: '70[0138] 6xx xxx', net: 3.46, gross: 4.22, per: 1 min }
    - { id: line-70x-7, to: '70[0138] 7xx xxx', net: 4.00, gross: 4.88, per: 1 min }
    - { id: line-70x-8, to: '70[0138] 8xx xxx', net: 6.25, gross: 7.63, per: 1 min }
    - { id: line-70x-9, to: '70[0138] 9xx xxx', net: 8.12, gross: 9.91, per: call }
    - { id: line-704-0, to: 704 0xx xxx, net: 0.58, gross: 0.71, per: call }
    - { id: line-704-1, to: 704 1xx xxx, net: 1.16, gross: 1.42, per: call }
    - { id: line-704-2, to: 704 2xx xxx, net: 2.03, gross: 2.48, per: call }
    - { id: line-704-3, to: 704 3xx xxx, net: 3.19, gross: 3.89, per: call }
    - { id: line-704-4, to: 704 4xx xxx, net: 4.06, gross: 4.95, per: call }
    - { id: line-704-5, to: 704 5xx xxx, net: 5.22, gross: 6.37, per: call }
    - { id: line-704-6, to: 704 6xx xxx, net: 8.12, gross: 9.91, per: call }
    - { id: line-704-7, to: 704 7xx xxx, net: 10.15, gross: 12.38, per: call }

- section: 5
  line: fixed
  service: voice
  rows:
    - id: line-repairs
      label: Biuro napraw
      free: true
      evenSuspended: true
      to:
        - 42 25 89 924 # Warszawa
        - 71 78 11 924 # Wrocław
        - 33 49 67 924 # Bielsko-Biała
        - 55 64 22 924 # Elbląg
        - 75 64 12 924 # Jelenia Góra
        - 76 84 64 666 # Lubin
        - 76 72 10 924 # Legnica
        - 42 25 88 924 # Łódź
        - 74 66 44 924 # Wałbrzych
        - 68 45 16 924 # Zielona Góra
        - 58 73 92 924 # Gdańsk

# The list bills 0.29 for each started interval ("Czas"); its price of a minute follows from that and is not used.
- section: 6
  line: fixed
  service: voice
  rows:
    - { id: line-19493, label: Bank danych 19493, to: 19493, net: 0.29, per: 10.3 s }
    - { id: line-19491, label: Informacja miejska 19491, to: 19491, net: 0.29, per: 16.6 s }
    - id: line-recorded-information
      label: Automatyczne serwisy informacyjne
      to: [
        19220, 19221, 19222, 19225, 19226, 19227, 19229, 19310, 19311, 19312, 19313, 19314, 19315, 19316, 19319,
        19377, 19388, 19420, 19423, 19428, 19438, 19470, 19489, 19570, 19571, 19574, 19575,
        ]
      net: 0.29
      per: 30 s
    - { id: line-19228, label: Serwis informacyjny 19228, to: 19228, net: 0.29, per: 60 s }
    - { id: line-118912, label: Biuro numerów zagranicznych, to: 118 912, net: 0.29, per: 8.7 s }
    - { id: line-19497, label: Biuro zleceń, to: 19497, net: 1.16, per: call }
    - { id: line-19050, label: Zamówienie rozmowy międzystrefowej, to: 19050, net: 0.87, per: call }
    - { id: line-19051, label: Zamówienie rozmowy zagranicznej, to: 19051, net: 0.87, per: call }
    - { id: line-118913, label: Biuro numerów, to: 118 913, net: 1.16, per: call }
    - id: line-blue-line
      label: Błękitna Linia
      to: [19393, 19330, 19395]
      bands:
        - { from: '08:00', to: '22:00', net: 0.29, per: 3 min }
        - { from: '22:00', to: '08:00', net: 0.29, per: 6 min }
