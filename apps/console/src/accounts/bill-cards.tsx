import type { ReactNode } from 'react';
import type { AccountView } from '#operations/accounts/show-account';
import { formatPeriod, inWords } from '../format';
import { Amount } from '../ui/amount';
import { Card } from '../ui/card';
import { LinesTable } from '../ui/lines-table';
import { DocumentLink } from '../ui/links';
import { Empty } from '../ui/loaded';
import { Table } from '../ui/table';

export function DocumentsCard({ documents }: AccountView): ReactNode {
  return (
    <Card title="Documents">
      <Table
        label="Documents"
        rows={documents.toReversed()}
        limit={6}
        empty="No document has been issued yet."
        columns={[
          { heading: 'Number', cell: ({ number }) => <DocumentLink number={number} wholeRow /> },
          { heading: 'Kind', cell: ({ kind }) => inWords(kind) },
          { heading: 'Period', cell: ({ period }) => formatPeriod(period) },
          { heading: 'Issued', cell: ({ issueDate }) => issueDate },
          { heading: 'Total', kind: 'figure', cell: ({ total }) => <Amount value={total} /> },
        ]}
      />
    </Card>
  );
}

export function RunningBillCard({ runningBill, period }: AccountView): ReactNode {
  const drafts = runningBill.filter(({ lines }) => lines.length > 0);
  return (
    <Card title="Running bill" hint={`What closing ${formatPeriod(period)} would issue if nothing more came`}>
      {drafts.length === 0 && <Empty>There is nothing to bill.</Empty>}
      {drafts.map(({ kind, basis, lines, total }, index) => (
        <LinesTable key={index} label={inWords(kind)} basis={basis} lines={lines} total={total} />
      ))}
    </Card>
  );
}
