import type { ComponentProps } from 'react';
import type { SellerSetting } from '#billing/seller';
import type { Choice } from '../ui/field';
import type { FormValues } from '../ui/form';
import { t } from './texts';

type Text = Parameters<typeof t>[0];

export interface SellerField {
  /** Its place in a seller's settings, and the key of its label. */
  readonly path: Text;
  readonly input?: ComponentProps<'input'>;
  readonly choices?: readonly Choice[];
}

const required = { required: true };
const digits = { inputMode: 'numeric' } as const;
const choice = (value: string, label: Text): Choice => ({ value, label: t(label) });

export const SELLER_FORM: readonly { readonly part: Text; readonly fields: readonly SellerField[] }[] = [
  {
    part: 'company',
    fields: [
      { path: 'id', input: { required: true, pattern: '[A-Z0-9]{1,12}' } },
      { path: 'name', input: required },
      { path: 'nip', input: required },
      { path: 'street', input: required },
      { path: 'postcode', input: { required: true, pattern: '\\d\\d-\\d{3}' } },
      { path: 'city', input: required },
      { path: 'email', input: { type: 'email' } },
      { path: 'phone' },
      { path: 'taxOffice', input: digits },
    ],
  },
  {
    part: 'billing',
    fields: [
      { path: 'bankAccount', input: required },
      { path: 'virtualAccountPrefix' },
      { path: 'paymentDays', input: { ...digits, placeholder: '14' } },
      { path: 'issueDate', choices: [choice('', 'day-after-period'), choice('today', 'today')] },
      { path: 'tariffs' },
    ],
  },
  {
    part: 'sending',
    fields: [
      { path: 'mail.from', input: { type: 'email' } },
      { path: 'mail.replyTo', input: { type: 'email' } },
      {
        path: 'ksef.environment',
        choices: [
          choice('', 'off'),
          choice('test', 'test'),
          choice('demo', 'demo'),
          choice('production', 'production'),
        ],
      },
      { path: 'ksef.from', input: { type: 'date' } },
      { path: 'ksef.consumers', choices: [choice('', 'no'), choice('true', 'yes')] },
    ],
  },
  {
    part: 'limits',
    fields: [
      { path: 'supportLimit', input: { inputMode: 'decimal' } },
      { path: 'reminders.afterDays', input: { ...digits, placeholder: '7' } },
      { path: 'reminders.minimum', input: { inputMode: 'decimal', placeholder: '10' } },
    ],
  },
];

const SELLER_FIELDS = SELLER_FORM.flatMap(({ fields }) => fields);

type Settings = Record<string, unknown>;

/** As the form holds it. A seller that sells no tariff has a dash, since an empty field means all the others. */
export function typedValue(seller: SellerSetting | undefined, { path, choices }: SellerField): string {
  const value = path.split('.').reduce<unknown>((outer, key) => (outer as Settings | undefined)?.[key], seller);
  if (Array.isArray(value)) return value.join(', ') || '-';
  const text = (value as string | number | boolean | undefined)?.toString() ?? '';
  return !choices || choices.some((each) => each.value === text) ? text : '';
}

/** What the form has no field for, such as interest and the chart of accounts, stays as it was. */
export function sellerFrom(values: FormValues, old: SellerSetting | undefined): Settings {
  const seller: Settings = { ...old };
  for (const field of SELLER_FIELDS) {
    const typed = values[field.path];
    if ((typed ?? '') === typedValue(old, field)) continue;
    const [key, inner] = field.path.split('.') as [string, string?];
    const value = typed && valueOf(field, typed);
    if (inner === undefined) {
      seller[key] = value;
      continue;
    }
    const group = { ...(seller[key] as Settings | undefined), [inner]: value };
    seller[key] = Object.values(group).some((each) => each !== undefined) ? group : undefined;
  }
  return seller;
}

function valueOf({ path }: SellerField, typed: string): unknown {
  if (path === 'tariffs') return typed.split(/[\s,]+/).filter((id) => id !== '' && id !== '-');
  return path === 'ksef.consumers' ? true : typed;
}
