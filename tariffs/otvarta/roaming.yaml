# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
- section: 3.1
  label: Rozmowy odebrane w roamingu
  service: [voice, video]
  direction: in
  per: 1 min
  step: 30 s
  rows:
    - id: roaming-0-received
      label: Rozmowy odebrane w roamingu w UE
      service: voice
      at: roaming/0
      free: true
      surcharge:
        label: Dopłata za nadużywanie roamingu w UE
        section: 8
        addOn: fair-use
        gross: 0.04
        per: 1 min
        step: 1 s
    - { id: roaming-0-video-received, service: video, at: roaming/0, free: true }
    - { id: roaming-1-received, at: roaming/1, gross: 3.75 }
    - { id: roaming-2-received, at: roaming/2, gross: 6.08 }
    - { id: roaming-3-received, at: roaming/3, gross: 7.95 }
    - { id: roaming-4-received, at: roaming/4, gross: 32.00 }

# Like at home: from zone 0 to Poland and to zone 0.
- section: 3.2
  at: roaming/0
  to: [mobile, fixed, roaming/0]
  gross: 0.29
  per: 1 min
  step: 1 s
  rows:
    - id: roaming-like-home
      label: Rozmowy wykonane w roamingu w UE
      service: voice
      draws: { allowance: minutes }
      surcharge:
        label: Dopłata za nadużywanie roamingu w UE
        section: 8
        addOn: fair-use
        gross: 0.16
        per: 1 min
        step: 1 s
    - { id: roaming-video-like-home, label: Wideorozmowy w roamingu w UE, service: video }

# The rest of 3.2, as printed: a table for each destination, and a row for each zone that the subscriber is in.
- section: 3.2
  label: Rozmowy z roamingu do Polski
  service: [voice, video]
  to: [mobile, fixed]
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-1-to-poland, at: roaming/1, gross: 3.99 }
    - { id: roaming-2-to-poland, at: roaming/2, gross: 6.01 }
    - { id: roaming-3-to-poland, at: roaming/3, gross: 7.99 }
    - { id: roaming-4-to-poland, at: roaming/4, gross: 32.00 }

- section: 3.2
  label: Rozmowy z roamingu do strefy 0
  service: [voice, video]
  to: roaming/0
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-1-to-0, at: roaming/1, gross: 3.99 }
    - { id: roaming-2-to-0, at: roaming/2, gross: 6.01 }
    - { id: roaming-3-to-0, at: roaming/3, gross: 7.99 }
    - { id: roaming-4-to-0, at: roaming/4, gross: 32.00 }

- section: 3.2
  label: Rozmowy z roamingu do strefy 1
  service: [voice, video]
  to: roaming/1
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-0-to-1, at: roaming/0, gross: 3.99 }
    - { id: roaming-1-to-1, at: roaming/1, gross: 3.99 }
    - { id: roaming-2-to-1, at: roaming/2, gross: 6.01 }
    - { id: roaming-3-to-1, at: roaming/3, gross: 7.99 }
    - { id: roaming-4-to-1, at: roaming/4, gross: 32.00 }

- section: 3.2
  label: Rozmowy z roamingu do strefy 2
  service: [voice, video]
  to: roaming/2
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-0-to-2, at: roaming/0, gross: 6.01 }
    - { id: roaming-1-to-2, at: roaming/1, gross: 6.01 }
    - { id: roaming-2-to-2, at: roaming/2, gross: 6.01 }
    - { id: roaming-3-to-2, at: roaming/3, gross: 7.99 }
    - { id: roaming-4-to-2, at: roaming/4, gross: 32.00 }

- section: 3.2
  label: Rozmowy z roamingu do strefy 3
  service: [voice, video]
  to: roaming/3
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-0-to-3, at: roaming/0, gross: 7.99 }
    - { id: roaming-1-to-3, at: roaming/1, gross: 7.99 }
    - { id: roaming-2-to-3, at: roaming/2, gross: 7.99 }
    - { id: roaming-3-to-3, at: roaming/3, gross: 7.99 }
    - { id: roaming-4-to-3, at: roaming/4, gross: 32.00 }

- section: 3.2
  label: Rozmowy z roamingu do strefy 4
  service: [voice, video]
  to: roaming/4
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-0-to-4, at: roaming/0, gross: 32.00 }
    - { id: roaming-1-to-4, at: roaming/1, gross: 32.00 }
    - { id: roaming-2-to-4, at: roaming/2, gross: 32.00 }
    - { id: roaming-3-to-4, at: roaming/3, gross: 32.00 }
    - { id: roaming-4-to-4, at: roaming/4, gross: 32.00 }

- section: 8
  label: Numery specjalne w roamingu
  service: [voice, video]
  at: abroad
  held: the price list has no price for a special number called from roaming
  rows:
    - { id: roaming-special } # Whatever is neither an ordinary Polish number nor a foreign one.
    - id: roaming-special-in-range # Special numbers that would pass for ordinary ones.
      to: ['605 70[5-9] xxx', '605 8[01]x xxx', 699 711 699]

- section: 3.4
  label: SMS w roamingu w UE
  service: sms
  at: roaming/0
  gross: 0.19
  per: message
  surcharge:
    label: Dopłata za nadużywanie roamingu w UE
    section: 8
    addOn: fair-use
    gross: 0.05
    per: message
  rows:
    - { id: roaming-sms-eu, to: mobile, draws: { allowance: messages } }
    - { id: roaming-sms-eu-other, to: [fixed, abroad] }

- section: 3.4
  label: SMS w roamingu poza UE
  rows:
    - { id: roaming-sms-world, service: sms, at: abroad, to: [mobile, fixed, abroad], gross: 1.90, per: message }

- section: 3.6
  label: MMS w roamingu w UE
  service: mms
  at: roaming/0
  per: 100 kB
  surcharge:
    label: Dopłata za nadużywanie roamingu w UE
    section: 8
    addOn: fair-use
    gross: 0.23
    per: 10 messages
    step: message
  rows:
    - { id: roaming-mms-eu, to: [mobile, fixed, email], gross: 0.29 }
    - { id: roaming-mms-eu-abroad, to: abroad, gross: 2.50 }

- section: 3.6
  label: MMS w roamingu poza UE
  service: mms
  at: abroad
  per: 100 kB
  rows:
    - { id: roaming-mms-world, to: [mobile, fixed, email], gross: 3.43 }
    - { id: roaming-mms-world-abroad, to: abroad, gross: 7.06 }
    - { id: roaming-mms-eu-received, label: MMS odebrane w roamingu w UE, direction: in, at: roaming/0, free: true }
    - { id: roaming-mms-world-received, label: MMS odebrane w roamingu poza UE, direction: in, gross: 3.02 }

- section: 3.6
  service: data
  rows:
    - id: roaming-data-eu
      label: Transmisja danych w roamingu w UE
      at: roaming/0
      gross: 0.01
      per: 100 kB
      step: 1 kB
      surcharge:
        label: Dopłata za nadużywanie roamingu w UE
        section: 8
        addOn: fair-use
        gross: 23.95
        per: 1 GB
        step: 1 MB
    - { id: roaming-data-world, label: Transmisja danych w roamingu poza UE, at: abroad, gross: 2.46, per: 50 kB }
