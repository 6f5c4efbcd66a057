# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
- section: 1
  rows:
    - { id: calls, label: Rozmowy krajowe bez limitu, service: voice, to: [mobile, fixed], free: true }
    - id: sms
      label: SMS na numery komórkowe
      service: sms
      to: mobile
      gross: 0.09
      per: message
      draws: { allowance: messages }
    - id: mms
      label: MMS na numery komórkowe
      service: mms
      to: mobile
      gross: 0.19
      per: 100 kB
      draws: { allowance: messages, cost: 1 }
    - { id: mms-other, label: Pozostałe MMS krajowe, service: mms, to: [fixed, email], gross: 0.19, per: 100 kB }
    - id: data
      label: Transmisja danych
      service: data
      gross: 0.10
      per: 100 kB
      directions: together
      draws: { allowance: data }
    - { id: video, label: Wideorozmowy, service: video, to: [mobile, fixed], gross: 1.50, per: 1 min }

# NOT IN FORCE. The plan's minutes have no limit, so no call is left to pay these prices.
- section: 1
  overriddenBy: calls
  service: voice
  per: 1 min
  step: 1 s
  rows:
    - { id: fixed, label: Rozmowy na numery stacjonarne, to: fixed, gross: 0.22 }
    - { id: mobile, label: Rozmowy na numery komórkowe, to: mobile, gross: 0.19 }

# The list misprints 1940x–1948x and 197xx with a digit too many.
- section: 1
  label: Numery skrócone 19
  service: voice
  per: 1 min
  step: 1 s
  rows:
    - { id: short, to: [19100-19399, 19400-19489, 19500-19699, 198xx, 199xx], gross: 0.58 }
    - { id: short-1949, to: 1949x, gross: 1.69 }
    - { id: short-197, to: 197xx, gross: 1.05 }

- section: 4
  service: voice
  rows:
    - { id: voicemail, label: Poczta głosowa, to: 699 779 000, free: true }
    - id: customer-office
      label: Biuro obsługi klienta
      to: [29 692 11 00, 801 048 048, 801 077 333, 29 765 06 50]
      free: true
    - { id: roaming-information, label: Informacja o roamingu, at: anywhere, to: 29 692 11 01, free: true }
    - { id: sms-fixed, label: SMS na numery stacjonarne, service: sms, to: fixed, gross: 0.62, per: message }
