# yaml-language-server: $schema=../tariff.schema.json#/properties/zones/additionalProperties
# 3.1, in the printed order.
1: [DE, GB, US, IT]
2: [
  AL, DZ, AD, AM, AZ, BY, BA, BG, HR, ME, GI, GE, GF, GP, IS, RS, KZ, KG, LY, LI, MK, MA, MQ, MD, MC, NO, FO, RE,
  RU, SM, CH, TJ, TN, TR, TM, UA, UZ, VA, AT, BE, CY, CZ, CN, DK, EE, FI, FR, GR, ES, NL, IN, IE, CA, LT, LU, LV,
  MT, PT, RO, SK, SI, SE, HU, VN,
  ]
3: [US-AK, AU, VI, EC, GA, GT, US-HI, PR, SO, VE, AE]
4: [
  AF, AO, AI, AG, CW, BQ, SX, SA, AR, AW, BS, BH, BD, BB, BZ, BJ, BM, BT, BO, BW, BR, BN, BF, BI, CL, CK, TD, IO,
  DM, DO, VG, DJ, EG, ER, ET, FK, FJ, PH, GM, GH, GD, GL, GU, GY, GN, GW, GQ, HT, HN, HK, ID, IQ, IR, IL, JM, JP,
  YE, JO, KY, KH, CM, QA, KE, KI, CO, KM, CG, CD, KR, KP, CR, CU, KW, LA, LS, LB, LR, MG, MO, MW, MV, MY, ML, MP,
  MH, MR, MU, YT, MX, FM, MN, MS, MZ, MM, NA, NR, NP, NE, NG, NI, NU, NF, NC, NZ, OM, PK, PW, PS, PA, PG, PY, PE,
  PF, ZA, CF, RW, KN, LC, VC, SB, SV, AS, WS, SN, SC, SL, SG, LK, SD, SR, SZ, SY, SH, PM, ST, TH, TW, TZ, TL, TG,
  TK, TO, TT, TC, TV, UG, UY, WF, AC, CI, VU, ZM, CV, ZW,
  ]
5: others
