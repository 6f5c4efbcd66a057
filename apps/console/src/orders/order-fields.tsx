import { type ReactNode, useState } from 'react';
import type { OrderType } from '#api/routes/intake';
import type { AccountView } from '#operations/accounts/show-account';
import { useRead } from '../api/hooks';
import { capitalised, inWords, today } from '../format';
import { Field, Select } from '../ui/field';
import { choicesFor } from './order-choices';
import { FIELD_LABELS, ORDER_KINDS, type OrderKind } from './order-kinds';

const DATES = ['date', 'contractStart', 'noticeEnds', 'returnBy'];

interface OrderFieldsProps {
  readonly kind: OrderKind;
  readonly schema: OrderType['schema'];
  readonly view?: AccountView;
}

/** Made from the schema that the server validates with, so no field can be forgotten. */
export function OrderFields({ kind, schema, view }: OrderFieldsProps): ReactNode {
  const [number, setNumber] = useState<string>();
  const tariffs = useRead('listTariffs', {}).data?.versions ?? [];
  const isRequired = (name: string): boolean => name === 'date' || schema.required.includes(name);
  const isGiven = (name: string): boolean => name === 'id' || name === 'type' || (name === 'account' && !!view);
  const names = Object.keys(schema.properties).filter((name) => !isGiven(name));

  const control = (name: string): ReactNode => {
    const { description = '', default: preset } = schema.properties[name] ?? {};
    const required = isRequired(name);
    const label = (FIELD_LABELS[name] ?? inWords(name)) + (required || preset ? '' : ' (optional)');
    const defaultValue = typeof preset === 'string' || typeof preset === 'number' ? preset : undefined;
    const common = { name, label, required, defaultValue };

    const choices = choicesFor(name, { kind, view, tariffs, number });
    if (choices) {
      const all = required || preset ? choices : [{ value: '', label: 'Any' }, ...choices];
      const onChange = name === 'number' ? setNumber : undefined;
      return <Select key={name} {...common} choices={all} onChange={({ target }) => onChange?.(target.value)} />;
    }
    if (name === 'date')
      return <Field key={name} {...common} type="date" defaultValue={today()} hint={ORDER_KINDS[kind].date} />;
    if (DATES.includes(name)) return <Field key={name} {...common} type="date" />;
    // That a line of text is wanted needs no saying.
    return (
      <Field key={name} {...common} hint={description.startsWith('one line') ? undefined : capitalised(description)} />
    );
  };

  const rank = (name: string): number => (name === 'note' ? 2 : isRequired(name) ? 0 : 1);
  return <div className="fields">{names.toSorted((left, right) => rank(left) - rank(right)).map(control)}</div>;
}
