# yaml-language-server: $schema=../tariff.schema.json#/properties/rates
# What no list charges for, even during a suspension.
- section: zasady ogólne
  free: true
  evenSuspended: true
  rows:
    - { id: received-at-home, label: Odebrane w kraju, service: [voice, video, sms, mms], direction: in }
    - { id: sms-received-abroad, label: SMS odebrane w roamingu, service: sms, direction: in, at: abroad }
    - { id: freephone, label: Infolinie bezpłatne 800, service: [voice, video], to: 800 xxx xxx }
