import type { ReactNode } from 'react';
import type { SwitchName } from '#intake/usage/switch-layouts';
import { Card } from '../ui/card';
import { Select } from '../ui/field';
import { FileDrop } from '../ui/file-drop';
import { useParam } from '../ui/use-param';
import { ImportReport } from './import-report';
import { useImports } from './use-imports';

const LAYOUTS: readonly { value: SwitchName | ''; label: string }[] = [
  { value: '', label: 'Columns with a header' },
  { value: 'asterisk', label: 'Asterisk' },
  { value: 'freeswitch', label: 'FreeSWITCH' },
];

export function ImportCard(): ReactNode {
  const { imports, start } = useImports();
  const [chosen = '', setLayout] = useParam('layout');
  const layout = LAYOUTS.find(({ value }) => value === chosen)?.value || undefined;
  return (
    <Card
      title="Import"
      hint="Drop files, or click to choose them. A row that is sent twice counts once."
      actions={
        <Select
          label="Usage layout"
          choices={LAYOUTS}
          value={chosen}
          onChange={({ target }) => setLayout(target.value)}
        />
      }
    >
      <div className="row padded">
        <FileDrop
          label="Orders"
          hint="CSV, Excel or JSON Lines"
          onFiles={(files) => start({ route: 'uploadOrders', files })}
        />
        <FileDrop
          label="Usage"
          hint="CSV, Excel or a switch’s log"
          onFiles={(files) => start({ route: 'uploadUsage', files, layout })}
        />
        <FileDrop label="Payments" hint="MT940 or CSV" onFiles={(files) => start({ route: 'uploadPayments', files })} />
      </div>
      <div aria-live="polite">
        {imports.map((each) => (
          <ImportReport key={each.submittedAt} {...each} />
        ))}
      </div>
    </Card>
  );
}
