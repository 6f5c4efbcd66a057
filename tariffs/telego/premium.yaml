# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
# Section 5. Its MMS and its entertainment lines are in the common folder. SMS 70500–70999 and 118 xxx have no price.
- section: 5
  label: SMS Premium
  service: sms
  per: message
  rows:
    - { id: sms-7000, to: [7000-7099, 70000-70499], gross: 0.62 }
    - { id: sms-7100, to: [7100-7199, 71000-71999], gross: 1.23 }
    - { id: sms-7200, to: [7200-7299, 72000-72999], gross: 2.46 }
    - { id: sms-7300, to: [7300-7399, 73000-73999], gross: 3.69 }
    - { id: sms-7400, to: [7400-7499, 74000-74999], gross: 4.92 }
    - { id: sms-7500, to: [7500-7599, 75000-75999], gross: 6.15 }
    - { id: sms-7600, to: [7600-7699, 76000-76999], gross: 7.38 }
    - { id: sms-7700, to: [7700-7799, 77000-77999], gross: 8.61 }
    - { id: sms-7800, to: [7800-7899, 78000-78999], gross: 9.84 }
    - { id: sms-7900, to: [7900-7999, 79000-79999], gross: 11.07 }
    - { id: sms-8000, to: 8000-8099, free: true }
    - { id: sms-80000, to: 80000-80999, free: true }
    - { id: sms-81000, to: 81000-81099, gross: 0.12 }
    - { id: sms-81500, to: 81500-81599, gross: 0.18 }
    - { id: sms-82000, to: 82000-82099, gross: 0.24 }
    - { id: sms-82500, to: 82500-82599, gross: 0.31 }
    - { id: sms-83000, to: 83000-83099, gross: 0.37 }
    - { id: sms-83500, to: 83500-83599, gross: 0.43 }
    - { id: sms-84000, to: 84000-84099, gross: 0.49 }
    - { id: sms-84500, to: 84500-84599, gross: 0.55 }
    - { id: sms-85000, to: 85000-85099, gross: 0.62 }
    - { id: sms-91000, to: 91000-91099, gross: 12.30 }
    - { id: sms-91100, to: 91100-91199, gross: 13.53 }
    - { id: sms-91200, to: 91200-91299, gross: 14.76 }
    - { id: sms-91300, to: 91300-91399, gross: 15.99 }
    - { id: sms-91400, to: 91400-91499, gross: 17.22 }
    - { id: sms-91500, to: 91500-91599, gross: 18.45 }
    - { id: sms-91600, to: 91600-91699, gross: 19.68 }
    - { id: sms-91700, to: 91700-91799, gross: 20.91 }
    - { id: sms-91800, to: 91800-91899, gross: 22.14 }
    - { id: sms-91900, to: 91900-91999, gross: 23.37 }
    - { id: sms-92000, to: 92000-92099, gross: 24.60 }
    - { id: sms-92100, to: 92100-92199, gross: 25.83 }
    - { id: sms-92200, to: 92200-92299, gross: 27.06 }
    - { id: sms-92300, to: 92300-92399, gross: 28.29 }
    - { id: sms-92400, to: 92400-92499, gross: 29.52 }
    - { id: sms-92500, to: 92500-92599, gross: 30.75 }

# 704 has rows of its own up to 704 7; 704 8 and 704 9 follow 70x.
- section: 5
  label: Numery o podwyższonej opłacie 70
  service: voice
  rows:
    - { id: premium-70x-1, to: '70[0-35-9] 1xx xxx', gross: 0.35, per: 1 min }
    - { id: premium-70x-2, to: '70[0-35-9] 2xx xxx', gross: 1.29, per: 1 min }
    - { id: premium-70x-3, to: '70[0-35-9] 3xx xxx', gross: 2.08, per: 1 min }
    - { id: premium-70x-4, to: '70[0-35-9] 4xx xxx', gross: 2.58, per: 1 min }
    - { id: premium-70x-5, to: '70[0-35-9] 5xx xxx', gross: 3.69, per: 1 min }
    - { id: premium-70x-6, to: '70[0-35-9] 6xx xxx', gross: 4.25, per: 1 min }
    - { id: premium-70x-7, to: '70[0-35-9] 7xx xxx', gross: 4.92, per: 1 min }
    - { id: premium-70x-8, to: 70x 8xx xxx, gross: 7.69, per: 1 min }
    - { id: premium-70x-9, to: 70x 9xx xxx, gross: 9.99, per: call }
    - { id: premium-704-0, to: 704 0xx xxx, gross: 0.72, per: call }
    - { id: premium-704-1, to: 704 1xx xxx, gross: 1.43, per: call }
    - { id: premium-704-2, to: 704 2xx xxx, gross: 2.50, per: call }
    - { id: premium-704-3, to: 704 3xx xxx, gross: 3.92, per: call }
    - { id: premium-704-4, to: 704 4xx xxx, gross: 4.99, per: call }
    - { id: premium-704-5, to: 704 5xx xxx, gross: 6.42, per: call }
    - { id: premium-704-6, to: 704 6xx xxx, gross: 9.99, per: call }
    - { id: premium-704-7, to: 704 7xx xxx, gross: 12.48, per: call }
    - { id: shared-cost, label: Infolinie 801, to: 801 xxx xxx, gross: 0.24, per: 1 min, step: 30 s }
    - { id: freephone-abroad, label: Infolinie bezpłatne 00800, to: +800..., free: true }
