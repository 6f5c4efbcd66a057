import { existsSync } from 'node:fs';
import { z } from 'zod';
import { messageOf, Refusal } from '#values/refusal';
import { DATE_ORDERS } from '../table/dates';
import { readYaml } from '../yaml/read-yaml';
import { validateYaml } from '../yaml/validate-yaml';
import { type BankLayout, isLabel, LAYOUT_FIELDS } from './bank-layout';
import { BANK_LAYOUTS, LAYOUT_NAMES } from './bank-layouts';

const text = z.union([z.string().min(1).max(200), z.int().transform(String)]);
const texts = z.union([z.array(text).min(1).max(20), text.transform((one) => [one])]);

const layoutSchema = z
  .strictObject({
    name: text.default('the given layout'),
    header: z.boolean().optional(),
    columns: z.strictObject(Object.fromEntries(LAYOUT_FIELDS.map((field) => [field, texts.optional()]))),
    above: z.strictObject({ currency: text.optional(), ownAccount: text.optional() }).optional(),
    marks: z.strictObject({ credit: texts, debit: texts }).optional(),
    amountsIn: z.enum(['zloty', 'grosze']).optional(),
    holds: z.boolean().optional(),
    framed: z.boolean().optional(),
    lineBreak: z.string().length(1).optional(),
    dateOrder: z.enum(DATE_ORDERS).optional(),
    delimiter: z.string().length(1).optional(),
    encoding: text.optional(),
  })
  .superRefine(({ header, columns, marks }, context) => {
    const refuse = (message: string): void => context.addIssue({ code: 'custom', path: ['columns'], message });
    if (!columns.date) refuse('date needs a column');
    if (!columns.amount === !(columns.credit ?? columns.debit)) refuse('give either amount, or credit and debit');
    if (!columns.direction !== !marks) refuse('direction and marks go together');
    if (!(columns.title ?? columns.virtualAccount ?? columns.recipientAccount)) {
      refuse('without title, virtualAccount or recipientAccount, nothing would say whose a payment is');
    }
    const sources = Object.values(columns).flatMap((each) => each ?? []);
    const named = sources.find((source) => !isLabel(source) && !/^[1-9]\d{0,2}(?:-[1-9]\d{0,2})?$/.test(source));
    if (header === false && named) refuse(`without a header, columns are numbered from 1; "${named}" is not a number`);
  });

/** A shipped layout by name, or a layout file's by path. Only someone who may read the disk should choose it. */
export function findBankLayout(nameOrPath: string): BankLayout {
  const layout = shipped(nameOrPath);
  if (layout) return layout;
  if (existsSync(nameOrPath)) return validateYaml(readYaml(nameOrPath), layoutSchema);
  throw new Refusal(`There is no layout "${nameOrPath}". Give ${LAYOUT_NAMES} or the path of a layout file.`);
}

/** A shipped layout by name, or one written out as JSON. It never reads the disk. */
export function parseBankLayout(nameOrJson: string): BankLayout {
  const layout = shipped(nameOrJson);
  if (layout) return layout;
  let written: unknown;
  try {
    written = JSON.parse(nameOrJson);
  } catch (error) {
    throw new Refusal(`The layout is neither one of ${LAYOUT_NAMES}, nor JSON: ${messageOf(error)}`);
  }
  const { data, error } = layoutSchema.safeParse(written);
  if (data) return data;
  const causes = error.issues.map(({ path, message }) => `${['layout', ...path].join('.')}: ${message}`);
  throw new Refusal(causes.join('; '));
}

function shipped(name: string): BankLayout | undefined {
  return BANK_LAYOUTS.find((layout) => layout.name === name.toLowerCase());
}
