import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { isPayable } from '#billing/receivables/debts';
import { Log } from '#event-store/log';
import { type AccountStatement, accountStatement } from '#ledger/account-statement';
import type { IsoDate } from '#values/calendar';
import { openAccountFile } from '../accounts/account-file';
import { paymentsAmong, today } from './load-books';

export type StatementOfAccount = AccountStatement & { readonly account: string };

/** An account's documents and payments with a running balance, and what settled what; by default as of today. */
export class ShowStatement extends Query<StatementOfAccount> {
  constructor(readonly request: { readonly account: string; readonly asOf?: IsoDate }) {
    super();
  }
}

@QueryHandler(ShowStatement)
export class ShowStatementHandler implements IQueryHandler<ShowStatement> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ShowStatement): Promise<StatementOfAccount> {
    const { account, asOf = today(this.log) } = request;
    const { orders, history } = await openAccountFile(this.log, account);
    const documents = history.flatMap((settled) => settled.documents).filter(isPayable);
    return { account, ...accountStatement(documents, paymentsAmong(orders).payments, asOf) };
  }
}
