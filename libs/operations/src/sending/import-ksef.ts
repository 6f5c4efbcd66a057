import { Command, type ICommandHandler } from '@nestjs/cqrs';
import type { Document } from '#billing/document';
import { parseDocumentNumber } from '#billing/document-number';
import type { SellerSetting } from '#billing/seller';
import { CONFLICT, untilUncontested } from '#event-store/contention';
import { Log } from '#event-store/log';
import {
  correctedKsefNumberOf,
  type KsefNumbersRecorded,
  type KsefRecord,
  type KsefRecords,
  ksefRecordsOf,
  type KsefVerdicts,
} from '#history/books/ksef-events';
import { Sellers } from '#history/books/sellers';
import { findIssues, loadDocument } from '#history/documents/load-documents';
import { streams } from '#history/streams';
import type { ImportRequest } from '#intake/import-request';
import { type ImportResult, ImportTally, type RejectedRow } from '#intake/import-tally';
import { KSEF_COLUMNS } from '#intake/ksef/ksef-columns';
import { readTable } from '#intake/table/read-table';
import type { Row } from '#intake/table/row';
import { environmentOf, ksefSellerOf } from '#ledger/ksef-duty';
import { parseKsefNumber } from '#ledger/ksef-number';
import { isVatInvoice } from '#ledger/vat-register';
import { fa3Hash, fa3Xml } from '#printing/tax/fa3';
import type { Period } from '#values/calendar';
import { chunksOf, groupBy } from '#values/collections';
import { Refusal } from '#values/refusal';
import { Handles } from '../handles';
import { SendingDesk } from './sending.module';

type FileRow = Row & { readonly file: string };

const RECORDS_AN_APPEND = 2000;

/** Records the numbers that KSeF gave, each with the hash of the XML that was sent. */
export class ImportKsef extends Command<ImportResult> {
  constructor(readonly request: ImportRequest) {
    super();
  }
}

@Handles(ImportKsef, SendingDesk, 'bulk')
export class ImportKsefHandler implements ICommandHandler<ImportKsef> {
  constructor(private readonly log: Log) {}

  async execute({ request }: ImportKsef): Promise<ImportResult> {
    const log = request.dryRun ? this.log.overlaid() : this.log;
    const tally = new ImportTally(request.onRejected);
    const rows: FileRow[] = [];
    for (const file of request.files) {
      for await (const batch of readTable(file, KSEF_COLUMNS, {
        ...request,
        kind: 'ksef',
        warn: tally.warnerFor(file.name),
      })) {
        for (const row of batch) rows.push({ ...row, file: file.name });
      }
    }

    // A correction whose number comes back together with its invoice's was sent without that.
    const whenSent = await allRecords(log);
    for (const [period, own] of groupBy(rows, ({ cells }) => parseDocumentNumber(cells[0] ?? '')?.period ?? '')) {
      for (const chunk of chunksOf(own, RECORDS_AN_APPEND)) {
        const { records, rejected } = await untilUncontested('record the KSeF numbers', () =>
          record(log, period, chunk, whenSent, request.actor),
        );
        tally.rows += chunk.length;
        tally.accepted += records.length;
        tally.duplicates += chunk.length - records.length - rejected.length;
        for (const row of rejected) tally.reject(row);
      }
    }
    return tally.result(request.dryRun);
  }
}

async function allRecords(log: Log): Promise<Map<string, KsefRecord>> {
  const prefix = streams.ksef('');
  return ksefRecordsOf(
    log,
    (await log.heads({ prefix })).map(({ stream }) => stream.slice(prefix.length)),
  );
}

