import { z } from 'zod';
import { parseDate } from '#values/calendar';
import { parseNumberPattern } from './number-pattern';
import { parseQuantity } from './quantity';

/** YAML numbers reach us as the text that was typed; editors see them as numbers, so both are allowed. */
const text = z.union([z.string(), z.number()]).transform(String).pipe(z.string().min(1));
const textThat = (isValid: (value: string) => boolean, expected: string): z.ZodType<string, string | number> =>
  text.refine(isValid, { error: (issue) => `expected ${expected}, got "${String(issue.input)}"` });
const oneOrMore = <Item extends z.ZodType>(item: Item): z.ZodType<z.output<Item>[]> =>
  z.union([z.array(item).min(1), item.transform((one) => [one])]);

const id = textThat((value) => /^[a-z0-9][a-z0-9.-]*$/.test(value), 'an id of small letters, digits, dots and hyphens');
const count = textThat((value) => /^\d{1,6}$/.test(value), 'a whole number').transform(Number);
const amount = textThat((value) => /^\d{1,9}\.\d\d$/.test(value), 'an amount with two places, such as 24.59');
const unitPrice = textThat((value) => /^\d{1,6}(\.\d{1,6})?$/.test(value), 'a price such as 0.45');
const quantity = textThat(
  (value) => parseQuantity(value) !== undefined,
  'a quantity such as 30 s, 100 kB or 50 messages',
);
const size = textThat(
  (value) => value === 'unlimited' || parseQuantity(value) !== undefined,
  'a quantity or "unlimited"',
);
const clockTime = textThat((value) => /^([01]\d|2[0-3]):[0-5]\d$|^24:00$/.test(value), 'a time such as 08:00');
const destination = textThat(
  (value) => /^[a-z][a-z0-9./-]*$/.test(value) || parseNumberPattern(value) !== undefined,
  'a number pattern, a kind of number, or a zone as table/zone',
);
const lineKind = z.enum(['fixed', 'mobile']);

const described = {
  label: text.describe('What documents call it, in Polish'),
  section: text.describe('Where the price list prints it'),
};
/** Both printed columns may be given. The tariff's basis picks the one that is billed. */
const price = z.strictObject({ net: amount.optional(), gross: amount.optional() });
const fee = z.strictObject({ ...described, ...price.shape });
const unitPrices = { net: unitPrice.optional(), gross: unitPrice.optional() };
const grants = z.record(id, size).describe('How much of each allowance it gives');
const taxable = z.boolean().optional().describe('Bill this penalty on the invoice, with VAT, not on a debit note');

const metering = {
  per: quantity.optional().describe('What the price is for: 1 min, 10.3 s, call, message, 100 kB, 1 GB'),
  step: quantity.optional().describe('Each started step is billed; by default the same as "per"'),
};

const band = z.strictObject({
  days: z.enum(['all', 'working', 'off']).optional(),
  from: clockTime,
  to: clockTime,
  ...unitPrices,
  ...metering,
});

const rateFields = z
  .strictObject({
    ...described,
    service: oneOrMore(z.enum(['voice', 'video', 'sms', 'mms', 'data'])),
    direction: z.enum(['out', 'in']).describe('By default out. Data has no direction'),
    line: lineKind.describe("The kind of the subscriber's own number"),
    plans: oneOrMore(id),
    at: oneOrMore(text).describe('Where the subscriber is: home (the default), abroad, anywhere, or table/zone'),
    to: oneOrMore(destination).describe(
      'Number patterns; table/zone; or mobile, fixed, email, family-mobile, family-fixed, abroad, foreign-premium, foreign-non-geographic',
    ),
    network: oneOrMore(id).describe("The peer's network"),
    addOn: id.describe('Applies only while this item is on'),
    ...unitPrices,
    ...metering,
    first: quantity.describe('The least that a call is billed for'),
    pulse: unitPrice.describe('Bill in started pulses of this value, each lasting as long as it buys at the price'),
    bands: z.array(band).min(1),
    directions: z.enum(['apart', 'together']).describe('Whether data sent and received is stepped apart (the default)'),
    draws: z.strictObject({
      allowance: id,
      cost: unitPrice.optional().describe("What a step takes from the allowance; by default the step's own size"),
      partly: z.boolean().optional().describe('A remainder too small for a step covers its share of one'),
      limit: z
        .strictObject({ ...described, size: quantity, ...unitPrices, per: quantity })
        .optional()
        .describe('What this rule draws beyond the size, in one period, costs this price'),
    }),
    surcharge: z.strictObject({ ...described, addOn: id, ...unitPrices, ...metering }),
    plusHomePrice: z.boolean().describe('Add what the same record would cost at home'),
    free: z.boolean(),
    evenSuspended: z.boolean().describe('A free rule that holds during a suspension too'),
    held: text.describe('Hold matching records for this reason'),
    meter: id.describe('The meter that these records count towards'),
  })
  .partial();

