# yaml-language-server: $schema=../tariff.schema.json#/properties/rates/items
# Diallo 4.2 and Halo Diallo 3.1.
label: SMS Premium
service: sms
line: mobile
per: message
rows:
  - { id: sms-8000, to: 8000-8099, free: true }
  - { id: sms-7000, to: [7000-7049, 70000-70499], net: 0.50, gross: 0.61 }
  - { id: sms-7050, to: [7050-7099, 70500-70999], net: 0.50, gross: 0.61 }
  - { id: sms-7100, to: [7100-7199, 71000-71999], net: 1.00, gross: 1.22 }
  - { id: sms-7200, to: [7200-7299, 72000-72999], net: 2.00, gross: 2.44 }
  - { id: sms-7300, to: [7300-7399, 73000-73999], net: 3.00, gross: 3.66 }
  - { id: sms-7400, to: [7400-7499, 74000-74999], net: 4.00, gross: 4.88 }
  - { id: sms-7500, to: [7500-7599, 75000-75999], net: 5.00, gross: 6.10 }
  - { id: sms-7600, to: [7600-7699, 76000-76999], net: 6.00, gross: 7.32 }
  - { id: sms-7700, to: [7700-7799, 77000-77999], net: 7.00, gross: 8.54 }
  - { id: sms-7800, to: [7800-7899, 78000-78999], net: 8.00, gross: 9.76 }
  - { id: sms-7900, to: [7900-7999, 79000-79999], net: 9.00, gross: 10.98 }
  - { id: sms-81000, to: 81000-81099, net: 0.10, gross: 0.12 }
  - { id: sms-81500, to: 81500-81599, net: 0.15, gross: 0.18 }
  - { id: sms-82000, to: 82000-82099, net: 0.20, gross: 0.24 }
  - { id: sms-82500, to: 82500-82599, net: 0.25, gross: 0.31 }
  - { id: sms-83000, to: 83000-83099, net: 0.30, gross: 0.37 }
  - { id: sms-83500, to: 83500-83599, net: 0.35, gross: 0.43 }
  - { id: sms-84000, to: 84000-84099, net: 0.40, gross: 0.49 }
  - { id: sms-84500, to: 84500-84599, net: 0.45, gross: 0.55 }
  - { id: sms-85000, to: 85000-85099, net: 0.50, gross: 0.61 }
  - { id: sms-91000, to: 91000-91099, net: 10.00, gross: 12.20 }
  - { id: sms-91100, to: 91100-91199, net: 11.00, gross: 13.42 }
  - { id: sms-91200, to: 91200-91299, net: 12.00, gross: 14.64 }
  - { id: sms-91300, to: 91300-91399, net: 13.00, gross: 15.86 }
  - { id: sms-91400, to: 91400-91499, net: 14.00, gross: 17.08 }
  - { id: sms-91500, to: 91500-91599, net: 15.00, gross: 18.30 }
  - { id: sms-91600, to: 91600-91699, net: 16.00, gross: 19.52 }
  - { id: sms-91700, to: 91700-91799, net: 17.00, gross: 20.74 }
  - { id: sms-91800, to: 91800-91899, net: 18.00, gross: 21.96 }
  - { id: sms-91900, to: 91900-91999, net: 19.00, gross: 23.18 }
  - { id: sms-92000, to: 92000-92099, net: 20.00, gross: 24.40 }
  - { id: sms-92100, to: 92100-92199, net: 21.00, gross: 25.62 }
  - { id: sms-92200, to: 92200-92299, net: 22.00, gross: 26.84 }
  - { id: sms-92300, to: 92300-92399, net: 23.00, gross: 28.06 }
  - { id: sms-92400, to: 92400-92499, net: 24.00, gross: 29.28 }
  - { id: sms-92500, to: 92500-92599, net: 25.00, gross: 30.50 }
