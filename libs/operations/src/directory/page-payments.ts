import { type IQueryHandler, Query, QueryBus, QueryHandler } from '@nestjs/cqrs';
import { compareText } from '#values/collections';
import { type ListedPayment, ListPayments, type PaymentFilter } from '../finance/list-payments';
import { keyAfter, type Page, pageOf, type PageRequest } from './page';

/** Bank transactions by date and id. */
export class PagePayments extends Query<Page<ListedPayment>> {
  constructor(readonly request: PaymentFilter & PageRequest) {
    super();
  }
}

@QueryHandler(PagePayments)
export class PagePaymentsHandler implements IQueryHandler<PagePayments> {
  constructor(private readonly queries: QueryBus) {}

  async execute({ request }: PagePayments): Promise<Page<ListedPayment>> {
    const after = keyAfter(request, /^\d{4}-\d\d-\d\d /) ?? '';
    const { payments } = await this.queries.execute(new ListPayments(request));
    const keyed = payments
      .map((payment) => [`${payment.date} ${payment.id}`, payment] as const)
      .filter(([key]) => key > after)
      .sort(([left], [right]) => compareText(left, right));
    return pageOf(keyed, request.limit);
  }
}