async function record(
  log: Log,
  period: Period,
  rows: readonly FileRow[],
  whenSent: KsefRecords,
  actor: string,
): Promise<{ records: KsefRecord[]; rejected: RejectedRow[] } | typeof CONFLICT> {
  const stream = streams.ksef(period);
  const [after] = await log.read({ stream, last: 1 });
  const known = await allRecords(log);
  const sellers = (await Sellers.read(log)).current;
  const owners = new Map([...known.values()].map(({ ksefNumber, number }) => [ksefNumber, number]));
  const records: KsefRecord[] = [];
  const rejected: RejectedRow[] = [];
  for (const row of rows) {
    try {
      const read = await recordOf(log, row, whenSent, sellers);
      const { number, ksefNumber } = read;
      const earlier = known.get(number)?.ksefNumber;
      const owner = owners.get(ksefNumber);
      if (earlier === ksefNumber) continue;
      if (earlier !== undefined) throw new Refusal(`${number} already has the KSeF number ${earlier}`);
      if (owner !== undefined) throw new Refusal(`${ksefNumber} is already the KSeF number of ${owner}`);
      known.set(number, read);
      owners.set(ksefNumber, number);
      records.push(read);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      rejected.push({ ...row, id: row.cells[0] ?? '', reason: error.message });
    }
  }
  const fact: KsefNumbersRecorded = {
    type: 'KsefNumbersRecorded',
    effectiveAt: log.clock().toISOString(),
    data: { records },
  };
  const isStored = records.length === 0 || (await log.append({ stream, after, facts: [fact] }, actor));
  return isStored ? { records, rejected } : CONFLICT;
}

async function recordOf(
  log: Log,
  { cells, fault }: Row,
  whenSent: KsefRecords,
  sellers: readonly SellerSetting[],
): Promise<KsefRecord> {
  if (fault !== undefined) throw new Refusal(fault);
  const [given = '', ksefText = '', givenHash = ''] = cells;
  const ksef = parseKsefNumber(ksefText);
  if ('reason' in ksef) throw new Refusal(ksef.reason);
  const document = await loadDocument(log, given);
  const { number, seller, issueDate } = document;
  if (!isVatInvoice(document)) throw new Refusal(`${number} is not a VAT invoice, so it does not go to KSeF`);
  if (ksef.sellerNip !== seller.nip)
    throw new Refusal(`${ksef.text} does not start with the seller's NIP, ${seller.nip}`);
  if (ksef.date < issueDate) throw new Refusal(`${ksef.text} is dated before ${number} was issued, on ${issueDate}`);

  const sentHash = Buffer.from(givenHash, 'base64').toString('base64url');
  const [sent, other] = (await correctedNumbersOnFile(log, document, whenSent))
    .map((correctedKsefNumber) => ({ correctedKsefNumber, hash: fa3Hash(fa3Xml(document, correctedKsefNumber)) }))
    .filter(({ hash }) => givenHash === '' || hash === sentHash);
  if (!sent) throw new Refusal(`the hash is not that of the XML of ${number}: another file was sent`);
  if (other) {
    throw new Refusal(
      `${number} may have been exported with or without its invoice's KSeF number: give the hash of the file that was sent`,
    );
  }
  const setting = ksefSellerOf(document, sellers)?.ksef;
  return { number, ksefNumber: ksef.text, ...sent, environment: setting && environmentOf(setting) };
}

/** What the document's XML can have given as its invoice's KSeF number, at any time up to this import. */
async function correctedNumbersOnFile(
  log: Log,
  document: Document,
  whenSent: KsefRecords,
): Promise<(string | undefined)[]> {
  const corrected = correctedKsefNumberOf(document, whenSent);
  if (document.kind !== 'correction' || corrected === undefined || whenSent.has(document.number)) return [corrected];
  const [issue] = await findIssues(log, [document.number]);
  const verdicts = await log.read<KsefVerdicts>(streams.ksef(document.original.period));
  const numbering = verdicts.find(
    (event) =>
      event.type === 'KsefNumbersRecorded' && event.data.records.some(({ ksefNumber }) => ksefNumber === corrected),
  );
  return issue && numbering && numbering.position < issue.position ? [corrected] : [corrected, undefined];
}
