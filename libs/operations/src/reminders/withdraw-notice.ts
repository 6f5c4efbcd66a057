import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { CONFLICT, untilUncontested } from '#event-store/contention';
import { Log } from '#event-store/log';
import {
  endingOf,
  findNotice,
  type ListedNotice,
  type Measure,
  measuresIn,
  pursuitsIn,
  type ReminderEvent,
} from '#history/reminders/reminder-events';
import { streams } from '#history/streams';
import { today } from '#history/today';
import { checkedReason } from '#values/reason';
import { Handles } from '../handles';
import { RemindersDesk } from './reminders.module';

export interface NoticeTakenBack {
  readonly dryRun: boolean;
  readonly notice: ListedNotice;
  readonly measures: readonly Measure[];
}

/** Takes back a wrong notice. No step may rest on it, so the service is restored and the steps begin anew. */
export class WithdrawNotice extends Command<NoticeTakenBack> {
  constructor(
    readonly request: {
      readonly number: string;
      readonly reason: string;
      readonly dryRun?: boolean;
      readonly actor: string;
    },
  ) {
    super();
  }
}

@Handles(WithdrawNotice, RemindersDesk, 'quick')
export class WithdrawNoticeHandler implements ICommandHandler<WithdrawNotice> {
  constructor(private readonly log: Log) {}

  execute({ request }: WithdrawNotice): Promise<NoticeTakenBack> {
    const { log } = this;
    const { dryRun = false, actor } = request;
    const reason = checkedReason(request.reason);
    return untilUncontested('withdraw the notice', async () => {
      const { notice, events } = await findNotice(log, request.number);
      if (notice.withdrawn !== undefined) return { dryRun, notice, measures: [] };
      const { number, account } = notice;
      const after = events.at(-1);
      // It takes effect with the last step, so that a run for that day can issue the right notice.
      const effectiveAt = after?.effectiveAt ?? notice.date;
      const ending = [...pursuitsIn(events).values()]
        .filter(({ notices }) => notices.some((each) => each.number === number))
        .flatMap((pursuit) => endingOf(pursuit, today(log)))
        .map((fact) => ({ ...fact, effectiveAt }));
      const facts: ReminderEvent[] = [{ type: 'NoticeWithdrawn', effectiveAt, data: { number, reason } }, ...ending];
      if (!dryRun && !(await log.append({ stream: streams.reminders(account), after, facts }, actor))) return CONFLICT;
      return { dryRun, notice: { ...notice, withdrawn: reason }, measures: measuresIn(facts) };
    });
  }
}
