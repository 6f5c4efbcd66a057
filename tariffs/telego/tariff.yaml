# yaml-language-server: $schema=../tariff.schema.json
id: telego
name: TeleGO Pirania bez Limitów
validFrom: 2016-04-30
basis: gross
billing: advance
usageRoundedInNet: true # 8.2.

plans:
  pirania:
    label: Abonament Pirania bez Limitów
    section: 1
    line: mobile
    monthly: { gross: 44.99 }
    terms: # The discounts of section 6 are the differences from 44.99; section 7 claims them back by the month.
      12: { monthly: { gross: 34.00 }, penaltyPerMonth: 10.99 }
      24: { monthly: { gross: 27.00 }, penaltyPerMonth: 17.99 }
      36: { monthly: { gross: 25.00 }, penaltyPerMonth: 19.99 }

allowances:
  data: { label: Pakiet danych, section: 2, unit: kB }
  messages: { label: Pakiet SMS i MMS, section: 2, unit: messages }

items:
  data-2gb:
    label: Pakiet danych 2 GB
    section: 2
    monthly: { gross: 8.00 }
    starts: on-a-first
    noticeMonths: 1
    grants: { data: 2 GB }
  sms-unlimited:
    label: Pakiet SMS i MMS bez limitu
    section: 2
    monthly: { gross: 7.00 }
    starts: on-a-first
    noticeMonths: 1
    grants: { messages: unlimited }
  itemised-bill: { label: Wykaz połączeń, section: 4, once: { gross: 6.15 }, monthly: { gross: 3.03 }, itemised: true }
  sim-replacement: { label: Nowa karta SIM w miejsce utraconej, section: 4, once: { gross: 50.00 } }
  number-change: { label: Zmiana numeru, section: 4, once: { gross: 60.00 } }
  duplicate-document: { label: Duplikat faktury, section: 4, once: { gross: 6.15 } }
  fair-use: { label: Dopłaty za nadużywanie roamingu w UE, section: 4.5, monthly: { gross: 0.00 } }

zones:
  international: { use: international-zones.yaml }
  roaming: { use: roaming-zones.yaml }

rates:
  - use: ../common/always-free.yaml
  - { use: ../common/emergency-numbers.yaml, section: 4 }
  - use: domestic.yaml
  - use: international.yaml
  - use: roaming.yaml
  - use: premium.yaml
  - { use: ../common/premium-mms.yaml, section: 5 }
  - { use: ../common/entertainment.yaml, section: 5 }

meters:
  # 40%, 80% and all of the 50 euro or 230 MB limit, then 100 euro. The list puts 40% at about 100 zł with VAT.
  roaming-data:
    label: Limit danych w roamingu
    section: 4.5 10–11
    gross: [100.00, 200.00, 250.00, 500.00]
    volume: [92 MB, 184 MB, 230 MB]

planChange:
  starts: next-period
  fees:
    - { toCheaper: true, label: Zmiana taryfy na tańszą, section: 4, gross: 50.00 }
earlyExit: { label: Opłata wyrównawcza, section: 7, by: months-left }
