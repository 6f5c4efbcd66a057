# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
- section: 7.1
  label: SMS Premium
  service: sms
  per: message
  rows:
    - { id: sms-7000, to: [7000-7099, 70000-70999], net: 0.50, gross: 0.62 }
    - { id: sms-7100, to: [7100-7199, 71000-71999], net: 1.00, gross: 1.23 }
    - { id: sms-7200, to: [7200-7299, 72000-72999], net: 2.00, gross: 2.46 }
    - { id: sms-7300, to: [7300-7399, 73000-73999], net: 3.00, gross: 3.69 }
    - { id: sms-7400, to: [7400-7499, 74000-74999], net: 4.00, gross: 4.92 }
    - { id: sms-7500, to: [7500-7599, 75000-75999], net: 5.00, gross: 6.15 }
    - { id: sms-7600, to: [7600-7699, 76000-76999], net: 6.00, gross: 7.38 }
    - { id: sms-7700, to: [7700-7799, 77000-77999], net: 7.00, gross: 8.61 }
    - { id: sms-7800, to: [7800-7899, 78000-78999], net: 8.00, gross: 9.84 }
    - { id: sms-7900, to: [7900-7999, 79000-79999], net: 9.00, gross: 11.07 }
    - { id: sms-8000, to: [8000-8099, 80000-80999], free: true }
    - { id: sms-81000, to: 81000-81099, net: 0.10, gross: 0.12 }
    - { id: sms-81500, to: 81500-81599, net: 0.15, gross: 0.18 }
    - { id: sms-82000, to: 82000-82099, net: 0.20, gross: 0.24 }
    - { id: sms-82500, to: 82500-82599, net: 0.25, gross: 0.31 }
    - { id: sms-83000, to: 83000-83099, net: 0.30, gross: 0.37 }
    - { id: sms-83500, to: 83500-83599, net: 0.35, gross: 0.43 }
    - { id: sms-84000, to: 84000-84099, net: 0.40, gross: 0.49 }
    - { id: sms-84500, to: 84500-84599, net: 0.45, gross: 0.55 }
    - { id: sms-85000, to: 85000-85099, net: 0.50, gross: 0.62 }
    - { id: sms-91000, to: 91000-91099, net: 10.00, gross: 12.30 }
    - { id: sms-91100, to: 91100-91199, net: 11.00, gross: 13.53 }
    - { id: sms-91200, to: 91200-91299, net: 12.00, gross: 14.76 }
    - { id: sms-91300, to: 91300-91399, net: 13.00, gross: 15.99 }
    - { id: sms-91400, to: 91400-91499, net: 14.00, gross: 17.22 }
    - { id: sms-91500, to: 91500-91599, net: 15.00, gross: 18.45 }
    - { id: sms-91600, to: 91600-91699, net: 16.00, gross: 19.68 }
    - { id: sms-91700, to: 91700-91799, net: 17.00, gross: 20.91 }
    - { id: sms-91800, to: 91800-91899, net: 18.00, gross: 22.14 }
    - { id: sms-91900, to: 91900-91999, net: 19.00, gross: 23.37 }
    - { id: sms-92000, to: 92000-92099, net: 20.00, gross: 24.60 }
    - { id: sms-92100, to: 92100-92199, net: 21.00, gross: 25.83 }
    - { id: sms-92200, to: 92200-92299, net: 22.00, gross: 27.06 }
    - { id: sms-92300, to: 92300-92399, net: 23.00, gross: 28.29 }
    - { id: sms-92400, to: 92400-92499, net: 24.00, gross: 29.52 }
    - { id: sms-92500, to: 92500-92599, net: 25.00, gross: 30.75 }
    - { id: sms-92600, to: 92600-92699, net: 26.00, gross: 31.98 }
    - { id: sms-92700, to: 92700-92799, net: 27.00, gross: 33.21 }
    - { id: sms-92800, to: 92800-92899, net: 28.00, gross: 34.44 }
    - { id: sms-92900, to: 92900-92999, net: 29.00, gross: 35.67 }
    - { id: sms-93000, to: 93000-93099, net: 30.00, gross: 36.90 }
    - { id: sms-93100, to: 93100-93199, net: 31.00, gross: 38.13 }
    - { id: sms-93200, to: 93200-93299, net: 32.00, gross: 39.36 }
    - { id: sms-93300, to: 93300-93399, net: 33.00, gross: 40.59 }
    - { id: sms-93400, to: 93400-93499, net: 34.00, gross: 41.82 }
    - { id: sms-93500, to: 93500-93599, net: 35.00, gross: 43.05 }
    - { id: sms-93600, to: 93600-93699, net: 36.00, gross: 44.28 }
    - { id: sms-93700, to: 93700-93799, net: 37.00, gross: 45.51 }
    - { id: sms-93800, to: 93800-93899, net: 38.00, gross: 46.74 }
    - { id: sms-93900, to: 93900-93999, net: 39.00, gross: 47.97 }
    - { id: sms-94000, to: 94000-94099, net: 40.00, gross: 49.20 }
    - { id: sms-94100, to: 94100-94199, net: 41.00, gross: 50.43 }
    - { id: sms-94200, to: 94200-94299, net: 42.00, gross: 51.66 }
    - { id: sms-94300, to: 94300-94399, net: 43.00, gross: 52.89 }
    - { id: sms-94400, to: 94400-94499, net: 44.00, gross: 54.12 }
    - { id: sms-94500, to: 94500-94599, net: 45.00, gross: 55.35 }
    - { id: sms-94600, to: 94600-94699, net: 46.00, gross: 56.58 }
    - { id: sms-94700, to: 94700-94799, net: 47.00, gross: 57.81 }
    - { id: sms-94800, to: 94800-94899, net: 48.00, gross: 59.04 }
    - { id: sms-94900, to: 94900-94999, net: 49.00, gross: 60.27 }
    - { id: sms-95000, to: 95000-95099, net: 50.00, gross: 61.50 }
    - { id: sms-95100, to: 95100-95199, net: 51.00, gross: 62.73 }
    - { id: sms-95200, to: 95200-95299, net: 52.00, gross: 63.96 }
    - { id: sms-95300, to: 95300-95399, net: 53.00, gross: 65.19 }
    - { id: sms-95400, to: 95400-95499, net: 54.00, gross: 66.42 }
    - { id: sms-95500, to: 95500-95599, net: 55.00, gross: 67.65 }
    - { id: sms-95600, to: 95600-95699, net: 56.00, gross: 68.88 }
    - { id: sms-95700, to: 95700-95799, net: 57.00, gross: 70.11 }
    - { id: sms-95800, to: 95800-95899, net: 58.00, gross: 71.34 }
    - { id: sms-95900, to: 95900-95999, net: 59.00, gross: 72.57 }
    - { id: sms-96000, to: 96000-96099, net: 60.00, gross: 73.80 }

