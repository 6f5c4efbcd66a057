import { lazy, type ReactNode, Suspense } from 'react';
import type { ChartProps } from './column-chart';

/** The chart library is as large as the rest of the console, so pages do not wait for it. */
const ColumnChart = lazy(() => import('./column-chart'));

export const MONTHS_CHARTED = 18;

export function Chart<Row>({ rows, category, series, ...props }: TypedChartProps<Row>): ReactNode {
  const drawn = series.filter(({ value }) => rows.some((row) => Number(value(row)) !== 0));
  return (
    <figure className="chart" aria-label={props.label}>
      <Suspense>
        <ColumnChart
          {...props}
          series={drawn.length > 0 ? drawn : series}
          columns={rows.map((row) => ({
            category: category(row),
            values: Object.fromEntries(series.map(({ name, value }) => [name, value(row)])),
          }))}
        />
      </Suspense>
    </figure>
  );
}

interface TypedChartProps<Row> extends Pick<ChartProps, 'label' | 'unit'> {
  readonly rows: readonly Row[];
  readonly category: (row: Row) => string;
  /** Stacked. One that is zero throughout is left out. */
  readonly series: readonly (ChartProps['series'][number] & { readonly value: (row: Row) => string })[];
}