/** A row takes every field of its table that it doesn't set itself. */
const rateTable = rateFields.extend({
  overriddenBy: id.optional().describe('The table is printed but not in force, because this rule prices its records'),
  rows: z.array(rateFields.extend({ id })).min(1),
});

const extraNumbers = z.strictObject({
  id,
  ...described,
  line: lineKind,
  max: count.optional().describe('The most there may be, beyond those the plan starts with'),
  included: count.optional().describe('How many of them cost nothing'),
  needs: id.optional().describe('An item that must be on'),
  family: z.boolean().optional().describe('They join the family group'),
  activation: fee.optional(),
  monthly: price.optional().describe('For each number'),
  tiers: z
    .array(z.strictObject({ monthly: price, grants: grants.optional() }))
    .optional()
    .describe("In place of monthly: the plan's whole price and grants with one, two, … of them"),
});

const plan = z.strictObject({
  ...described,
  line: lineKind,
  withSim: z.boolean().optional().describe('A fixed line that comes with a first SIM'),
  businessOnly: z.boolean().optional(),
  monthly: price.optional(),
  terms: z
    .record(z.string().regex(/^\d+$/), z.strictObject({ monthly: price, penaltyPerMonth: amount.optional() }))
    .optional()
    .describe('The only terms on offer, by months'),
  activation: fee.optional(),
  credit: amount.optional().describe("A prepaid card's starting balance"),
  grants: grants.optional(),
  extraNumbers: z.array(extraNumbers).optional(),
});

const item = z.strictObject({
  ...described,
  plans: oneOrMore(id).optional(),
  line: lineKind.optional().describe('The subscription must have such a number'),
  perNumber: z.boolean().optional().describe('Works only on the number that ordered it'),
  once: price.optional().describe('What a charge order costs; for a pack, what ordering it costs'),
  atCost: z.boolean().optional().describe('The charge order gives the amount'),
  paidAtCounter: z.boolean().optional().describe('Paid in the shop, so never billed'),
  penalty: z.boolean().optional(),
  taxable,
  monthly: price.optional().describe('Makes it an add-on'),
  includedIn: oneOrMore(id).optional().describe('Plans and add-ons with which it has no monthly price'),
  needs: id.optional().describe('An add-on that must be on for as long as this one is'),
  setup: price.optional().describe('Charged once when the add-on starts'),
  countable: z.boolean().optional().describe('The add-on may be held more than once'),
  wholePeriods: z.boolean().optional().describe('Any part of a period costs all of it'),
  starts: z.enum(['on-date', 'on-a-first']).optional(),
  noticeMonths: count.optional().describe('It ends with the period this many months after notice is given'),
  packDays: count.optional().describe('Makes it a pack, usable through this many days after the order'),
  grants: grants.optional(),
  includesNumbers: count.optional().describe('Each one makes this many more extra numbers free'),
  excludes: oneOrMore(id).optional().describe('Items that cannot be on at the same time'),
  itemised: z.boolean().optional().describe('The invoice lists every record'),
  thresholds: z.record(id, z.array(amount)).optional().describe("Replaces these meters' gross thresholds"),
});

