# yaml-language-server: $schema=../tariff.schema.json#/properties/zones/additionalProperties
# 3.1, in the printed order. Zone 9, the satellites, is a row of international.yaml. The list names no "others",
# so a call from a fixed line to any other country is held.
1: [
  US-AK/fixed, AD/fixed, AU/fixed, AT/fixed, BE/fixed, CY/fixed, CZ/fixed, DK/fixed, VI/fixed, EE/fixed, FI/fixed,
  FR/fixed, GI/fixed, GR/fixed, US-HI/fixed, ES/fixed, NL/fixed, IE/fixed, IS/fixed, CA/fixed, LI/fixed, LT/fixed,
  LU/fixed, LV/fixed, MT/fixed, MC/fixed, DE/fixed, NO/fixed, FO/fixed, PT/fixed, RU/fixed, SM/fixed, SK/fixed,
  SI/fixed, US/fixed, CH/fixed, SE/fixed, VA/fixed, HU/fixed, GB/fixed, IT/fixed,
  US-AK/mobile, AU/mobile, VI/mobile, US-HI/mobile, CA/mobile, US/mobile,
  ]
2: [
  BY/fixed, BG/fixed, CN/fixed, HK/fixed, IL/fixed, JP/fixed, RO/fixed, TR/fixed, UA/fixed,
  BY/mobile, BG/mobile, CZ/mobile, LT/mobile, RO/mobile, SK/mobile, UA/mobile,
  ]
3: [
  AT/mobile, BE/mobile, CN/mobile, DK/mobile, ES/mobile, NL/mobile, HK/mobile, IL/mobile, JP/mobile, LI/mobile,
  DE/mobile, FO/mobile, RU/mobile, CH/mobile, SE/mobile, TR/mobile, HU/mobile,
  ]
4: [
  BA/fixed, HR/fixed, MK/fixed, MD/fixed, RS/fixed, ME/fixed,
  AD/mobile, BA/mobile, HR/mobile, EE/mobile, FI/mobile, FR/mobile, GR/mobile, LU/mobile, LV/mobile, MK/mobile,
  MD/mobile, MC/mobile, NO/mobile, SM/mobile, RS/mobile, ME/mobile, SI/mobile, VA/mobile, GB/mobile, IT/mobile,
  ]
5: [
  AL/fixed, AM/fixed, AZ/fixed, GE/fixed, IC/fixed, KZ/fixed, KG/fixed, LY/fixed, TJ/fixed, TN/fixed, TM/fixed,
  UZ/fixed,
  AL/mobile, AM/mobile, AZ/mobile, CY/mobile, GE/mobile, IE/mobile, IC/mobile, KZ/mobile, KG/mobile, LY/mobile,
  MT/mobile, TJ/mobile, TN/mobile, TM/mobile, UZ/mobile,
  ]
6: [
  DZ/fixed, AR/fixed, IN/fixed, KR/fixed, MA/fixed, NZ/fixed, ZA/fixed, SG/fixed, TH/fixed, TW/fixed, VN/fixed,
  DZ/mobile, AR/mobile, GI/mobile, IN/mobile, IS/mobile, KR/mobile, MA/mobile, NZ/mobile, PT/mobile, ZA/mobile,
  SG/mobile, TH/mobile, TW/mobile, VN/mobile,
  ]
7: [EC, GA, GF, GP, GT, MQ, PR, SO, VE, AE]
8: [
  AF, AO, AI, AG, CW, BQ, SX, SA, AW, BS, BH, BD, BB, PW, BZ, BJ, BM, BT, BO, BW, BR, BN, BF, BI, CL, CK, TD, IO,
  DM, DO, VG, DJ, EG, ER, ET, FK, FJ, PH, GM, GH, GD, GL, GU, GY, GN, GW, GQ, HT, HN, ID, IQ, IR, JM, YE, JO, KY,
  KH, CM, QA, KE, KI, CO, KM, CG, CD, KP, CR, CU, KW, LA, LS, LB, LR, MG, MO, MW, MV, MY, ML, MH, MR, MU, MX, FM,
  MN, MS, MZ, MM, NA, NR, NP, NE, NG, NI, NU, NC, OM, PK, PS, PA, PG, PY, PE, PF, CF, RE, RW, KN, LC, VC, MP, SB,
  SV, AS, WS, SN, SC, SL, LK, SD, SR, SZ, SY, SH, PM, ST, TZ, TL, TG, TK, TO, TT, TC, TV, UG, UY, VU, WF, AC, CI,
  ZM, CV, ZW,
  ]
