import { z } from 'zod';
import type { SellerSetting } from '#billing/seller';
import { DEFAULT_CHART } from '#ledger/chart';
import { DEFAULT_TERMS } from '#ledger/reminders/terms';
import { parseDate } from '#values/calendar';
import { parseBankAccount, parseNip } from '#values/check-digits';
import { parseMoney } from '#values/money';
import { readYaml } from '../yaml/read-yaml';
import { validateYaml } from '../yaml/validate-yaml';

const DEFAULT_PAYMENT_DAYS = 14;

const text = z.string().trim().min(1).max(200);

function parsedBy(parse: (value: string) => string | undefined, expected: string): z.ZodType<string, string> {
  return text.transform((value, context) => {
    const parsed = parse(value);
    if (parsed === undefined) context.addIssue(`expected ${expected}, got "${value}"`);
    return parsed ?? z.NEVER;
  });
}

function matching(pattern: RegExp, expected: string): z.ZodType<string, string> {
  return parsedBy((value) => pattern.exec(value.replaceAll(' ', ''))?.[0], expected);
}

const date = parsedBy((value) => (parseDate(value) === undefined ? undefined : value), 'a date such as 2026-03-05');

const rates = z
  .array(
    z.strictObject({
      from: date,
      percent: matching(/^\d\d?(\.\d{1,4})?$/, 'a yearly rate such as 9.25'),
    }),
  )
  .min(1)
  .refine(
    (table) => table.every(({ from }, index) => from > (table[index - 1]?.from ?? '')),
    'each rate must start later than the one before it',
  );
const minimum = parsedBy((value) => (value.startsWith('-') ? undefined : parseMoney(value)), 'an amount such as 10.00');
const interest = z.strictObject({
  enabled: z.boolean(),
  rates,
  businessRates: rates.optional(),
  minimum: minimum.optional(),
});

const daysFrom = (least: number): z.ZodType<number, string> =>
  parsedBy(
    (value) => (/^\d{1,3}$/.test(value) && Number(value) >= least ? value : undefined),
    `a number of days, at least ${least}`,
  ).transform(Number);
// The statute's waiting times may be made longer, never shorter.
const reminders = z
  .strictObject({
    afterDays: daysFrom(1),
    minimum,
    deliveryDays: daysFrom(0),
    restrictDays: daysFrom(DEFAULT_TERMS.restrictDays),
    nextNoticeDays: daysFrom(DEFAULT_TERMS.nextNoticeDays),
    suspendDays: daysFrom(DEFAULT_TERMS.suspendDays),
    terminateDays: daysFrom(DEFAULT_TERMS.terminateDays),
  })
  .partial();

const ledgerAccount = parsedBy(
  (value) => /^[\p{L}\d]+([ :._/-][\p{L}\d]+)*$/u.exec(value)?.[0],
  'a ledger account such as assets:bank or 201-01',
);
const chart = z.strictObject(
  Object.fromEntries(Object.keys(DEFAULT_CHART).map((role) => [role, ledgerAccount.optional()])),
);

/** Settings are recorded in the log, so the address may hold no password; and tokens cross a network only under TLS. */
function isKsefAddress(value: string): boolean {
  if (!URL.canParse(value)) return false;
  const { protocol, hostname, username, password, search, hash } = new URL(value);
  const isLoopback = /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
  return (protocol === 'https:' || (protocol === 'http:' && isLoopback)) && username + password + search + hash === '';
}

const ksef = z
  .strictObject({
    url: text
      .refine(isKsefAddress, 'expected https://HOST/v2, or http:// on loopback, with no password or query')
      .optional(),
    environment: z.enum(['production', 'demo', 'test']).optional(),
    consumers: z.boolean().optional(),
    from: date.optional(),
  })
  .refine(
    ({ url, environment }) => url !== undefined || environment !== undefined,
    'needs a url, or an environment: production, demo or test',
  );

const mailbox = parsedBy(
  (value) => z.regexes.html5Email.exec(value)?.[0],
  'a bare address such as faktury@operator.example',
);

export const sellerSchema = z.strictObject({
  id: matching(/^[A-Z0-9]{1,12}$/, 'up to 12 capital letters and digits'),
  name: text,
  street: text,
  postcode: matching(/^\d\d-\d{3}$/, 'a postcode such as 00-950'),
  city: text,
  nip: parsedBy(parseNip, 'a NIP of 10 digits with the right check digit'),
  bankAccount: parsedBy(parseBankAccount, 'an account number of 26 digits with the right check digits'),
  virtualAccountPrefix: matching(/^\d{12}$/, '12 digits').optional(),
  paymentDays: matching(/^\d{1,3}$/, 'a number of days')
    .transform(Number)
    .default(DEFAULT_PAYMENT_DAYS),
  email: matching(/^[^@]+@[^@]+$/, 'an e-mail address').optional(),
  phone: text.optional(),
  mail: z.strictObject({ from: mailbox, replyTo: mailbox.optional() }).optional(),
  // A former seller sells none, but still charges interest on what it is owed.
  tariffs: z.array(text).optional(),
  issueDate: z.enum(['today', 'day-after-period']).optional(),
  interest: interest.optional(),
  reminders: reminders.optional(),
  supportLimit: minimum.optional(),
  taxOffice: matching(/^\d{4}$/, "a tax office's code of 4 digits").optional(),
  chart: chart.optional(),
  ksef: ksef.optional(),
});

function refuseRepeats(sellers: readonly SellerSetting[], context: z.RefinementCtx): void {
  const refuse = (path: PropertyKey[], message: string): void => context.addIssue({ code: 'custom', path, message });
  sellers.forEach(({ id, tariffs }, index) => {
    const earlier = sellers.slice(0, index);
    if (earlier.some((other) => other.id === id)) refuse([index, 'id'], `another seller already has the id ${id}`);
    const general = earlier.find((other) => !other.tariffs);
    if (!tariffs && general) refuse([index], `only one may go without "tariffs", and ${general.id} already does`);
    tariffs?.forEach((tariff, position) => {
      const rival = earlier.find((other) => other.tariffs?.includes(tariff));
      if (rival) refuse([index, 'tariffs', position], `${tariff} is already sold by ${rival.id}`);
    });
  });
}

const sellersFile = z.strictObject({ sellers: z.array(sellerSchema).min(1).superRefine(refuseRepeats) });

/** The same file as JSON. YAML is read with every number as text, so these are made text too. */
export const sellersFrom = z.preprocess(
  (file): unknown =>
    JSON.parse(JSON.stringify(file), (_, value: unknown) => (typeof value === 'number' ? String(value) : value)),
  sellersFile,
);

/** Reads `grosz.yaml`. Throws InvalidFile, a Refusal that names the line of each problem. */
export function readSellers(path: string): SellerSetting[] {
  return validateYaml(readYaml(path), sellersFile).sellers;
}
