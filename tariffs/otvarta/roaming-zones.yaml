# yaml-language-server: $schema=../tariff.schema.json#/properties/zones/additionalProperties
# 3.3, in the printed order. Zone 0 has the same countries as the first rows of 3.4, 3.5 and 3.6.
0: [
  AT, BE, BG, HR, CY, CZ, DK, EE, FI, FR, GI, GR, GF, GP, ES, NL, IE, IS, LI, LT, LU, LV, YT, MT, MQ, DE, NO, PT,
  RE, RO, SK, SI, SE, HU, GB, IT,
  ]
1: [
  AL, DZ, AD, AM, AZ, BY, BA, ME, GE, KZ, KG, XK, LY, MK, MA, MD, MC, FO, RU, SM, RS, CH, TJ, TN, TR, TM, UA, UZ,
  VA,
  ]
2: [US-AK, AU, VI, EC, GA, GT, US-HI, CA, PR, SO, US, VE, AE]
3: [
  AF, AO, AI, AG, CW, BQ, SX, SA, AR, AW, BS, BH, BD, BB, BZ, BJ, BM, BT, BO, BW, BR, BN, BF, BI, CL, CN, CK, TD,
  IO, DM, DO, VG, DJ, EG, ER, ET, FK, FJ, PH, GM, GH, GD, GL, GU, GY, GN, GW, GQ, HT, HN, HK, IN, ID, IQ, IR, IL,
  JM, JP, YE, JO, KY, KH, CM, QA, KE, KI, CO, KM, CG, CD, KR, KP, CR, CU, KW, LA, LS, LB, LR, MG, MO, MW, MV, MY,
  ML, MP, MH, MR, MU, MX, FM, MN, MS, MZ, MM, NA, NR, NP, NE, NG, NI, NU, NF, NC, NZ, OM, PK, PW, PS, PA, PG, PY,
  PE, PF, ZA, CF, RW, KN, LC, VC, SB, SV, AS, WS, SN, SC, SL, SG, LK, SD, SR, SZ, SY, SH, PM, ST, TH, TW, TZ, TL,
  TG, TK, TO, TT, TC, TV, UG, UY, WF, VN, AC, CI, VU, ZM, CV, ZW,
  ]
4: others
