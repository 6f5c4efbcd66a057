import type { Mark } from '#event-store/event-store';
import type { Log } from '#event-store/log';
import type { CloseEvent } from '#history/closes/close-events';
import { compareText } from '#values/collections';
import type { Findings } from './findings';
import type { RetirementCheck } from './retirement-check';
import { recomputedSeal } from './shared-seal';
import type { StreamTable } from './stream-table';

/** Works out each close's seal afresh, from the streams that a walk of the log has seen grow, and adds it to `seals`. */
export class SealCheck {
  private grown: string[] = [];
  /** Heads that the table does not have: of destroyed streams, or out of order. */
  private readonly others = new Map<string, Mark>();
  private readonly byFinish = new Map<number, string>();

  constructor(
    private readonly log: Log,
    private readonly table: StreamTable,
    private readonly seals: string[],
    private readonly retirements: RetirementCheck,
    private readonly findings: Findings,
  ) {}

  /** Without `other`, the stream's head is the table's. */
  note(stream: string, row: number, other?: Mark): void {
    if (other) this.others.set(stream, other);
    else this.others.delete(stream);
    const seal = this.seals.length + 1;
    if (this.table.get(row, 'seal') !== seal) this.grown.push(stream);
    this.table.set(row, 'seal', seal);
  }

  async visit(event: CloseEvent & Mark): Promise<void> {
    if (event.type === 'CloseFinished') {
      for (const head of this.retirements.headsBefore(this.seals.length))
        this.note(head.stream, this.table.rowOf(head.stream), head);
      const seal = await recomputedSeal(this.log, {
        period: event.data.summary.period,
        finish: event.revision,
        previous: this.seals.at(-1),
        heads: () => this.heads(),
      });
      this.seals.push(seal);
      this.byFinish.set(event.revision, seal);
      this.grown = [];
      this.others.clear();
    } else if (event.type === 'CloseSealed' && this.byFinish.get(event.data.finish) !== event.data.seal) {
      this.findings.add('seal', `holds the seal ${event.data.seal}, which the log before it no longer gives`, event);
    }
  }

  private *heads(): Generator<Mark> {
    const { table } = this;
    for (const stream of this.grown.sort(compareText)) {
      const row = table.rowOf(stream);
      yield this.others.get(stream) ?? { stream, revision: table.get(row, 'revision'), hash: table.hashOf(row) };
    }
  }
}
