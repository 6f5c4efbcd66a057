import { Command, type ICommandHandler } from '@nestjs/cqrs';
import type { Order } from '#accounts/order-schema';
import { Log } from '#event-store/log';
import type { OrderSource } from '#history/accounts/order-events';
import type { ImportedFile } from '#history/imports/import-events';
import { recordImport } from '#history/imports/record-import';
import type { ImportRequest } from '#intake/import-request';
import { type ImportResult, ImportTally } from '#intake/import-tally';
import { cellsOfOrder, ORDER_COLUMNS, readOrder } from '#intake/orders/order-row';
import { digestOfFiles } from '#intake/table/input-file';
import { readTable } from '#intake/table/read-table';
import type { Row } from '#intake/table/row';
import { PackedList } from '#platform/packed-list';
import { Handles } from '../handles';
import { type Placed, placeInBatches } from './order-batches';
import { OrdersDesk } from './orders.module';
import { nipsIn, SharedNips } from './shared-nips';

/** Few enough to die young, which is when garbage is cheap. */
const ROWS_A_CHUNK = 1000;

interface OrderRow {
  readonly order: Order;
  readonly source: OrderSource;
}

export class ImportOrders extends Command<ImportResult> {
  constructor(readonly request: ImportRequest) {
    super();
  }
}

@Handles(ImportOrders, OrdersDesk, 'bulk')
export class ImportOrdersHandler implements ICommandHandler<ImportOrders> {
  constructor(private readonly log: Log) {}

  /** Reads every file to its end first: an order is judged on those before it, so none may be missed. */
  async execute({ request }: ImportOrders): Promise<ImportResult> {
    const { files, actor, dryRun, progress } = request;
    const tally = new ImportTally(request.onRejected);
    const rows = new PackedList<OrderRow>(ROWS_A_CHUNK);
    const givenNips: string[] = [];
    const read: ImportedFile[] = [];
    for (const file of files) {
      const table = readTable(file, ORDER_COLUMNS, { ...request, kind: 'orders', warn: tally.warnerFor(file.name) });
      const take = (row: Row): void => {
        const order = readOrder(row);
        rows.push({ order, source: { file: file.name, line: row.line } });
        givenNips.push(...nipsIn(order));
      };
      read.push({ name: file.name, rows: await tally.read(file.name, table, take, progress) });
    }

    const nips = await SharedNips.among(this.log, givenNips);
    const digest = await digestOfFiles(files);
    const importing = { ...request, kind: 'orders', columns: ORDER_COLUMNS, read, digest } as const;
    return this.log.asOneRun((log) =>
      recordImport(log, importing, tally, async (id) => {
        const target = dryRun ? log.overlaid() : log;
        let done = 0;
        for await (const placed of placeInBatches(target, submissionsOf(rows, id), rows.length, actor)) {
          count(placed, tally, nips);
          progress?.('Placing orders', (done += placed.batch.length), rows.length);
        }
      }),
    );
  }
}

function* submissionsOf(rows: Iterable<OrderRow>, id: string | undefined): Generator<OrderRow> {
  for (const { order, source } of rows) yield { order, source: { file: source.file, line: source.line, import: id } };
}

function count({ batch, verdicts }: Placed<OrderRow>, tally: ImportTally, nips: SharedNips): void {
  batch.forEach(({ order, source: { file, line } }, index) => {
    const verdict = verdicts[index];
    if (verdict?.status === 'accepted') {
      tally.accepted++;
      const warn = (warning: string): void => tally.warn(`${file} line ${line}: ${warning}`);
      if (verdict.supersedes) warn(supersession(order, verdict.supersedes));
      verdict.warnings?.forEach(warn);
      nips.warningsOf(order).forEach(warn);
    } else if (verdict?.status === 'duplicate') tally.duplicates++;
    else if (verdict) tally.reject({ file, line, id: order.id, reason: verdict.reason, cells: cellsOfOrder(order) });
  });
}

function supersession({ id }: Order, superseded: readonly string[]): string {
  return `order ${id} ends the service before ${superseded.join(', ')}, which will have no effect`;
}
