# yaml-language-server: $schema=../tariff.schema.json#/properties/zones/additionalProperties
# 3.3, in the printed order. Zone 1 is also "the EU" of 3.4 and 4.5, and zone 2 "the rest of Europe".
1: [
  AT, BE, BG, HR, CY, CZ, DK, EE, FI, FR, GI, GR, GF, GP, ES, NL, IE, IS, LI, LT, LU, LV, MT, MQ, MC, DE, NO, PT,
  RE, RO, SM, SK, SI, SE, HU, GB, VA, IT,
  ]
2: [AL, DZ, AD, AM, AZ, BY, BA, GE, RS, ME, KZ, KG, LY, MK, MA, MD, FO, RU, CH, TJ, TN, TR, TM, UA, UZ]
3: [US-AK, AU, VI, EC, GA, GT, US-HI, CA, PR, SO, US, VE, AE]
4: [
  AF, AO, AI, AG, CW, BQ, SX, SA, AR, AW, BS, BH, BD, BB, BZ, BJ, BM, BT, BO, BW, BR, BN, BF, BI, CL, CN, CK, TD,
  IO, DM, DO, VG, DJ, EG, ER, ET, FK, FJ, PH, GM, GH, GD, GL, GU, GY, GN, GW, GQ, HT, HN, HK, IN, ID, IQ, IR, IL,
  JM, JP, YE, JO, KY, KH, CM, QA, KE, KI, CO, KM, CG, CD, KR, KP, CR, CU, KW, LA, LS, LB, LR, MG, MO, MW, MV, MY,
  ML, MP, MH, MR, MU, YT, MX, FM, MN, MS, MZ, MM, NA, NR, NP, NE, NG, NI, NU, NF, NC, NZ, OM, PK, PW, PS, PA, PG,
  PY, PE, PF, ZA, CF, RW, KN, LC, VC, SB, SV, AS, WS, SN, SC, SL, SG, LK, SD, SR, SZ, SY, SH, PM, ST, TH, TW, TZ,
  TL, TG, TK, TO, TT, TC, TV, UG, UY, WF, VN, AC, CI, VU, ZM, CV, ZW,
  ]
5: others
