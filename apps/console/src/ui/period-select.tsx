import type { ComponentProps, ReactNode } from 'react';
import { addPeriods } from '#values/calendar';
import { useRead } from '../api/hooks';
import { formatPeriod } from '../format';
import { Select } from './field';

type PeriodSelectProps = Omit<ComponentProps<typeof Select>, 'choices'> & {
  /** What choosing no period means. */
  readonly none: string;
};

/** The closed periods and the open one, which already has the corrections issued since the last close. */
export function PeriodSelect({ none, ...select }: PeriodSelectProps): ReactNode {
  const closed = useRead('listCloses', {}).data?.closes.map(({ period }) => period) ?? [];
  const periods = closed[0] === undefined ? [] : [addPeriods(closed[0], 1), ...closed];
  const choices = periods.map((period) => ({ value: period, label: formatPeriod(period) }));
  return <Select {...select} choices={[{ value: '', label: none }, ...choices]} />;
}
