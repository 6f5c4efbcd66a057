import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { CONFLICT, untilUncontested } from '#event-store/contention';
import { Log } from '#event-store/log';
import type { TransactionDismissed } from '#history/books/bank-events';
import { streams } from '#history/streams';
import type { BankItem } from '#ledger/bank-items';
import { checkedReason } from '#values/reason';
import { Handles } from '../handles';
import { findTransaction, placedAlready } from './match-payments';
import { PaymentsDesk } from './payments.module';

/** Takes out of suspense what is no customer's money, such as the bank's interest. It can still be assigned later. */
export class DismissPayment extends Command<BankItem> {
  constructor(
    readonly request: {
      readonly id: string;
      readonly reason: string;
      readonly actor: string;
      readonly dryRun?: boolean;
    },
  ) {
    super();
  }
}

@Handles(DismissPayment, PaymentsDesk, 'bulk')
export class DismissPaymentHandler implements ICommandHandler<DismissPayment> {
  constructor(private readonly log: Log) {}

  async execute({ request }: DismissPayment): Promise<BankItem> {
    const log = request.dryRun ? this.log.overlaid() : this.log;
    const reason = checkedReason(request.reason);
    return untilUncontested('dismiss the transaction', async () => {
      const [after] = await log.read({ stream: streams.bank, last: 1 });
      const item = await findTransaction(log, request.id);
      if (item.status === 'assigned' || item.parts) throw placedAlready(request.id, item);
      if (item.status === 'other') return item;
      const fact: TransactionDismissed = {
        type: 'TransactionDismissed',
        effectiveAt: item.date,
        data: { id: item.id, reason },
      };
      const stored = await log.append({ stream: streams.bank, after, facts: [fact] }, request.actor);
      return stored ? { ...item, status: 'other', overruled: true } : CONFLICT;
    });
  }
}
