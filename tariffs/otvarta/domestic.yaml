# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
- section: 1.2
  service: voice
  per: 1 min
  step: 1 s
  draws: { allowance: minutes }
  rows:
    - { id: mobile, label: Rozmowy na numery komórkowe, to: mobile, gross: 0.29 }
    - { id: fixed, label: Rozmowy na numery stacjonarne, to: fixed, gross: 0.29 }

- section: 1.2
  rows:
    - id: sms
      label: SMS na numery komórkowe
      service: sms
      to: mobile
      gross: 0.19
      per: message
      draws: { allowance: messages }
    - { id: sms-fixed, label: SMS na numery stacjonarne, service: sms, to: fixed, gross: 0.19, per: message }
    - { id: mms, label: MMS krajowe, service: mms, to: [mobile, fixed, email], gross: 0.29, per: 100 kB }
    - { id: data, label: Transmisja danych, section: 1.3, service: data, gross: 0.01, per: 100 kB }

# Priced like an ordinary call, but never taken from the minutes.
- section: 6.1
  gross: 0.29
  per: 1 min
  step: 1 s
  rows:
    - { id: video, label: Wideorozmowy, service: video, to: [mobile, fixed] }
    - { id: customer-office, label: Biuro obsługi klienta, service: voice, to: 699 711 699 }

- section: 8
  rows:
    - { id: data-limiter, label: SMS do limitera danych, service: sms, at: anywhere, to: [8801, 8802], free: true }
