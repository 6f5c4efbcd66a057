import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { journalOf } from '#ledger/journal';
import { charted, type ChartedEntry } from '#printing/journal';
import type { Period } from '#values/calendar';
import { loadBooks } from './load-books';
import { type SellerChoice, Sellers } from './sellers';

/** The double-entry journal: everything, or one period's documents and money. */
export class ExportJournal extends Query<{ entries: ChartedEntry[] }> {
  constructor(readonly request: SellerChoice & { readonly period?: Period }) {
    super();
  }
}

@QueryHandler(ExportJournal)
export class ExportJournalHandler implements IQueryHandler<ExportJournal> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ExportJournal): Promise<{ entries: ChartedEntry[] }> {
    const [books, sellers] = [await loadBooks(this.log), await Sellers.read(this.log, request.sellers)];
    const wanted = request.seller === undefined ? undefined : sellers.get(request.seller);
    const lastSellers = new Map(books.documents.map(({ account, seller }) => [account, seller.id]));
    const soleSeller = sellers.current.length === 1 ? sellers.current[0] : undefined;

    const entries = journalOf(books)
      .filter(({ period }) => period === (request.period ?? period))
      .flatMap((entry) => {
        // Money is the seller's whose bank account it came to; failing that, the one's who last billed the payer.
        const id = entry.seller ?? sellers.ownerOf(entry.bankAccount ?? '')?.id ?? lastSellers.get(entry.account ?? '');
        const seller = id === undefined ? soleSeller : sellers.get(id);
        return wanted && wanted !== seller ? [] : charted({ ...entry, seller: seller?.id }, seller?.chart);
      });
    return { entries };
  }
}
