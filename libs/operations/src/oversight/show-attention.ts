import { type IQueryHandler, Query } from '@nestjs/cqrs';
import type { SellerSetting } from '#billing/seller';
import { DamagedEvent } from '#event-store/hash-chain';
import { Log } from '#event-store/log';
import { Sellers } from '#history/books/sellers';
import { openComplaints } from '#history/complaints/register';
import { today } from '#history/today';
import { type IsoDate, type Period, toDay } from '#values/calendar';
import { sumOf } from '#values/collections';
import { type Money, sumMoney } from '#values/money';
import { Refusal } from '#values/refusal';
import { Bus } from '../bus';
import { ListCloses } from '../closing/list-closes';
import { Handles } from '../handles';
import { ListImports } from '../imports/list-imports';
import { ListPayments } from '../payments/list-payments';
import { Remind } from '../reminders/remind';
import { ShowSending } from '../sending/show-sending';
import { ListHeldRecords } from '../usage/held-records';
import { OversightDesk } from './oversight.module';

export interface Matter {
  readonly kind:
    | 'no-seller'
    | 'no-services'
    | 'unfinished-imports'
    | 'held'
    | 'close-due'
    | 'parked'
    | 'ksef-rejected'
    | 'ksef-waiting'
    | 'letters-stuck'
    | 'letters-waiting'
    | 'webhooks-failing'
    | 'suspense'
    | 'reminders-due'
    | 'complaints';
  readonly count: number;
  /** A deadline is near or past, or something has failed. */
  readonly urgent: boolean;
  /** The earliest. */
  readonly deadline?: IsoDate;
  readonly period?: Period;
  readonly amount?: Money;
}

const TOPICS = ['sellers', 'imports', 'held', 'closes', 'sending', 'suspense', 'reminders', 'complaints'] as const;
export type Topic = (typeof TOPICS)[number];

export interface Attention {
  readonly today: IsoDate;
  /** The urgent ones first, and otherwise in the order of a month's work. */
  readonly matters: readonly Matter[];
  /** Those of which nothing can be said, because of a damaged event or a wrong setting. */
  readonly unread: readonly { readonly topic: Topic; readonly reason: string }[];
}

const NEAR_DAYS = 3;
const IMPORTS_LOOKED_AT = 100;

type Request = { readonly sellers?: readonly SellerSetting[]; readonly actor: string };

/** What is waiting for a person today. It writes nothing. */
export class ShowAttention extends Query<Attention> {
  constructor(readonly request: Request) {
    super();
  }
}

@Handles(ShowAttention, OversightDesk, 'bulk')
export class ShowAttentionHandler implements IQueryHandler<ShowAttention> {
  constructor(
    private readonly log: Log,
    private readonly bus: Bus,
  ) {}

  async execute({ request }: ShowAttention): Promise<Attention> {
    const readers: Record<Topic, () => Promise<Matter[]>> = {
      sellers: () => this.ofSellers(request),
      imports: () => this.ofImports(),
      held: () => this.ofHeld(),
      closes: () => this.ofCloses(),
      sending: () => this.ofSending(request),
      suspense: () => this.ofSuspense(),
      reminders: () => this.ofReminders(request),
      complaints: () => this.ofComplaints(),
    };
    const matters: Matter[] = [];
    const unread: Attention['unread'][number][] = [];
    for (const topic of TOPICS) {
      try {
        matters.push(...(await readers[topic]()));
      } catch (error) {
        if (!(error instanceof DamagedEvent || error instanceof Refusal)) throw error;
        unread.push({ topic, reason: error.message });
      }
    }
    return {
      today: today(this.log),
      matters: matters.filter(({ count }) => count > 0).sort((a, b) => Number(b.urgent) - Number(a.urgent)),
      unread,
    };
  }

  private async ofSellers({ sellers }: Request): Promise<Matter[]> {
    const { current } = await Sellers.read(this.log, sellers);
    return [{ kind: 'no-seller', count: Number(current.some(({ invented }) => invented)), urgent: false }];
  }

  private async ofImports(): Promise<Matter[]> {
    const { imports } = await this.bus.execute(new ListImports({ limit: IMPORTS_LOOKED_AT }));
    const unfinished = imports.filter(({ status }) => status === 'unfinished' || status === 'partly-withdrawn');
    return [{ kind: 'unfinished-imports', count: unfinished.length, urgent: false }];
  }

  private async ofHeld(): Promise<Matter[]> {
    const { groups } = await this.bus.execute(new ListHeldRecords({ limit: 1 }));
    return [{ kind: 'held', count: sumOf(groups, ({ records }) => records), urgent: false }];
  }

  private async ofCloses(): Promise<Matter[]> {
    const { closes, next } = await this.bus.execute(new ListCloses());
    const [last] = closes;
    return [
      { kind: 'no-services', count: Number(!next), urgent: false },
      { kind: 'close-due', count: Number(next?.hasEnded ?? false), period: next?.period, urgent: false },
      { kind: 'parked', count: last?.parked.length ?? 0, period: last?.period, urgent: true },
    ];
  }

  private async ofSending({ sellers }: Request): Promise<Matter[]> {
    const { ksef, mail, webhooks } = await this.bus.execute(new ShowSending({ sellers }));
    const deadlines = (rejected: boolean): IsoDate[] =>
      ksef.waiting.filter(({ state }) => (state === 'rejected') === rejected).map(({ deadline }) => deadline);
    return [
      { kind: 'ksef-rejected', ...this.dueBy(deadlines(true)), urgent: true },
      { kind: 'ksef-waiting', ...this.dueBy(deadlines(false)) },
      {
        kind: 'letters-stuck',
        count: mail?.unsent.filter(({ status }) => status !== 'held').length ?? 0,
        urgent: true,
      },
      { kind: 'letters-waiting', count: mail ? mail.toMail + mail.toPost : 0, urgent: false },
      { kind: 'webhooks-failing', count: webhooks.filter(({ failure }) => failure).length, urgent: true },
    ];
  }

  private async ofSuspense(): Promise<Matter[]> {
    const { payments } = await this.bus.execute(new ListPayments({ status: 'suspense' }));
    const amount = sumMoney(payments.map((payment) => payment.unassigned ?? payment.amount));
    return [{ kind: 'suspense', count: payments.length, amount, urgent: false }];
  }

  private async ofReminders(request: Request): Promise<Matter[]> {
    const { notices, measures } = await this.bus.execute(new Remind({ ...request, dryRun: true }));
    // A subscriber who has paid must not stay cut off.
    const urgent = measures.some(({ action }) => action === 'restore');
    return [{ kind: 'reminders-due', count: notices.length + measures.length, urgent }];
  }

  private async ofComplaints(): Promise<Matter[]> {
    const complaints = await openComplaints(this.log);
    return [{ kind: 'complaints', ...this.dueBy(complaints.map(({ answerBy }) => answerBy)) }];
  }

  private dueBy(deadlines: readonly IsoDate[]): Pick<Matter, 'count' | 'deadline' | 'urgent'> {
    const [deadline] = deadlines.toSorted();
    const urgent = deadline !== undefined && toDay(deadline) - toDay(today(this.log)) <= NEAR_DAYS;
    return { count: deadlines.length, deadline, urgent };
  }
}