const equipmentTerms = z.strictObject({
  section: described.section,
  plans: oneOrMore(id),
  dueDays: count.describe('Due this many days after the last day of service, unless the order says'),
  limitDays: count.describe('Days after the last day of service within which a return still counts'),
  perDay: amount,
  lost: z.enum(['when-written-off', 'after-limit']),
  taxable,
  items: z.record(id, z.strictObject({ label: described.label, penalty: amount })),
});

export const tariffSchema = z.strictObject({
  id: textThat((value) => /^[a-z][a-z0-9-]*$/.test(value), 'an id of small letters, digits and hyphens'),
  name: text,
  validFrom: textThat((value) => parseDate(value) !== undefined, 'a date such as 2026-03-15'),
  basis: z.enum(['net', 'gross']),
  billing: z.enum(['arrears', 'advance', 'prepaid']),
  printedVat: count.optional().describe('The VAT rate between the printed columns; by default 23'),
  usageRoundedInNet: z.boolean().optional().describe('A gross list whose records are rounded in net'),
  minimumCharge: amount.optional().describe('The least that a chargeable record costs; by default 0.01'),
  plans: z.record(id, plan),
  items: z.record(id, item).optional(),
  allowances: z
    .record(
      id,
      z.strictObject({
        ...described,
        unit: z.enum(['seconds', 'messages', 'kB']),
        prorated: z.boolean().optional().describe('A part month grants 1/30 a day, not all'),
        carriesOver: z.boolean().optional().describe("What is left of a period's own carries to the next"),
      }),
    )
    .optional(),
  zones: z
    .record(id, z.record(id, oneOrMore(text)))
    .optional()
    .describe('Tables of zones. A zone lists countries (DE, DE/fixed, DE/mobile) or "others"'),
  networks: z.record(id, z.array(text)).optional().describe('Prefixes by network, for records that name none'),
  rates: z.array(rateTable),
  meters: z
    .record(
      id,
      z.strictObject({ ...described, gross: z.array(amount).optional(), volume: z.array(quantity).optional() }),
    )
    .optional()
    .describe('Totals for a period that raise an alert at each threshold'),
  planChange: z
    .strictObject({
      starts: z.enum(['on-date', 'next-period']),
      fees: z
        .array(fee.extend({ from: id.optional(), to: id.optional(), toCheaper: z.boolean().optional() }))
        .optional()
        .describe('The first that fits is charged'),
    })
    .optional(),
  suspension: z
    .strictObject({
      minDays: count.optional(),
      maxDays: count.optional(),
      maxMonths: count.optional(),
      timesAYear: count.optional(),
      fee: fee.extend({ perDays: count.optional().describe('The fee is for this many days, pro rata') }).optional(),
    })
    .optional(),
  portOut: z.strictObject(described).optional().describe('Porting out before notice ends costs the plan by 1/30'),
  earlyExit: z.strictObject({ ...described, by: z.enum(['discount-days', 'months-left']), taxable }).optional(),
  equipment: z.array(equipmentTerms).optional(),
  prepaid: z
    .strictObject({
      section: described.section,
      firstDays: count,
      incomingDays: count,
      maxBalance: amount,
      wholeZloty: z.boolean().optional(),
      topUps: z.array(z.strictObject({ from: amount, to: amount, days: count })).min(1),
      sos: z.strictObject({ amount, below: amount }).optional(),
      maxTransfer: amount.optional(),
    })
    .optional(),
});

/** A tariff as it is published into the log: checked, with shared tables filled in. */
export type TariffDefinition = z.output<typeof tariffSchema>;
export type Plan = z.output<typeof plan>;
export type Item = z.output<typeof item>;
export type ExtraNumbers = z.output<typeof extraNumbers>;
export type EquipmentTerms = z.output<typeof equipmentTerms>;
export type RateFields = z.output<typeof rateFields>;
export type Price = z.output<typeof price>;
export type Fee = z.output<typeof fee>;
export type Grants = z.output<typeof grants>;
