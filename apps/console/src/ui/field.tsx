import { type ComponentProps, type ReactNode, useId } from 'react';

export interface Choice {
  readonly value: string;
  readonly label: string;
}

interface Labelled {
  readonly label: string;
  readonly hint?: string;
}

export function Field({ label, hint, ...input }: Labelled & ComponentProps<'input'>): ReactNode {
  return (
    <Frame label={label} hint={hint}>
      {(names) => <input autoComplete="off" {...names} {...input} />}
    </Frame>
  );
}

type SelectProps = Labelled & ComponentProps<'select'> & { readonly choices: readonly Choice[] };

export function Select({ label, hint, choices, ...select }: SelectProps): ReactNode {
  return (
    <Frame label={label} hint={hint}>
      {(names) => (
        <select {...names} {...select}>
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
      )}
    </Frame>
  );
}

type Control = (names: { id: string; 'aria-describedby'?: string }) => ReactNode;

function Frame({ label, hint, children }: Labelled & { children: Control }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {children({ id, 'aria-describedby': hint && `${id}-hint` })}
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}
