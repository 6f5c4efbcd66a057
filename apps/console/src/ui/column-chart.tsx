import type { ReactNode } from 'react';
import { Bar, BarChart, CartesianGrid, Legend, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { formatCount, formatMoney } from '../format';

interface ChartColumn {
  readonly category: string;
  /** Exact decimals by series. They become numbers only to give a bar its height. */
  readonly values: Readonly<Record<string, string>>;
}

export interface ChartProps {
  readonly label: string;
  readonly unit: string;
  readonly columns: readonly ChartColumn[];
  /** `colour` is the n of a --series-n in tokens.css. */
  readonly series: readonly { readonly name: string; readonly colour: number }[];
}

const AXIS = { tickLine: false, axisLine: false, tick: { fill: 'var(--muted)' } };

export default function ColumnChart({ label, unit, columns, series }: ChartProps): ReactNode {
  const exactValue = (column: ChartColumn, name: unknown): string =>
    `${formatMoney(column.values[String(name)] ?? '')} ${unit}`;
  return (
    <BarChart
      responsive
      width="100%"
      height="100%"
      data={columns}
      stackOffset="sign"
      margin={{ top: 8, right: 4, bottom: 4, left: 4 }}
      aria-label={label}
    >
      <CartesianGrid vertical={false} stroke="var(--line)" />
      <XAxis dataKey="category" {...AXIS} />
      <YAxis width="auto" niceTicks="snap125" tickCount={6} interval={0} tickFormatter={formatCount} {...AXIS} />
      <Tooltip
        isAnimationActive={false}
        cursor={{ fill: 'var(--sunken)' }}
        formatter={(_, name, { payload }) => exactValue(payload as ChartColumn, name)}
      />
      {series.length > 1 && <Legend iconType="circle" iconSize={8} itemSorter={null} />}
      {series.map(({ name, colour }) => (
        <Bar
          key={name}
          name={name}
          dataKey={({ values }: ChartColumn) => Number(values[name])}
          stackId="all"
          fill={`var(--series-${colour})`}
          maxBarSize={56}
          isAnimationActive={false}
        />
      ))}
      <ReferenceLine y={0} stroke="var(--edge)" />
    </BarChart>
  );
}
