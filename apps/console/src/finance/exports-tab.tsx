import { useMutation } from '@tanstack/react-query';
import { Download, LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';
import { Card } from '../ui/card';
import { Field } from '../ui/field';
import { Failure } from '../ui/notice';
import { PeriodSelect } from '../ui/period-select';
import { Table } from '../ui/table';
import { useParam } from '../ui/use-param';
import { type Export, EXPORTS } from './exports';

export function ExportsTab(): ReactNode {
  const [period, setPeriod] = useParam('period');
  const [seller, setSeller] = useParam('seller');
  const saving = useMutation({ mutationFn: (save: Export['formats'][string]) => save({ period, seller }) });
  const buttons = ({ title, formats }: Export): ReactNode =>
    Object.entries(formats).map(([format, save]) => (
      <button key={format} className="quiet" aria-label={`${title}: ${format}`} onClick={() => saving.mutate(save)}>
        {saving.isPending && saving.variables === save ? (
          <LoaderCircle className="spin" aria-hidden />
        ) : (
          <Download aria-hidden />
        )}
        {format}
      </button>
    ));
  return (
    <Card
      title="Exports"
      actions={
        <>
          <PeriodSelect
            label="Period"
            none="All"
            value={period ?? ''}
            onChange={({ target }) => setPeriod(target.value)}
          />
          <Field
            label="Seller"
            placeholder="Its id, if there are several"
            value={seller ?? ''}
            onChange={({ target }) => setSeller(target.value)}
          />
        </>
      }
    >
      <Table
        label="Exports"
        rows={EXPORTS}
        columns={[
          { heading: 'Export', cell: ({ title }) => <strong>{title}</strong> },
          { heading: 'What it holds', kind: 'text', cell: ({ about }) => about },
          { heading: 'Formats', kind: 'action', cell: buttons },
        ]}
      />
      <Failure error={saving.error} />
    </Card>
  );
}
