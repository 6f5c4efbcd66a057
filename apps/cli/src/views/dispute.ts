import type { OwedChange } from '#billing/owed-changes';
import { retiredInWords } from '#history/retention/retirement';
import type { RetiredRecords } from '#history/retention/retirements';
import type { Correcting } from '#operations/disputes/correct-document';
import type { ExplainedLine, ExplainedRecord, Explanation } from '#operations/disputes/explain-document';
import type { Replay } from '#operations/disputes/replay-document';
import type { WhatIfResult } from '#operations/disputes/what-if';
import { sumOf } from '#values/collections';
import { printable } from '../output';
import { paragraphs, section, table } from '../table';
import { allowancesSection } from './allowances';
import { shownTime } from './wording';

const indented = (depth: number, lines: readonly string[]): string[] =>
  lines.map((line) => ' '.repeat(depth) + printable(line));

export function describeExplanation(explanation: Explanation): string {
  const { number, kind, account, period, issueDate, tariffName, basis, lines, otherRecords } = explanation;
  return paragraphs(
    printable(
      `${number}: ${kind} of account ${account} for ${period}, issued on ${issueDate}. ${tariffName}, ${basis} prices.`,
    ),
    describeRetired(explanation.retired),
    ...lines.map(describeLine),
    otherRecords.length > 0 &&
      ['Records on no line of this document', ...otherRecords.flatMap(describeRecord)].join('\n'),
    allowancesSection(explanation.allowances),
    ['Totals', ...indented(3, explanation.totalsWorking)].join('\n'),
  );
}

function describeRetired(retired: readonly RetiredRecords[]): string {
  return retired
    .map((each) => printable(`The ${each.records} records of ${each.periods.join(', ')} were ${retiredInWords(each)}.`))
    .join('\n');
}

function describeLine({
  line,
  description,
  detail,
  servicePeriod,
  amount,
  section: part,
  working,
  order,
  records,
}: ExplainedLine): string {
  const sources = [
    ...(part ? [`Price list, section ${part}.`] : []),
    ...(order ? [`From ${order.summary}, entered by ${order.actor}.`] : []),
  ];
  return [
    printable(`${line}. ${description}${detail && ` (${detail})`}, ${servicePeriod}: ${amount}`),
    ...indented(3, [...working, ...sources]),
    ...records.flatMap(describeRecord),
  ].join('\n');
}

function describeRecord({
  id,
  start,
  number,
  what,
  file,
  line,
  rule,
  charge,
  status,
  working,
}: ExplainedRecord): string[] {
  const source = `From ${file}, line ${line}${rule ? `; rule ${rule.id} of ${rule.tariff} valid from ${rule.validFrom}${rule.section && `, section ${rule.section}`}` : ''}.`;
  return [
    ...indented(3, [`• ${id}, ${shownTime(start)}, ${number}: ${what}: ${charge ?? status}`]),
    ...indented(7, [...working, source]),
  ];
}

const PDF_VERDICTS: Readonly<Record<Replay['pdf'], string>> = {
  identical: 'Its PDF has the same bytes as when it was first printed.',
  different: 'Its PDF DIFFERS from the one first printed.',
  'other-layout': 'Its PDF was printed with another layout version, so the bytes were not compared.',
  'records-retired': 'Its PDF listed those records, so the bytes were not compared.',
  'never-printed': 'It has never been printed, so there is no PDF to compare.',
};

export function describeReplay({ number, differingFields, pdf, total, pins, extent, retired, today }: Replay): string {
  const verdict =
    differingFields.length === 0
      ? 'is identical to what was issued'
      : `DIFFERS from what was issued, in: ${differingFields.join(', ')}`;
  const records = sumOf(pins.usage, (pin) => pin.records) - sumOf(retired, (each) => each.records);
  const outcomes: Record<Replay['extent'], string> = {
    whole: `${number}, rebuilt from the ${pins.account} orders, ${records} records and ${pins.tariffs} tariff versions that it pins, ${verdict}.`,
    remains: `${number} cannot be rebuilt whole. What remains (its fees, and the usage of ${records} records) ${verdict}.`,
    none: `${number} cannot be rebuilt. It matches its hash, and the audit checks what remains of it with the next close.`,
  };
  const changes = today.changes.map(({ servicePeriod, description, before, after, difference, causes }) => [
    printable(
      `${servicePeriod} ${description}: ${before} then, ${after} today (${difference.startsWith('-') ? '' : '+'}${difference}), because of`,
    ),
    ...indented(
      3,
      causes.map(
        ({ summary, actor, recordedAt, stream, revision }) =>
          `• ${summary}; by ${actor} at ${shownTime(recordedAt)}, event ${revision} of ${stream}`,
      ),
    ),
  ]);
  return paragraphs(
    describeRetired(retired),
    `${outcomes[extent]}\n${PDF_VERDICTS[pdf]}`,
    today.isFrozen
      ? `It was issued for ${total}, and rests on frozen periods, which nothing changes any more.`
      : changes.length === 0
        ? `Nothing recorded since changes what it billed: ${total}.`
        : `It was issued for ${total}. Today's log would give ${today.total}.`,
    changes.flat().join('\n'),
    today.settledBy.length > 0 && `Billed or corrected since by ${today.settledBy.join(', ')}.`,
  );
}

export function describeWhatIf({
  account,
  period,
  actual,
  supposed,
  difference,
  changes,
  records,
}: WhatIfResult): string {
  const row = ({ servicePeriod, description, before, after, difference: change }: OwedChange): string[] => [
    servicePeriod,
    description,
    before,
    after,
    change,
  ];
  return paragraphs(
    printable(
      `Account ${account} would owe ${difference.startsWith('-') ? `${difference.slice(1)} less` : `${difference} more`} for ${period}. Nothing was stored.`,
    ),
    table(
      ['', 'Net', 'VAT', 'Total'],
      [
        ['As it is', actual.net, actual.vat, actual.total],
        ['Supposed', supposed.net, supposed.vat, supposed.total],
      ],
    ),
    section('Charges that would change', ['Period', 'Charge', 'As it is', 'Supposed', 'Difference'], changes.map(row)),
    section(
      'Records that would change',
      ['Record', 'Number', 'As it is', 'Supposed'],
      records.map(({ id, number, before, after }) => [id, number, before, after]),
    ),
  );
}

export function describeCorrecting({ corrects, corrections, nextInvoice }: Correcting): string {
  return paragraphs(
    corrections.length === 0 && `Today's log calls for no correction of ${corrects}; nothing was issued.`,
    ...corrections.map((correction) => {
      const original = correction.kind === 'correction' ? correction.corrects : corrects;
      const title = `${'number' in correction ? `Issued ${correction.number}, correcting` : 'Would correct'} ${original}: ${correction.net} net + ${correction.vat} VAT = ${correction.total}`;
      return (
        section(
          title,
          ['Period', 'Line', 'Difference'],
          correction.lines.map((line) => [line.servicePeriod, line.description, line.amount]),
        ) || `${title}, for the buyer's details`
      );
    }),
    section(
      'For the next close to bill',
      ['Period', 'Line', 'Amount'],
      nextInvoice.map((line) => [line.servicePeriod, line.description, line.amount]),
    ),
  );
}
