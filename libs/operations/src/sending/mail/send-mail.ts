import { Command, type ICommandHandler } from '@nestjs/cqrs';
import { INVENTED_SELLER } from '#billing/seller';
import { Log } from '#event-store/log';
import { smtpAddress } from '#gateways/smtp/smtp-address';
import { Sellers } from '#history/books/sellers';
import { fromMailbag, type LetterEntry } from '#projections/mail/mailbag';
import type { Period } from '#values/calendar';
import { NotFound, Refusal } from '#values/refusal';
import { Handles } from '../../handles';
import { isBackingOff } from '../retries';
import { SendingDesk } from '../sending.module';
import { dispatch, inMailTurn, type MailRun, type MailRunRequest, preview } from './mail-run';
import { type LetterSelection, selectLetters } from './selection';
import { released, type Sorted, sortLetters } from './sorting';

export interface MailRequest extends MailRunRequest {
  /** Only this period's letters, those from before mail was turned on included. */
  readonly period?: Period;
  /** False leaves the letters for the post to a later run. */
  readonly post?: boolean;
  /** Offers again what a server has refused for good, as after mending the server. */
  readonly retryRefused?: boolean;
  readonly unattended?: boolean;
}

export type MailSent = MailRun & Pick<LetterSelection, 'earlier'>;

/** Sends each letter that has not gone: by e-mail where the account takes it, and else into a PDF for the post. */
export class SendMail extends Command<MailSent> {
  constructor(readonly request: MailRequest) {
    super();
  }
}

@Handles(SendMail, SendingDesk, 'send')
export class SendMailHandler implements ICommandHandler<SendMail> {
  constructor(private readonly log: Log) {}

  execute({ request }: SendMail): Promise<MailSent> {
    return this.log.asOneRun(async (log) => {
      const sellers = await sellersWithMail(log, request);
      const server = request.dryRun ? undefined : smtpAddress();
      await requireLetters(log, request.period);

      const planned = await plan(log, sellers, request);
      const { earlier } = planned;
      if (request.dryRun) return { ...(await preview(log, sellers, planned, request)), earlier };
      // A run with nothing to do takes no turn, and so adds nothing to the log.
      if (planned.admissions.length === 0 && !(await hasAnyToLeave(log, sellers, planned))) {
        return { ...(await preview(log, sellers, planned)), dryRun: false, earlier };
      }

      return inMailTurn(log, request, async (record) => {
        // Another run may have had its turn meanwhile.
        const current = await plan(log, sellers, request);
        await Promise.all(current.admissions.map((admission) => record('LettersAdmitted', admission)));
        return { ...(await dispatch({ ...request, log, sellers, server, record }, current)), earlier };
      });
    });
  }
}

/** The built-in seller has no mail, but shows sample messages. */
async function sellersWithMail(log: Log, { sellers: configured, dryRun, emlDir }: MailRequest): Promise<Sellers> {
  const sellers = await Sellers.read(log, configured);
  if (sellers.all.some(({ mail }) => mail)) return sellers;
  if (dryRun && emlDir !== undefined && sellers.all.every(({ invented }) => invented)) {
    return Sellers.read(log, [{ ...INVENTED_SELLER, mail: { from: 'faktury@operator.example' } }]);
  }
  throw new Refusal('No seller has mail. Give one "mail: { from: ADDRESS }" in grosz.yaml.');
}

async function requireLetters(log: Log, period: Period | undefined): Promise<void> {
  if (period === undefined || (await fromMailbag(log, (bag) => bag.counts())).some((count) => count.period === period))
    return;
  throw new NotFound(`No document has been issued for ${period}.`);
}

async function plan(log: Log, sellers: Sellers, request: MailRequest): Promise<LetterSelection & Sorted> {
  const selection = await selectLetters(log, sellers, request);
  const isResting = ({ status, attempts, at }: LetterEntry): boolean =>
    status !== 'refused' && attempts > 0 && at !== undefined && isBackingOff({ attempts, at }, log.clock());
  const entries = selection.entries
    .filter((entry) => !(request.unattended && isResting(entry)))
    .map((entry): LetterEntry =>
      request.retryRefused && entry.status === 'refused' ? { ...entry, status: 'waiting' } : entry,
    )
    // Those that keep failing must not stand in front of the rest.
    .sort((left, right) => left.attempts - right.attempts);
  const sorted = await sortLetters(log, entries);
  return { ...selection, ...sorted, byPost: request.post === false ? [] : sorted.byPost };
}

async function hasAnyToLeave(log: Log, sellers: Sellers, { byMail, byPost }: Sorted): Promise<boolean> {
  return !(await released(log, [...byMail, ...byPost], sellers).next()).done;
}
