# yaml-language-server: $schema=../tariff.schema.json#/properties/rates/items
# TeleGO 5 and OTVARTA 7.3. Only OTVARTA prints the net column.
label: Serwisy rozrywkowe i informacyjne
service: voice
per: 1 min
rows:
  - { id: service-605705, to: 605 705 xxx, net: 1.87, gross: 2.30, step: 30 s }
  - { id: service-605706, to: 605 706 xxx, net: 2.00, gross: 2.46, step: 30 s }
  - { id: service-605707, to: 605 707 xxx, net: 2.10, gross: 2.58, step: 30 s }
  - { id: service-605708, to: 605 708 xxx, net: 3.46, gross: 4.25, step: 30 s }
  - { id: service-605709, to: 605 709 xxx, net: 4.00, gross: 4.92, step: 30 s }
  - { id: star-70, to: '*70...', net: 0.50, gross: 0.62 }
  - { id: star-71, to: '*71...', net: 1.00, gross: 1.23 }
  - { id: star-72, to: '*72...', net: 2.00, gross: 2.46 }
  - { id: star-73, to: '*73...', net: 3.00, gross: 3.69 }
  - { id: star-74, to: '*74...', net: 4.00, gross: 4.92 }
  - { id: star-75, to: '*75...', net: 5.00, gross: 6.15, step: 30 s }
  - { id: star-76, to: '*76...', net: 6.00, gross: 7.38, step: 30 s }
  - { id: star-77, to: '*77...', net: 7.00, gross: 8.61, step: 30 s }
  - { id: star-78, to: '*78...', net: 8.00, gross: 9.84, step: 30 s }
  - { id: star-79, to: '*79...', net: 9.00, gross: 11.07, step: 30 s }
