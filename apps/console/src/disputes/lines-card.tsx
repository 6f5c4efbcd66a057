import type { ReactNode } from 'react';
import type { Document } from '#billing/document';
import type { ExplainedLine } from '#operations/disputes/explain-document';
import { useRead } from '../api/hooks';
import { capitalised, formatCount } from '../format';
import { Amount } from '../ui/amount';
import { Card } from '../ui/card';
import { LineName } from '../ui/lines-table';
import { Loaded } from '../ui/loaded';
import { Table } from '../ui/table';
import { Unfold } from '../ui/unfold';
import { useParam } from '../ui/use-param';
import { describeEvent } from './changes-table';
import { RecordsTable } from './records-table';
import { Working } from './working';

export function LinesCard({ document }: { document: Document }): ReactNode {
  const [open, setOpen] = useParam('line', 'record');
  const explanation = useRead('explain', { params: { number: document.number } });
  const isOpen = ({ line }: ExplainedLine): boolean => String(line) === open;
  const name = (line: ExplainedLine): ReactNode => (
    <Unfold isOpen={isOpen(line)} onChange={(opens) => setOpen(opens ? String(line.line) : undefined)}>
      <LineName line={line} />
    </Unfold>
  );
  const others = explanation.data?.otherRecords ?? [];

  return (
    <>
      <Card title="Lines" hint="Open one for its records, and a record for its rule and arithmetic.">
        <Loaded query={explanation}>
          {({ lines, basis, totalsWorking }) => (
            <>
              <Table
                label="Lines"
                rows={lines}
                empty="This document has no lines."
                isCurrent={isOpen}
                detail={(line) => <LineDetail document={document} line={line} />}
                columns={[
                  { heading: 'Line', kind: 'text', cell: name },
                  { heading: 'Period', cell: ({ servicePeriod }) => servicePeriod },
                  {
                    heading: 'Records',
                    kind: 'figure',
                    cell: ({ records }) => records.length > 0 && formatCount(records.length),
                  },
                  { heading: capitalised(basis), kind: 'figure', cell: ({ amount }) => <Amount value={amount} /> },
                ]}
              />
              <footer>
                <Working steps={totalsWorking} />
              </footer>
            </>
          )}
        </Loaded>
      </Card>
      {others.length > 0 && (
        <Card title="Held records" hint="They are on no line.">
          <RecordsTable document={document} records={others} />
        </Card>
      )}
    </>
  );
}

function LineDetail({ document, line }: { document: Document; line: ExplainedLine }): ReactNode {
  return (
    <>
      <div className="line-working">
        {line.working.join(' ')}
        {line.section && <span className="muted"> Section {line.section} of the price list.</span>}
        {line.order && <small>{describeEvent(line.order)}</small>}
      </div>
      <RecordsTable document={document} records={line.records} />
    </>
  );
}
