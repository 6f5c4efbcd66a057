# yaml-language-server: $schema=../tariff.schema.json#/properties/rates/items
# Diallo 5 and Halo Diallo 4.
label: Numery alarmowe
service: [voice, video]
at: anywhere
free: true
evenSuspended: true
rows:
  - { id: emergency, to: [112, 984-987, 991-994, 997-999, 116 xxx] }
  - { id: emergency-rescue, line: mobile, to: [601 100 100, 601 100 300, 601 100 777] }
