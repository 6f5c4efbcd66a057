import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { capitalised, counted, formatCount, formatMoney } from '../format';
import { Badge } from '../ui/badge';
import { Failure, Notice } from '../ui/notice';
import { Table } from '../ui/table';
import type { Import, Imported } from './use-imports';

export function ImportReport({ variables, data, error }: Import): ReactNode {
  const names = variables?.files.map(({ name }) => name).join(', ');
  return (
    <div className="import-report">
      <div className="row">
        <strong className="grow">{names}</strong>
        {data ? <Counts {...data} /> : !error && <progress aria-label={`Importing ${names}`} />}
      </div>
      <Failure error={error} />
      {data && <Remarks {...data} />}
      {data && (
        <Table
          label={`Rejected rows of ${names}`}
          rows={data.rejected}
          limit={5}
          columns={[
            variables?.files.length !== 1 && { heading: 'File', cell: ({ file }) => file },
            { heading: 'Line', cell: ({ line }) => line },
            { heading: 'Id', cell: ({ id }) => id },
            { heading: 'Why it was rejected', kind: 'text', cell: ({ reason }) => capitalised(reason) },
          ]}
        />
      )}
    </div>
  );
}

function Counts({ rows, accepted, duplicates, skipped, rejectedCount }: Imported): ReactNode {
  return (
    <>
      <span className="muted">{counted(rows, 'row')}</span>
      <Badge tone={accepted > 0 ? 'good' : 'plain'}>{formatCount(accepted)} accepted</Badge>
      {duplicates > 0 && <Badge>{counted(duplicates, 'duplicate')}</Badge>}
      {skipped > 0 && <Badge>{formatCount(skipped)} skipped</Badge>}
      {rejectedCount > 0 && <Badge tone="bad">{formatCount(rejectedCount)} rejected</Badge>}
    </>
  );
}

function Remarks({ warnings, skippedBecause, suspense }: Imported): ReactNode {
  const skips = Object.entries(skippedBecause).map(([why, rows]) => `${counted(rows, 'row')} skipped: ${why}`);
  return (
    <>
      {[...warnings, ...skips].map((remark) => (
        <Notice key={remark} tone="warning">
          {remark}
        </Notice>
      ))}
      {suspense && suspense.transactions > 0 && (
        <Notice tone="warning">
          <Link to="/finance/payments">{counted(suspense.transactions, 'unmatched payment')}</Link>, for{' '}
          {formatMoney(suspense.amount)} zł in all.
        </Notice>
      )}
    </>
  );
}
