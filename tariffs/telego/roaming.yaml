# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
# Like at home, by 4.5: the unlimited minutes hold in zone 1.
- section: '3.3, 4.5'
  service: voice
  at: roaming/1
  free: true
  rows:
    - id: roaming-like-home
      label: Rozmowy wykonane w roamingu w UE
      to: [mobile, fixed, roaming/1]
      surcharge:
        label: Dopłata za nadużywanie roamingu w UE
        section: 4.5 4 a)
        addOn: fair-use
        net: 0.095
        gross: 0.11
        per: 1 min
        step: 1 s
    - id: roaming-1-received
      label: Rozmowy odebrane w roamingu w UE
      direction: in
      surcharge:
        label: Dopłata za nadużywanie roamingu w UE
        section: 4.5 4 b)
        addOn: fair-use
        gross: 0.10
        per: 10 min
        step: 1 s

# NOT IN FORCE. The first two cells of the printed matrix give way to the rule above.
- section: 3.3
  overriddenBy: roaming-like-home
  label: Rozmowy wykonane w roamingu w UE
  service: voice
  at: roaming/1
  rows:
    - { id: roaming-1-to-1, to: [mobile, fixed, roaming/1], gross: 0.19, per: 1 min, first: 30 s, step: 1 s }

# One table for each row of the matrix: where the subscriber is. Its rows are the printed columns: where the call goes.
- section: 3.3
  label: Rozmowy wykonane w roamingu – strefa 1
  service: voice
  at: roaming/1
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-1-to-2, to: roaming/2, gross: 4.48 }
    - { id: roaming-1-to-3, to: roaming/3, gross: 6.72 }
    - { id: roaming-1-to-4, to: roaming/4, gross: 8.97 }
    - { id: roaming-1-to-5, to: roaming/5, gross: 36.00 }

- section: 3.3
  label: Rozmowy wykonane w roamingu – strefa 2
  service: voice
  at: roaming/2
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-2-to-poland, to: [mobile, fixed], gross: 4.48 }
    - { id: roaming-2-to-1, to: roaming/1, gross: 4.48 }
    - { id: roaming-2-to-2, to: roaming/2, gross: 4.48 }
    - { id: roaming-2-to-3, to: roaming/3, gross: 6.72 }
    - { id: roaming-2-to-4, to: roaming/4, gross: 8.97 }
    - { id: roaming-2-to-5, to: roaming/5, gross: 36.00 }

- section: 3.3
  label: Rozmowy wykonane w roamingu – strefa 3
  service: voice
  at: roaming/3
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-3-to-poland, to: [mobile, fixed], gross: 6.72 }
    - { id: roaming-3-to-1, to: roaming/1, gross: 6.72 }
    - { id: roaming-3-to-2, to: roaming/2, gross: 6.72 }
    - { id: roaming-3-to-3, to: roaming/3, gross: 6.72 }
    - { id: roaming-3-to-4, to: roaming/4, gross: 8.97 }
    - { id: roaming-3-to-5, to: roaming/5, gross: 36.00 }

- section: 3.3
  label: Rozmowy wykonane w roamingu – strefa 4
  service: voice
  at: roaming/4
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-4-to-poland, to: [mobile, fixed], gross: 8.97 }
    - { id: roaming-4-to-1, to: roaming/1, gross: 8.97 }
    - { id: roaming-4-to-2, to: roaming/2, gross: 8.97 }
    - { id: roaming-4-to-3, to: roaming/3, gross: 8.97 }
    - { id: roaming-4-to-4, to: roaming/4, gross: 8.97 }
    - { id: roaming-4-to-5, to: roaming/5, gross: 36.00 }

