import { type ComponentProps, type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import { typedDecimal } from '../format';

/** A form's fields by name. Those left empty are absent. */
export type FormValues = Readonly<Partial<Record<string, string>>>;

type FormProps = Omit<ComponentProps<'form'>, 'onSubmit'> & {
  readonly onSubmit: (values: FormValues) => void;
  /** Told whenever what would be submitted changes. It is given nothing while the form could not be. */
  readonly onFill?: (values: FormValues | undefined) => void;
};

export function Form({ onSubmit, onFill, ...form }: FormProps): ReactNode {
  const element = useRef<HTMLFormElement>(null);
  const lastTold = useRef<string>(undefined);
  const tell = (): void => {
    const values = onFill && element.current?.matches(':valid') ? valuesOf(element.current) : undefined;
    if (JSON.stringify(values) === lastTold.current) return;
    lastTold.current = JSON.stringify(values);
    onFill?.(values);
  };
  const onFieldsChange = useEffectEvent(tell);
  useEffect(() => {
    // Fields also come, go and are renamed without any typing.
    const observer = new MutationObserver(() => onFieldsChange());
    if (element.current)
      observer.observe(element.current, { subtree: true, childList: true, attributeFilter: ['name'] });
    onFieldsChange();
    return () => observer.disconnect();
  }, []);

  return (
    <form
      {...form}
      ref={element}
      onChange={(event) => {
        form.onChange?.(event);
        tell();
      }}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit(valuesOf(event.currentTarget));
      }}
    />
  );
}

/** A field with `inputMode="decimal"` may be typed with a comma, and comes out with a point. */
function valuesOf(form: HTMLFormElement): FormValues {
  const decimals = [...form.querySelectorAll<HTMLInputElement>('[inputmode=decimal]')].map(({ name }) => name);
  const filled = [...new FormData(form)].filter(
    (entry): entry is [string, string] => typeof entry[1] === 'string' && entry[1] !== '',
  );
  return Object.fromEntries(
    filled.map(([name, value]) => [name, decimals.includes(name) ? typedDecimal(value) : value]),
  );
}
