# yaml-language-server: $schema=../tariff.schema.json#/properties/zones/additionalProperties
# 2.1, in the printed order.
0: [DE, GB]
1: [
  AT, BE, BG, HR, CY, CZ, DK, EE, FI, FR, GI, GR, GF, GP, ES, NL, IE, IS, LI, LT, LU, LV, YT, MT, MQ, NO, PT, RE,
  RO, SK, SI, SE, HU, IT,
  ]
2: [
  AL, DZ, AD, AM, AZ, BY, BA, CN, ME, GE, IN, CA, KZ, KG, XK, LY, MK, MA, MD, MC, FO, RU, SM, RS, US, CH, TJ, TN,
  TR, TM, UA, UZ, VN, VA,
  ]
3: [US-AK, AU, VI, EC, GA, GT, US-HI, PR, SO, VE, AE]
4: [
  AF, AO, AI, AG, CW, BQ, SX, SA, AR, AW, BS, BH, BD, BB, BZ, BJ, BM, BT, BO, BW, BR, BN, BF, BI, CL, CK, TD, IO,
  DM, DO, VG, DJ, EG, ER, ET, FK, FJ, PH, GM, GH, GD, GL, GU, GY, GN, GW, GQ, HT, HN, HK, ID, IQ, IR, IL, JM, JP,
  YE, JO, KY, KH, CM, QA, KE, KI, CO, KM, CG, CD, KR, KP, CR, CU, KW, LA, LS, LB, LR, MG, MO, MW, MV, MY, ML, MP,
  MH, MR, MU, MX, FM, MN, MS, MZ, MM, NA, NR, NP, NE, NG, NI, NU, NF, NC, NZ, OM, PK, PW, PS, PA, PG, PY, PE, PF,
  ZA, CF, RW, KN, LC, VC, SB, SV, AS, WS, SN, SC, SL, SG, LK, SD, SR, SZ, SY, SH, PM, ST, TH, TW, TZ, TL, TG, TK,
  TO, TT, TC, TV, UG, UY, WF, AC, CI, VU, ZM, CV, ZW,
  ]
5: others
