// The groups of countries that the lists' zones are made of, as ISO codes in alphabetical order.

/** In the dearest named zone of every list that names them. */
export const FAR = `AC AF AG AI AO AS AW BB BD BF BH BI BJ BM BN BO BQ BR BS BT BW BZ CD CF CG CI CK CL CM CO CR CU CV
  CW DJ DM DO EG ER ET FJ FK FM GD GH GL GM GN GQ GU GW GY HN HT ID IO IQ IR JM JO KE KH KI KM KN KP KW KY LA LB LC LK
  LR LS MG MH ML MM MN MO MP MR MS MU MV MW MX MY MZ NA NC NE NG NI NP NR NU OM PA PE PF PG PH PK PM PS PW PY QA RW SA
  SB SC SD SH SL SN SR ST SV SX SY SZ TC TD TG TK TL TO TT TV TZ UG UY VC VG VU WF WS YE ZM ZW`;

/** Far too, on the lists for mobiles. */
export const FAR_FROM_MOBILES = `${FAR} AR HK IL JP KR NF NZ SG TH TW ZA`;

export const OVERSEAS = 'AE AU EC GA GT PR SO US-AK US-HI VE VI';

export const NEIGHBOURS = 'AD AL AM AZ BA BY CH DZ FO GE KG KZ LY MA MD ME MK RS RU TJ TM TN TR UA UZ';

/** Without Britain, Germany, Italy and Croatia, which some lists set apart. */
export const EUROPE = 'AT BE BG CY CZ DK EE ES FI FR GF GI GP GR HU IE IS LI LT LU LV MQ MT NL NO PT RE RO SE SI SK';
