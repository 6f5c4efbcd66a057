# yaml-language-server: $schema=../tariff.schema.json#/properties/rates/items
# Diallo 4.4 and Halo Diallo 3.3.
label: Serwisy rozrywkowe i informacyjne
service: voice
line: mobile
per: 1 min
rows:
  - { id: star-70, to: '*70...', net: 0.50, gross: 0.61 }
  - { id: star-71, to: '*71...', net: 1.00, gross: 1.22 }
  - { id: star-72, to: '*72...', net: 2.00, gross: 2.44 }
  - { id: star-73, to: '*73...', net: 3.00, gross: 3.66 }
  - { id: star-74, to: '*74...', net: 4.00, gross: 4.88 }
  - { id: star-75, to: '*75...', net: 5.00, gross: 6.10, step: 30 s }
  - { id: star-76, to: '*76...', net: 6.00, gross: 7.32, step: 30 s }
  - { id: star-77, to: '*77...', net: 7.00, gross: 8.54, step: 30 s }
  - { id: star-78, to: '*78...', net: 8.00, gross: 9.76, step: 30 s }
  - { id: star-79, to: '*79...', net: 9.00, gross: 10.98, step: 30 s }
