import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import type { Document } from '#billing/document';
import type { SellerSetting } from '#billing/seller';
import { Log } from '#event-store/log';
import { taxed, type VatRegister, vatRegister } from '#ledger/vat-register';
import type { Period } from '#values/calendar';
import { chunksOf, distinct } from '#values/collections';
import type { Money } from '#values/money';
import { Refusal } from '#values/refusal';
import { documentsIssuedBy, issuesIn } from '../documents/load-documents';
import { ksefRecordsOf } from './ksef-events';
import { type SellerChoice, Sellers } from './sellers';

export interface VatExport extends VatRegister {
  readonly seller: SellerSetting;
  /** The VAT in prepaid statements, where the register leaves them out. */
  readonly prepaidVatLeftOut: Money;
}

const DOCUMENTS_A_READ = 500;

/** One seller's sales register. Its period is the month of issue. */
export class ExportVat extends Query<VatExport> {
  constructor(readonly request: SellerChoice & { readonly period?: Period; readonly withPrepaid?: boolean }) {
    super();
  }
}

@QueryHandler(ExportVat)
export class ExportVatHandler implements IQueryHandler<ExportVat> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ExportVat): Promise<VatExport> {
    const { period, withPrepaid = false } = request;
    const [sellers, issued] = [await Sellers.read(this.log, request.sellers), await issuedIn(this.log, period)];
    const ids = distinct(
      issued.length > 0 ? issued.map(({ seller }) => seller.id) : sellers.current.map(({ id }) => id),
    );
    if (request.seller === undefined && ids.length > 1) {
      throw new Refusal(`A VAT register is one seller's. Choose among ${ids.join(', ')} with --seller.`);
    }
    const seller = sellers.get(request.seller ?? ids[0] ?? '');
    const documents = sellers.documentsOf(seller.id, issued);
    const records = await ksefRecordsOf(
      this.log,
      documents.map((document) => document.period),
    );
    const ksefNumbers = new Map([...records].map(([number, { ksefNumber }]) => [number, ksefNumber]));
    const leftOut = withPrepaid ? [] : documents.filter(({ kind }) => kind === 'statement');
    return {
      seller,
      ...vatRegister(documents, period, { ksefNumbers, withPrepaid }),
      prepaidVatLeftOut: taxed(leftOut).vat,
    };
  }
}

/** Any close may have issued documents in that month. */
async function issuedIn(log: Log, month: Period = ''): Promise<Document[]> {
  const documents: Document[] = [];
  for await (const series of issuesIn(log)) {
    const issues = series.filter(({ effectiveAt }) => effectiveAt.startsWith(month));
    for (const chunk of chunksOf(issues, DOCUMENTS_A_READ)) documents.push(...(await documentsIssuedBy(log, chunk)));
  }
  return documents;
}