# The rest of 7.3. Its 605 70 and *7 rows are in the common folder, and 116 xxx is with the emergency numbers.
- section: 7.3
  label: Serwisy rozrywkowe i informacyjne
  service: [voice, video]
  per: 1 min
  rows:
    - { id: service-60580, to: 605 80x xxx, net: 0.20, gross: 0.24 }
    - { id: service-60581, to: 605 81x xxx, net: 0.20, gross: 0.24 }
    - { id: directory, label: Numery informacyjne 118, to: 118 xxx, net: 2.00, gross: 2.24, per: call } # As printed.
    - { id: service-064, to: 064xx, net: 2.00, gross: 2.46, step: 1 s }
    - { id: short, label: Numery skrócone 19, to: 19xxx, net: 0.30, gross: 0.37, step: 1 s }
    - { id: star-other, to: '*...', net: 4.00, gross: 4.92, step: 1 s }

- section: 7.4
  label: Numery o podwyższonej opłacie 70
  service: [voice, video]
  rows:
    - { id: premium-70x-1, to: '70[0-35-9] 1xx xxx', net: 0.29, gross: 0.36, per: 1 min }
    - { id: premium-70x-2, to: '70[0-35-9] 2xx xxx', net: 1.05, gross: 1.29, per: 1 min }
    - { id: premium-70x-3, to: '70[0-35-9] 3xx xxx', net: 1.69, gross: 2.08, per: 1 min }
    - { id: premium-70x-4, to: '70[0-35-9] 4xx xxx', net: 2.10, gross: 2.58, per: 1 min }
    - { id: premium-70x-5, to: '70[0-35-9] 5xx xxx', net: 3.00, gross: 3.69, per: 1 min }
    - { id: premium-70x-6, to: '70[0-35-9] 6xx xxx', net: 3.46, gross: 4.25, per: 1 min }
    - { id: premium-70x-7, to: '70[0-35-9] 7xx xxx', net: 4.00, gross: 4.92, per: 1 min }
    - { id: premium-70x-8, to: '70[0-35-9] 8xx xxx', net: 6.25, gross: 7.69, per: 1 min }
    - { id: premium-70x-9, to: '70[0-35-9] 9xx xxx', net: 8.12, gross: 9.99, per: call }
    - { id: premium-704-0, to: 704 0xx xxx, net: 0.58, gross: 0.72, per: call }
    - { id: premium-704-1, to: 704 1xx xxx, net: 1.16, gross: 1.43, per: call }
    - { id: premium-704-2, to: 704 2xx xxx, net: 2.03, gross: 2.50, per: call }
    - { id: premium-704-3, to: 704 3xx xxx, net: 3.19, gross: 3.92, per: call }
    - { id: premium-704-4, to: 704 4xx xxx, net: 4.06, gross: 4.99, per: call }
    - { id: premium-704-5, to: 704 5xx xxx, net: 5.22, gross: 6.42, per: call }
    - { id: premium-704-6, to: 704 6xx xxx, net: 8.12, gross: 9.99, per: call }
    - { id: premium-704-7, to: 704 7xx xxx, net: 10.15, gross: 12.48, per: call }
    - { id: premium-704-8, to: '704 [89]xx xxx', held: the price list has no price for 704 8 and 704 9 }
    - { id: shared-cost, label: Infolinie 801, to: 801 xxx xxx, gross: 0.24, per: 1 min, step: 1 s }
