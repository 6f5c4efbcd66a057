import { retiredInWords } from '#history/retention/retirement';
import type { AccountView } from '#operations/accounts/show-account';
import type { Dates, SubscriptionView } from '#operations/accounts/subscription-view';
import { addPeriods } from '#values/calendar';
import { printable } from '../output';
import { paragraphs, section } from '../table';
import { allowancesSection } from './allowances';
import { shownTime } from './wording';

const RECENT_PERIODS = 3;

export function describeAccount(view: AccountView): string {
  const { account, buyer, knownAt, asOf, period, balance } = view;
  const isRecent = (entry: { period: string }): boolean => entry.period > addPeriods(period, -RECENT_PERIODS);
  return paragraphs(
    printable(
      `Account ${account}: ${buyer.name}, ${buyer.street}, ${buyer.postcode} ${buyer.city}${buyer.nip ? `, NIP ${buyer.nip}` : ''}`,
    ) +
      `\nAs of ${asOf}${knownAt ? `, as known at ${shownTime(knownAt)}` : ''}. Billed ${balance.billed}, paid ${balance.paid}, due ${balance.due}.`,
    view.retired && printable(`Its records before ${view.retired.before} were ${retiredInWords(view.retired)}.`),
    ...view.subscriptions.map(describeSubscription),
    section(
      'Consents',
      ['Consent', 'Held'],
      view.consents.map((consent) => [consent.item, dates(consent)]),
    ),
    allowancesSection(view.allowances.filter(isRecent)),
    section(
      'Prepaid balance',
      ['Period', 'Number', 'At its end'],
      view.prepaidBalances.filter(isRecent).map((entry) => [entry.period, entry.number, entry.balance]),
    ),
    section(
      'Alerts',
      ['When', 'Number', 'Alert'],
      view.alerts.map(({ at, number, message }) => [shownTime(at), number, message]),
    ),
    section(
      'Held records',
      ['Period', 'Records', 'Reason'],
      view.held.map((entry) => [entry.period, entry.records, entry.reason]),
    ),
    ...view.runningBill.map(({ kind, basis, total, lines }) =>
      section(
        `Not issued yet: ${kind} for ${total}, if ${period} were closed now`,
        ['Period', 'Line', `Amount (${basis})`],
        lines.map((line) => [line.servicePeriod, line.description, line.amount]),
      ),
    ),
    section(
      'Documents',
      ['Number', 'Kind', 'Issued', 'Total'],
      view.documents.map(({ number, kind, issueDate, total }) => [number, kind, issueDate, total]),
    ),
    section(
      'History',
      ['Recorded', 'By', 'Event'],
      view.history.map(({ recordedAt, actor, summary, moot }) => [
        shownTime(recordedAt),
        actor,
        moot ? `${summary} [no effect: ${moot}]` : summary,
      ]),
    ),
  );
}

function describeSubscription(subscription: SubscriptionView): string {
  const { number, plan, state, term, outgoingUntil, incomingUntil, numbers, addOns, suspensions, equipment } =
    subscription;
  const details = [
    term && `term of ${term.months} months, ${dates(term)}`,
    subscription.negotiatedPrice && `negotiated price of ${subscription.negotiatedPrice} a month`,
    subscription.takenOverFrom && `taken over from account ${subscription.takenOverFrom}`,
    subscription.assignedTo && `assigned to account ${subscription.assignedTo}`,
    ...subscription.discounts.map(
      ({ date, amount, percent, months }) =>
        `discount of ${amount ?? `${percent}%`} granted on ${date}, ${months ? `for ${months} months` : 'for good'}`,
    ),
    outgoingUntil && `outgoing calls through ${outgoingUntil}, incoming through ${incomingUntil}`,
    ...numbers
      .filter((other) => other.number !== number)
      .map((other) => `${other.line} number ${other.number}, ${dates(other)}`),
    ...addOns.map((addOn) => `${addOn.quantity > 1 ? `${addOn.quantity} × ` : ''}${addOn.item}, ${dates(addOn)}`),
    ...suspensions.map((suspension) => `suspended ${dates(suspension)}`),
    ...equipment.map((loan) => `${loan.item} lent on ${loan.lentOn}${loan.state === 'lent' ? '' : `, ${loan.state}`}`),
  ];
  return [`${number ?? subscription.service} on ${plan}: ${state}, ${dates(subscription)}`, ...details]
    .flatMap((line) => (line ? printable(line) : []))
    .join('\n  ');
}

function dates({ from, through }: Dates): string {
  return through === null ? `since ${from}` : `${from} to ${through}`;
}
