import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import { finishPosting } from '#history/accounts/order-events';
import { type BankItem, type Part, partsPlaced } from '#ledger/bank-items';
import { distinct } from '#values/collections';
import { negated, parseMoney, sumMoney, toGrosze } from '#values/money';
import { Refusal } from '#values/refusal';
import { Bus } from '../bus';
import { Handles } from '../handles';
import { findTransaction, placedAlready } from './match-payments';
import { PaymentsDesk } from './payments.module';
import { placeParts } from './place-parts';

const MOST_PARTS = 200;

/** Shares a transaction out among accounts. The amounts have no sign, and come to all that is left of it. */
export class SplitPayment extends Command<BankItem> {
  constructor(
    readonly request: {
      readonly id: string;
      readonly parts: readonly Part[];
      readonly actor: string;
      readonly dryRun?: boolean;
    },
  ) {
    super();
  }
}

@Handles(SplitPayment, PaymentsDesk, 'bulk')
export class SplitPaymentHandler implements ICommandHandler<SplitPayment> {
  constructor(
    private readonly log: Log,
    private readonly bus: Bus,
  ) {}

  async execute({ request }: SplitPayment): Promise<BankItem> {
    // Tried first, so that a wrong account in one part leaves the others unplaced too.
    const preview = await this.split(this.log.overlaid(), request);
    return request.dryRun ? preview : this.log.asOneRun((run) => this.split(run, request));
  }

  private async split(log: Log, request: SplitPayment['request']): Promise<BankItem> {
    const { id } = request;
    await finishPosting(log);
    const item = await findTransaction(log, id);
    const parts = signedParts(request.parts, item);
    // A repeat, or the end of a split that was cut short.
    const missing = partsPlaced(item, parts)?.missing;
    if (missing?.length === 0) return item;
    if (item.status === 'assigned') throw placedAlready(id, item);
    const left = item.unassigned ?? item.amount;
    const sum = sumMoney((missing ?? parts).map(({ amount }) => amount));
    if (sum !== left) throw new Refusal(`The parts come to ${sum}, but ${id} has ${left} to share out.`);

    const [verdict] = await placeParts(log, this.bus.over(log), [{ item, parts: missing ?? parts }], request);
    if (verdict?.status === 'rejected') throw new Refusal(`Cannot split ${id}: ${verdict.reason}.`);
    return findTransaction(log, item.id);
  }
}

function signedParts(parts: readonly Part[], item: BankItem): Part[] {
  if (parts.length === 0 || parts.length > MOST_PARTS) throw new Refusal(`Give 1 to ${MOST_PARTS} parts.`);
  if (distinct(parts.map(({ account }) => account)).length < parts.length) throw new Refusal('Give each account once.');
  return parts.map(({ account, amount: text }) => {
    const amount = parseMoney(text.replace(',', '.'));
    if (amount === undefined || toGrosze(amount) <= 0) {
      throw new Refusal(`The part of ${account} is "${text}", not an amount above zero such as 61.50.`);
    }
    return { account, amount: toGrosze(item.amount) < 0 ? negated(amount) : amount };
  });
}
