import { z } from 'zod';
import { isPeriod, parseDate } from '#values/calendar';
import { parsePhoneNumber } from '#values/phone-number';
import { parseMoment } from '#values/warsaw-time';

/** `component` names its schema in the OpenAPI document. */
function parsed(
  component: string,
  expected: string,
  parse: (text: string) => string | undefined,
): z.ZodType<string, string> {
  return z
    .string()
    .meta({ component, description: expected })
    .transform((input, context) => {
      const value = parse(input);
      if (value === undefined) context.addIssue({ code: 'custom', message: `must be ${expected}` });
      return value ?? z.NEVER;
    });
}

export const period = parsed('Period', 'a period such as 2026-03', (text) => (isPeriod(text) ? text : undefined));
export const date = parsed('IsoDate', 'a date such as 2026-03-31', (text) =>
  parseDate(text) === undefined ? undefined : text,
);
export const moment = parsed('Moment', 'a time such as 2026-03-31 12:00:00, in Warsaw or with an offset', parseMoment);
export const phone = parsed('PhoneNumber', 'a Polish number of nine digits', parsePhoneNumber);

export const id = z
  .string()
  .min(1)
  .max(100)
  // As a pattern it would go into the OpenAPI document, and many of its readers know no Unicode classes.
  .refine((text) => !/\p{Cc}/u.test(text), 'must be one line of text');
export const text = z.string().min(1).max(2000);
export const documentNumber = id.describe('FV/DEMO/2026/03/1, percent-encoded, or FV-DEMO-2026-03-1');

/** In a body. */
export const dryRun = z.boolean().optional();
/** In a query string. */
export const flag = z.stringbool().optional().meta({ component: 'Flag' });
export const count = z.coerce.number<number>().int().min(1);
export const paging = { limit: count.max(500).default(50), cursor: z.string().max(500).optional() };

/** A row of a file, by its columns' names. Its values are judged where a file's are, and a bad one rejects only it. */
export const row = z.record(z.string(), z.unknown());
/** A usage record's values, as a file would spell them. */
export const cells = z
  .record(z.string(), z.union([z.string(), z.number()]).transform(String))
  .meta({ component: 'UsageFields' });
