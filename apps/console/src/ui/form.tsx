import type { ComponentProps, ReactNode } from 'react';

/** A form's fields by name. Those left empty are absent. */
export type FormValues = Readonly<Partial<Record<string, string>>>;

type FormProps = Omit<ComponentProps<'form'>, 'onSubmit'> & { readonly onSubmit: (values: FormValues) => void };

export function Form({ onSubmit, ...form }: FormProps): ReactNode {
  return (
    <form
      {...form}
      onSubmit={(event) => {
        event.preventDefault();
        const filled = [...new FormData(event.currentTarget)].filter(
          (entry): entry is [string, string] => typeof entry[1] === 'string' && entry[1] !== '',
        );
        onSubmit(Object.fromEntries(filled));
      }}
    />
  );
}
