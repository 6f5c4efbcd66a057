# yaml-language-server: $schema=../tariff.schema.json#/properties/zones/additionalProperties
# I.II 2 f), in the printed order. Serbia's fixed numbers and Monaco's mobiles are not printed, so they are in zone 7.
1: [
  DE/fixed, GB/fixed, SE/fixed, DK/fixed, BE/fixed, IE/fixed, FR/fixed, ES/fixed, NL/fixed, IT/fixed, CY/fixed,
  HU/fixed, GR/fixed, NO/fixed, CH/fixed, US/fixed, CA/fixed,
  US/mobile, CA/mobile,
  ]
2: [
  EE/fixed, LT/fixed, LV/fixed, CZ/fixed, SK/fixed, PT/fixed, LU/fixed, RO/fixed, SI/fixed, AT/fixed, FI/fixed,
  CN/fixed, JP/fixed, IN/fixed, SG/fixed, KR/fixed, HK/fixed, AU/fixed, AD/fixed, HR/fixed, KZ/fixed, MC/fixed,
  RU/fixed, TR/fixed, AR/fixed, BR/fixed, NZ/fixed, TW/fixed,
  CN/mobile, IN/mobile, SG/mobile, KR/mobile, HK/mobile,
  ]
3: [
  BG/fixed, MO/fixed, AL/fixed, LI/fixed,
  SE/mobile, CY/mobile, AT/mobile, HU/mobile, RU/mobile, TR/mobile,
  ]
4: [
  BA/fixed, FO/fixed, IS/fixed, MK/fixed, MD/fixed, UA/fixed, GE/fixed, MX/fixed,
  DE/mobile, GB/mobile, DK/mobile, EE/mobile, LT/mobile, CZ/mobile, SK/mobile, BE/mobile, FR/mobile, ES/mobile,
  NL/mobile, PT/mobile, RO/mobile, FI/mobile, GR/mobile, JP/mobile, TW/mobile, MO/mobile, AU/mobile, IS/mobile,
  KZ/mobile, UA/mobile, BR/mobile, GE/mobile, IT/mobile,
  ]
5: [
  MT/fixed, BY/fixed, GI/fixed, ME/fixed, AM/fixed, AZ/fixed, IL/fixed, SM/fixed,
  MT/mobile, IE/mobile, AD/mobile, NO/mobile, HR/mobile, FO/mobile, MD/mobile, AL/mobile, AR/mobile, IL/mobile,
  MX/mobile, NZ/mobile, SM/mobile,
  ]
6: [
  BG/mobile, SI/mobile, LU/mobile, ME/mobile, RS/mobile, CH/mobile, BY/mobile, BA/mobile, GI/mobile, MK/mobile,
  LV/mobile, LI/mobile, AM/mobile, AZ/mobile,
  ]
7: others
