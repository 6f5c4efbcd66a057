import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { Log } from '#event-store/log';
import type { Progress } from '#values/progress';
import { Handles } from '../handles';
import { placeInBatches } from './order-batches';
import type { Submission, Verdict } from './order-desk';
import { OrdersDesk } from './orders.module';

export type { Submission, Verdict };

interface Placing {
  readonly actor: string;
  readonly dryRun?: boolean;
  readonly progress?: Progress;
}

/** Judges the orders in the order given and appends those accepted. Safe to repeat, and to race. */
export class PlaceOrders extends Command<Verdict[]> {
  constructor(readonly request: Placing & { readonly submissions: readonly Submission[] }) {
    super();
  }
}

@Handles(PlaceOrders, OrdersDesk, 'bulk')
export class PlaceOrdersHandler implements ICommandHandler<PlaceOrders> {
  constructor(private readonly log: Log) {}

  execute({ request }: PlaceOrders): Promise<Verdict[]> {
    return placeOrders(this.log, request.submissions, request);
  }
}

export function placeOrders(
  log: Log,
  submissions: readonly Submission[],
  { actor, dryRun, progress }: Placing,
): Promise<Verdict[]> {
  const target = dryRun ? log.overlaid() : log;
  return target.asOneRun(async (run) => {
    const verdicts: Verdict[] = [];
    for await (const placed of placeInBatches(run, submissions, submissions.length, actor)) {
      verdicts.push(...placed.verdicts);
      progress?.('Placing orders', verdicts.length, submissions.length);
    }
    return verdicts;
  });
}
