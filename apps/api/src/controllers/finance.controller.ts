import { ReportAgeing } from '#operations/finance/report-ageing';
import { ReportRevenue } from '#operations/finance/report-revenue';
import { AssignPayment } from '#operations/payments/assign-payment';
import { DismissPayment } from '#operations/payments/dismiss-payment';
import { PagePayments } from '#operations/payments/page-payments';
import { SplitPayment } from '#operations/payments/split-payment';
import { type Call, type Reply, Serves } from '../http/serves';
import { FINANCE_ROUTES } from '../routes/finance';
import type { Download } from '../routes/route';
import { Settings } from '../settings';
import { type Export, WriteExport } from '../tasks/write-export';
import { Dispatcher } from '../threads/dispatcher';

@Serves(FINANCE_ROUTES)
export class FinanceController {
  constructor(
    private readonly dispatcher: Dispatcher,
    private readonly settings: Settings,
  ) {}

  listPayments({ query }: Call<'listPayments'>): Reply<'listPayments'> {
    return this.dispatcher.execute(new PagePayments(query));
  }

  assignPayment({ params, body, actor }: Call<'assignPayment'>): Reply<'assignPayment'> {
    return this.dispatcher.execute(new AssignPayment({ ...params, ...body, actor }));
  }

  splitPayment({ params, body, actor }: Call<'splitPayment'>): Reply<'splitPayment'> {
    return this.dispatcher.execute(new SplitPayment({ ...params, ...body, actor }));
  }

  dismissPayment({ params, body, actor }: Call<'dismissPayment'>): Reply<'dismissPayment'> {
    return this.dispatcher.execute(new DismissPayment({ ...params, ...body, actor }));
  }

  reportRevenue({ query }: Call<'reportRevenue'>): Reply<'reportRevenue'> {
    return this.dispatcher.execute(new ReportRevenue(query));
  }

  reportAgeing({ query }: Call<'reportAgeing'>): Reply<'reportAgeing'> {
    return this.dispatcher.execute(new ReportAgeing(query));
  }

  exportDocuments({ query, scratch }: Call<'exportDocuments'>): Reply<'exportDocuments'> {
    return this.download({ kind: 'documents', ...query }, scratch);
  }

  exportUsage({ query, scratch }: Call<'exportUsage'>): Reply<'exportUsage'> {
    return this.download({ kind: 'usage', ...query }, scratch);
  }

  exportJournal({ query, scratch }: Call<'exportJournal'>): Reply<'exportJournal'> {
    return this.download({ kind: 'journal', ...query }, scratch);
  }

  exportVat({ query, scratch }: Call<'exportVat'>): Reply<'exportVat'> {
    return this.download({ kind: 'vat', ...query }, scratch);
  }

  exportKsef({ query, scratch }: Call<'exportKsef'>): Reply<'exportKsef'> {
    return this.download({ kind: 'ksef', ...query }, scratch);
  }

  private async download(request: Export, scratch: () => Promise<string>): Promise<Download> {
    const folder = await scratch();
    const sellers = await this.settings.sellers();
    return this.dispatcher.execute(new WriteExport({ ...request, folder, sellers }));
  }
}
