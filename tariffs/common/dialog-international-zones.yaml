# yaml-language-server: $schema=../tariff.schema.json#/properties/zones/additionalProperties
# Diallo 3.2 and Halo Diallo 2.1, in the printed order.
1: [
  AL, DZ, AD, AM, AT, AZ, BE, BY, BA, BG, HR, CY, CZ, DK, EE, FI, FR, GI, GR, GE, GF, GP, ES, NL, IE, IS, RS, ME,
  KZ, KG, LY, LI, LT, LU, LV, MK, MT, MA, MQ, MD, MC, DE, NO, FO, PT, RE, RU, RO, SM, SK, SI, CH, SE, TJ, TN, TR,
  TM, UA, UZ, VA, HU, GB, IT,
  ]
2: [US-AK, AU, VI, EC, GA, GT, US-HI, CA, PR, SO, US, VE, AE]
3: [
  AF, AO, AI, AG, CW, BQ, SX, SA, AR, AW, BS, BH, BD, BB, BZ, BJ, BM, BT, BO, BW, BR, BN, BF, BI, CL, CN, CK, TD,
  IO, DM, DO, VG, DJ, EG, ER, ET, FK, FJ, PH, GM, GH, GD, GL, GU, GY, GN, GW, GQ, HT, HN, HK, IN, ID, IQ, IR, IL,
  JM, JP, YE, JO, KY, KH, CM, QA, KE, KI, CO, KM, CG, CD, KR, KP, CR, CU, KW, LA, LS, LB, LR, MG, MO, MW, MV, MY,
  ML, MP, MH, MR, MU, YT, MX, FM, MN, MS, MZ, MM, NA, NR, NP, NE, NG, NI, NU, NF, NC, NZ, OM, PK, PW, PS, PA, PG,
  PY, PE, PF, ZA, CF, RW, KN, LC, VC, SB, SV, AS, WS, SN, SC, SL, SG, LK, SD, SR, SZ, SY, SH, PM, ST, TH, TW, TZ,
  TL, TG, TK, TO, TT, TC, TV, UG, UY, WF, VN, AC, CI, VU, ZM, CV, ZW,
  ]
4: others
