import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { finishPosting } from '#history/accounts/order-events';
import type { BankItem } from '#ledger/bank-items';
import { Refusal } from '#values/refusal';
import { Bus } from '../bus';
import { Handles } from '../handles';
import { findTransaction, placedAlready } from './match-payments';
import { PaymentsDesk } from './payments.module';
import { placeParts } from './place-parts';

/** Puts a bank transaction, or what is left of it, on an account, as of the day the money moved. Money sent out becomes a refund. */
export class AssignPayment extends Command<BankItem> {
  constructor(
    readonly request: {
      readonly id: string;
      readonly account: string;
      readonly actor: string;
      readonly dryRun?: boolean;
    },
  ) {
    super();
  }
}

@Handles(AssignPayment, PaymentsDesk, 'bulk')
export class AssignPaymentHandler implements ICommandHandler<AssignPayment> {
  constructor(
    private readonly log: Log,
    private readonly bus: Bus,
  ) {}

  async execute({ request }: AssignPayment): Promise<BankItem> {
    const { id, account, actor, dryRun } = request;
    const log = dryRun ? this.log.overlaid() : this.log;
    const bus = dryRun ? this.bus.over(log) : this.bus;
    await finishPosting(log);
    const item = await findTransaction(log, id);
    if (item.status === 'assigned') {
      if ((item.assignedTo ?? item.parts?.at(-1)?.account) === account) return item;
      throw placedAlready(id, item);
    }
    const parts = [{ account, amount: item.unassigned ?? item.amount }];
    const [verdict] = await placeParts(log, bus, [{ item, parts }], { actor });
    if (verdict?.status === 'rejected') throw new Refusal(`Cannot assign ${id}: ${verdict.reason}.`);
    return findTransaction(log, item.id);
  }
}
