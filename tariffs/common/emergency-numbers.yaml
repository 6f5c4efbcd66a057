# yaml-language-server: $schema=../tariff.schema.json#/properties/rates/items
# OTVARTA's emergency numbers and 116 xxx. Lists that print none of their own use them too.
label: Numery alarmowe
service: [voice, video]
at: anywhere
free: true
evenSuspended: true
rows:
  - { id: emergency, to: [112, 984-987, 991-994, 996-999] }
  - { id: emergency-rescue, to: [601 100 100, 601 100 300, 601 100 777] }
  - { id: helplines, label: Telefony zaufania 116, to: 116 xxx }
