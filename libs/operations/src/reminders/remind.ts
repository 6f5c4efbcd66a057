import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { timelineOf } from '#accounts/evolve';
import type { SellerSetting } from '#billing/seller';
import { CONFLICT, untilUncontested } from '#event-store/contention';
import { Log, type Write } from '#event-store/log';
import type { OrderAccepted } from '#history/accounts/order-events';
import { Sellers } from '#history/books/sellers';
import { configureSellers } from '#history/catalog';
import { disputesOn } from '#history/complaints/in-dispute';
import {
  allReminders,
  type Measure,
  measuresIn,
  noticesIn,
  pursuitsIn,
  type ReminderEvent,
} from '#history/reminders/reminder-events';
import { streams } from '#history/streams';
import { currentTariffs } from '#history/tariffs/tariff-catalog';
import { today } from '#history/today';
import type { Notice } from '#ledger/reminders/notice';
import { fromReceivables } from '#projections/books/receivables';
import type { TariffBook } from '#tariff/tariff-book';
import { type IsoDate, toDay } from '#values/calendar';
import { chunksOf, compareText, distinct } from '#values/collections';
import { objectionToDate } from '#values/days-ahead';
import type { Progress } from '#values/progress';
import { Refusal } from '#values/refusal';
import { Handles } from '../handles';
import { noticeFolder, writeNotices } from './notice-files';
import { pursue } from './pursue';
import { RemindersDesk } from './reminders.module';

const ACCOUNTS_A_STEP = 500;

export interface Reminded {
  readonly asOf: IsoDate;
  readonly dryRun: boolean;
  readonly notices: readonly Notice[];
  readonly measures: readonly Measure[];
  /** Where the notices' PDFs are, if any were written. */
  readonly folder?: string;
}

export interface RemindRequest {
  readonly asOf?: IsoDate;
  readonly dryRun?: boolean;
  readonly sellers?: readonly SellerSetting[];
  /** Without it, no PDFs are written. */
  readonly outDir?: string;
  readonly actor: string;
  readonly progress?: Progress;
}

/** Takes each debtor's next step, if it is due; by default as of today. */
export class Remind extends Command<Reminded> {
  constructor(readonly request: RemindRequest) {
    super();
  }
}

interface Run {
  readonly log: Log;
  readonly asOf: IsoDate;
  readonly sellers: Sellers;
  readonly tariffs: TariffBook;
}

@Handles(Remind, RemindersDesk, 'bulk')
export class RemindHandler implements ICommandHandler<Remind> {
  constructor(private readonly log: Log) {}

  async execute({ request }: Remind): Promise<Reminded> {
    const { asOf = today(this.log), dryRun = false, outDir } = request;
    const objection = objectionToDate(toDay(asOf), toDay(today(this.log)));
    if (objection) throw new Refusal(`${objection}.`);
    const folder = dryRun || outDir === undefined ? undefined : noticeFolder(outDir);

    const facts = await this.log.asOneRun((log) => takeSteps(log, asOf, request));
    const notices = noticesIn(facts);
    if (folder !== undefined) await writeNotices(folder, notices);
    return { asOf, dryRun, notices, measures: measuresIn(facts), folder: notices.length > 0 ? folder : undefined };
  }
}

/** An account's steps are appended at the revision that they were worked out from, so two runs cannot both take one. */
async function takeSteps(log: Log, asOf: IsoDate, request: RemindRequest): Promise<ReminderEvent[]> {
  const { dryRun, actor, progress } = request;
  // The outbox mails a notice only if the log says that its seller had mail.
  if (request.sellers && !dryRun) await configureSellers(log, request.sellers, actor);
  const run = { log, asOf, sellers: await Sellers.read(log, request.sellers), tariffs: await currentTariffs(log) };
  const accounts = await accountsToReview(log, asOf);
  const taken: ReminderEvent[] = [];
  let done = 0;
  for (const chunk of chunksOf(accounts, ACCOUNTS_A_STEP)) {
    await untilUncontested('issue the notices', async () => {
      const writes = await writesFor(run, chunk);
      const tails = dryRun ? undefined : await log.appendMany(writes, actor);
      const stored = writes.filter((_, index) => !tails || tails[index]);
      taken.push(...stored.flatMap(({ facts }) => facts));
      return stored.length === writes.length || CONFLICT;
    });
    progress?.('Reviewing debtors', (done += chunk.length), accounts.length);
  }
  return taken;
}

/** Those with something overdue, and those that may have paid since a notice. */
async function accountsToReview(log: Log, asOf: IsoDate): Promise<string[]> {
  const debtors = await fromReceivables(log, (receivables) => [...receivables.debtors(asOf)]);
  const accounts = debtors
    .filter(({ debts }) => debts.some(({ dueDate }) => dueDate < asOf))
    .map(({ account }) => account);
  for await (const { account, events } of allReminders(log)) if (pursuitsIn(events).size > 0) accounts.push(account);
  return distinct(accounts).sort(compareText);
}

async function writesFor(
  { log, asOf, sellers, tariffs }: Run,
  accounts: readonly string[],
): Promise<Write<ReminderEvent>[]> {
  // Steps are read before debts, so that a new step never knows less than the one before it.
  const reminders = await log.readMany<ReminderEvent>(accounts.map((id) => ({ stream: streams.reminders(id) })));
  const documents = await fromReceivables(log, (receivables) => accounts.map((id) => receivables.documentsOf(id)));
  const accepted = await log.readMany<OrderAccepted>(accounts.map((id) => ({ stream: streams.account(id) })));
  const writes: Write<ReminderEvent>[] = [];
  for (const [index, account] of accounts.entries()) {
    const events = reminders[index] ?? [];
    const orders = accepted[index] ?? [];
    const customerNumber = orders[0]?.data.customerNumber;
    if (customerNumber === undefined) throw new Error(`account ${account} has no customer number`);
    const timeline = timelineOf(
      orders.map(({ data }) => data.order),
      tariffs,
    );
    // An account whose opening was withdrawn has nobody to write to.
    if (timeline.buyers.length === 0) continue;
    const disputes = await disputesOn(log, account, toDay(asOf));
    const facts = pursue(
      { account, customerNumber, timeline, documents: documents[index] ?? [], disputes, events },
      sellers,
      asOf,
    );
    if (facts.length > 0) writes.push({ stream: streams.reminders(account), after: events.at(-1), facts });
  }
  return writes;
}
