import { type IQueryHandler, Query } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { openAccountFile } from '#history/accounts/account-file';
import { paymentOrdersAmong, paymentsAmong } from '#history/books/load-books';
import { today } from '#history/today';
import { type AccountStatement, accountStatement } from '#ledger/account-statement';
import type { IsoDate } from '#values/calendar';
import { Handles } from '../handles';
import { FinanceDesk } from './finance.module';

export type StatementOfAccount = AccountStatement & { readonly account: string };

/** An account's documents and payments with a running balance, and what settled what; by default as of today. */
export class ShowStatement extends Query<StatementOfAccount> {
  constructor(readonly request: { readonly account: string; readonly asOf?: IsoDate }) {
    super();
  }
}

@Handles(ShowStatement, FinanceDesk, 'quick')
export class ShowStatementHandler implements IQueryHandler<ShowStatement> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ShowStatement): Promise<StatementOfAccount> {
    const { account, asOf = today(this.log) } = request;
    const { orders, history } = await openAccountFile(this.log, account);
    const documents = history.flatMap((settled) => settled.documents);
    return { account, ...accountStatement(documents, paymentsAmong(paymentOrdersAmong(orders)).payments, asOf) };
  }
}
