import type { ReactNode } from 'react';
import { Field, Select } from '../ui/field';
import type { Reading } from './use-imports';

type Choices<Name extends keyof Reading> = readonly { value: NonNullable<Reading[Name]> | ''; label: string }[];

const LAYOUTS: Choices<'layout'> = [
  { value: '', label: 'Columns with a header' },
  { value: 'asterisk', label: 'Asterisk' },
  { value: 'freeswitch', label: 'FreeSWITCH' },
];
const DATE_ORDERS: Choices<'dateOrder'> = [
  { value: '', label: 'As the file shows' },
  { value: 'day-first', label: 'Day first' },
  { value: 'month-first', label: 'Month first' },
];

/** What the command line's options of the same names say. */
export function ReadingFields({ value, onChange }: { value: Reading; onChange: (value: Reading) => void }): ReactNode {
  const bind = (name: keyof Reading): { value: string; onChange: (event: { target: { value: string } }) => void } => ({
    value: value[name] ?? '',
    onChange: ({ target }) => onChange({ ...value, [name]: target.value || undefined }),
  });
  return (
    <div className="fields">
      <Select label="Layout of usage" choices={LAYOUTS} {...bind('layout')} />
      <Field label="Time zone of usage" placeholder="Europe/Warsaw" {...bind('timezone')} />
      <Select label="Date order" choices={DATE_ORDERS} {...bind('dateOrder')} />
      <Field label="Sheet" placeholder="If a workbook has several" {...bind('sheet')} />
    </div>
  );
}