- section: 3.3
  label: Rozmowy wykonane w roamingu – strefa 5
  service: voice
  at: roaming/5
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-5-to-poland, to: [mobile, fixed], gross: 36.00 }
    - { id: roaming-5-to-1, to: roaming/1, gross: 36.00 }
    - { id: roaming-5-to-2, to: roaming/2, gross: 36.00 }
    - { id: roaming-5-to-3, to: roaming/3, gross: 36.00 }
    - { id: roaming-5-to-4, to: roaming/4, gross: 36.00 }
    - { id: roaming-5-to-5, to: roaming/5, gross: 36.00 }

- section: 3.3
  label: Rozmowy odebrane w roamingu poza UE
  service: voice
  direction: in
  per: 1 min
  step: 30 s
  rows:
    - { id: roaming-2-received, at: roaming/2, gross: 4.50 }
    - { id: roaming-3-received, at: roaming/3, gross: 7.00 }
    - { id: roaming-4-received, at: roaming/4, gross: 9.35 }
    - { id: roaming-5-received, at: roaming/5, gross: 36.00 }

- section: 8.8
  label: Numery specjalne w roamingu
  service: voice
  at: abroad
  held: the price list has no price for a special number called from roaming
  rows:
    - { id: roaming-special } # Whatever is neither an ordinary Polish number nor a foreign one.
    - id: roaming-special-in-range # Special numbers that would pass for ordinary ones.
      to: ['605 70[5-9] xxx', 699 779 000, 29 692 11 00, 29 765 06 50, +800...]

- section: 3.4
  label: SMS w roamingu w UE
  service: sms
  at: roaming/1
  gross: 0.09
  per: message
  surcharge:
    label: Dopłata za nadużywanie roamingu w UE
    section: 4.5 4 c)
    addOn: fair-use
    net: 0.017
    gross: 0.02
    per: message
  rows:
    - { id: roaming-sms-eu, to: mobile, draws: { allowance: messages } }
    - { id: roaming-sms-eu-other, to: [fixed, abroad] }

- section: 3.4
  label: SMS w roamingu poza UE
  service: sms
  to: [mobile, fixed, abroad]
  per: message
  rows:
    - { id: roaming-sms-europe, at: roaming/2, gross: 1.20 }
    - { id: roaming-sms-world, at: abroad, gross: 2.00 }

- section: 3.4
  service: data
  directions: together
  meter: roaming-data
  rows:
    - id: roaming-data-eu
      label: Transmisja danych w roamingu w UE
      at: roaming/1
      gross: 1.00
      per: 1 MB
      step: 1 kB
      draws:
        allowance: data
        limit: { label: Dane w UE ponad limit, section: 4.5 4, size: 1.67 GB, net: 6.87, gross: 8.45, per: 1 GB }
      surcharge:
        label: Dopłata za nadużywanie roamingu w UE
        section: 4.5 4 e)
        addOn: fair-use
        gross: 8.45
        per: 1 GB
        step: 1 kB
    - { id: roaming-data-world, label: Transmisja danych w roamingu poza UE, at: abroad, gross: 2.46, per: 50 kB }

- section: 3.4
  label: MMS w roamingu w UE
  service: mms
  at: roaming/1
  gross: 0.19
  per: 100 kB
  surcharge:
    label: Dopłata za nadużywanie roamingu w UE
    section: 4.5 4 d)
    addOn: fair-use
    gross: 0.08
    per: 10 messages
    step: message
  rows:
    - { id: roaming-mms-eu, to: mobile, draws: { allowance: messages, cost: 1 } }
    - { id: roaming-mms-eu-other, to: [fixed, email, abroad] }

- section: 3.4
  label: MMS w roamingu poza UE
  service: mms
  at: abroad
  per: 100 kB
  rows:
    - { id: roaming-mms-world, to: [mobile, fixed, email], gross: 3.43 }
    - { id: roaming-mms-world-abroad, to: abroad, gross: 7.06 }
    - { id: roaming-mms-eu-received, label: MMS odebrane w roamingu w UE, direction: in, at: roaming/1, free: true }
    - { id: roaming-mms-world-received, label: MMS odebrane w roamingu poza UE, direction: in, gross: 3.02 }
