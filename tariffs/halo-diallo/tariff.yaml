# yaml-language-server: $schema=../tariff.schema.json
id: halo-diallo
name: Halo Diallo
validFrom: 2010-01-01 # The list bears no date. Its prices carry the 22% VAT of 2010.
basis: gross
billing: prepaid
printedVat: 22

# A starter pack is paid for in the shop, and its price is the card's first balance.
plans:
  starter-3: { label: Starter Halo Diallo 3, section: 1.2, line: mobile, credit: 3.00 }
  starter-9: { label: Starter Halo Diallo 9, section: 1.2, line: mobile, credit: 9.00 }

prepaid:
  section: 1.3
  firstDays: 30
  incomingDays: 30
  maxBalance: 1000.00
  wholeZloty: true
  topUps: # The vouchers of 5, 20, 50 and 100 zł are top-ups of those amounts.
    - { from: 5.00, to: 10.00, days: 7 }
    - { from: 11.00, to: 25.00, days: 30 }
    - { from: 26.00, to: 50.00, days: 90 }
    - { from: 51.00, to: 100.00, days: 180 }
    - { from: 101.00, to: 180.00, days: 210 }
    - { from: 181.00, to: 300.00, days: 360 }
  sos: { amount: 1.00, below: 1.00 } # 5 (4).
  maxTransfer: 99.00 # 5 (8).

allowances:
  minutes: { label: Pakiet Minuty Diallo, section: 1.5, unit: seconds }
  messages: { label: Pakiet SMS Diallo, section: 1.5, unit: messages }
  data: { label: Pakiet Internet Diallo, section: 1.5, unit: kB }

items:
  minutes: { label: Pakiet Minuty Diallo, section: 1.5, once: { gross: 7.00 }, packDays: 30, grants: { minutes: 50 min } }
  sms: { label: Pakiet SMS Diallo, section: 1.5, once: { gross: 7.00 }, packDays: 30, grants: { messages: 80 messages } }
  internet: { label: Pakiet Internet Diallo, section: 1.5, once: { gross: 7.00 }, packDays: 30, grants: { data: 25 MB } }
  itemised-bill: { label: Wykaz połączeń na papierze, section: 1.6, once: { gross: 7.32 }, itemised: true }
  itemised-bill-cd: { label: Wykaz połączeń na płycie CD, section: 1.6, once: { gross: 7.32 }, itemised: true }
  sim-replacement: { label: Wymiana karty SIM, section: 1.6, once: { gross: 30.00 }, paidAtCounter: true }
  aoc: { label: Włączenie informacji o opłacie, section: 5, once: { gross: 5.00 } }

zones:
  international: { use: ../common/dialog-international-zones.yaml }
  roaming: { use: ../common/dialog-roaming-zones.yaml }

rates:
  - use: ../common/always-free.yaml
  - use: domestic.yaml
  - use: international.yaml
  - use: roaming.yaml
  - { use: ../common/dialog-premium-sms.yaml, section: 3.1 }
  - { use: ../common/dialog-premium-mms.yaml, section: 3.2 }
  - { use: ../common/dialog-entertainment.yaml, section: 3.3 }
  - { use: ../common/dialog-emergency-numbers.yaml, section: 4 }
