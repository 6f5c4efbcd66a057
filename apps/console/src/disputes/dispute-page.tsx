import { FileDown, FilePen, HandCoins } from 'lucide-react';
import type { ReactNode } from 'react';
import { useParams } from 'react-router';
import type { Document } from '#billing/document';
import { useRead } from '../api/hooks';
import { useMay } from '../api/session';
import { ComplaintsCard } from '../complaints/complaints-card';
import { FileComplaint } from '../complaints/filing-dialog';
import { StandingCard } from '../documents/standing-card';
import { documentKind } from '../documents/texts';
import { formatDate, formatPeriod } from '../format';
import { Badge } from '../ui/badge';
import { DialogButton } from '../ui/dialog';
import { AccountLink, DocumentLink } from '../ui/links';
import { LoadedPage } from '../ui/loaded';
import { Notice } from '../ui/notice';
import { Page } from '../ui/page';
import { CorrectionDialog } from './correction-dialog';
import { CreditDialog } from './credit-dialog';
import { LinesCard } from './lines-card';
import { PdfPane } from './pdf-pane';
import { ReportDialog } from './report-dialog';
import { TodayCard } from './today-card';
import { t } from './texts';

export function DisputePage(): ReactNode {
  const { number = '' } = useParams();
  return (
    <LoadedPage title={number} query={useRead('showDocument', { params: { number } })}>
      {(document) => <Dispute key={document.number} document={document} />}
    </LoadedPage>
  );
}

function Dispute({ document }: { document: Document }): ReactNode {
  const { number, kind, account, buyer, period, issueDate, tariffName } = document;
  return (
    <Page
      title={number}
      badges={<Badge>{documentKind(kind)}</Badge>}
      subtitle={
        <>
          <AccountLink account={account}>{buyer.name}</AccountLink> · {account} · {tariffName} · {formatPeriod(period)}{' '}
          · {t('issuedOn', { date: formatDate(issueDate) })}
        </>
      }
      actions={<Remedies document={document} />}
    >
      <div className="columns beside-pdf">
        <div className="stack">
          {document.kind === 'correction' && (
            <Notice tone="info">
              {t.rich('corrects', {
                document: <DocumentLink number={document.corrects} />,
                reason: <span lang="pl">{document.reason}</span>,
              })}
            </Notice>
          )}
          <ComplaintsCard account={account} number={number} />
          <TodayCard document={document} />
          <LinesCard document={document} />
        </div>
        <div className="stack beside">
          <StandingCard document={document} />
          <PdfPane number={number} />
        </div>
      </div>
    </Page>
  );
}

function Remedies({ document }: { document: Document }): ReactNode {
  const may = useMay();
  const replay = useRead('replay', { params: { number: document.number } });
  const isCorrectable = document.kind !== 'statement' && !replay.isPending && !replay.data?.isPeriodFrozen;
  return (
    <>
      <FileComplaint number={document.number} />
      <DialogButton icon={FileDown} label={t('report')}>
        {(close) => <ReportDialog number={document.number} onClose={close} />}
      </DialogButton>
      {may('placeOrder') && (
        <DialogButton icon={HandCoins} label={t('credit')}>
          {(close) => <CreditDialog document={document} onClose={close} />}
        </DialogButton>
      )}
      {may('correct') && isCorrectable && (
        <DialogButton icon={FilePen} label={t('correct')} className="primary">
          {(close) => <CorrectionDialog document={document} onClose={close} />}
        </DialogButton>
      )}
    </>
  );
}
