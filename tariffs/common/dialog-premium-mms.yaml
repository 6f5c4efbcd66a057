# yaml-language-server: $schema=../tariff.schema.json#/properties/rates/items
# Diallo 4.3 and Halo Diallo 3.2.
label: MMS Premium
service: mms
line: mobile
per: message
rows:
  - { id: mms-900000, to: 900000-900999, net: 0.50, gross: 0.61 }
  - { id: mms-901000, to: 901000-901999, net: 1.00, gross: 1.22 }
  - { id: mms-902000, to: 902000-902999, net: 2.00, gross: 2.44 }
  - { id: mms-903000, to: 903000-903999, net: 3.00, gross: 3.66 }
  - { id: mms-904000, to: 904000-904999, net: 4.00, gross: 4.88 }
  - { id: mms-905000, to: 905000-905999, net: 5.00, gross: 6.10 }
  - { id: mms-906000, to: 906000-906999, net: 6.00, gross: 7.32 }
  - { id: mms-907000, to: 907000-907999, net: 7.00, gross: 8.54 }
  - { id: mms-908000, to: 908000-908999, net: 8.00, gross: 9.76 }
  - { id: mms-909000, to: 909000-909999, net: 9.00, gross: 10.98 }
  - { id: mms-910000, to: 910000-910999, net: 10.00, gross: 12.20 }
  - { id: mms-911000, to: 911000-911999, net: 11.00, gross: 13.42 }
  - { id: mms-912000, to: 912000-912999, net: 12.00, gross: 14.64 }
  - { id: mms-913000, to: 913000-913999, net: 13.00, gross: 15.86 }
  - { id: mms-914000, to: 914000-914999, net: 14.00, gross: 17.08 }
  - { id: mms-915000, to: 915000-915999, net: 15.00, gross: 18.30 }
  - { id: mms-916000, to: 916000-916999, net: 16.00, gross: 19.52 }
  - { id: mms-917000, to: 917000-917999, net: 17.00, gross: 20.74 }
  - { id: mms-918000, to: 918000-918999, net: 18.00, gross: 21.96 }
  - { id: mms-919000, to: 919000-919999, net: 19.00, gross: 23.18 }
  - { id: mms-920000, to: 920000-920999, net: 20.00, gross: 24.40 }
