import type { DocumentKind } from '#billing/document';
import type { Alert } from '#billing/owed/meters';
import type { HeldRecords } from '#billing/settlement';
import type { Fact, Log, Recorded, Tail } from '#event-store/log';
import { StoreFailure } from '#event-store/store-failure';
import type { IsoDate, Period } from '#values/calendar';
import { chunksOf } from '#values/collections';
import type { Money } from '#values/money';
import { streams } from '../streams';

export interface DocumentTotals {
  readonly documents: number;
  readonly net: Money;
  readonly vat: Money;
  readonly gross: Money;
}

/** The period's own live records: imported = billed + held + parked + late. */
export interface UsageCounts {
  readonly imported: number;
  /** On an invoice or a prepaid statement, at a price that may be zero. */
  readonly billed: number;
  readonly held: number;
  readonly parked: number;
  /** Imported or put in service while the close was under way; the next close bills them. */
  readonly late: number;
}

/** Its money leaves out prepaid statements, which bill nothing. */
export interface CloseSummary extends DocumentTotals {
  readonly period: Period;
  readonly issueDate: IsoDate;
  readonly byKind: readonly (DocumentTotals & { readonly kind: DocumentKind })[];
  readonly usage: UsageCounts;
  /** All that are still held, from earlier periods too. */
  readonly held: readonly HeldRecords[];
}

/** Something that looks wrong, and stops only a strict close. `values` are those that its message names. */
export interface CloseWarning {
  readonly code:
    | 'invented-seller'
    | 'no-usage'
    | 'usage-gap'
    | 'usage-drop'
    | 'outlier'
    | 'more-outliers'
    | 'back-dated'
    | 'dated-today'
    | 'credit-waiting'
    | 'credit-capped';
  readonly message: string;
  readonly account?: string;
  readonly values: Readonly<Record<string, string | number>>;
}

/** The parts of a close's result that can be too long for one event. */
export interface CloseNotes {
  readonly parked: readonly { readonly account: string; readonly reason: string }[];
  readonly alerts: readonly (Alert & { readonly account: string })[];
  readonly warnings: readonly CloseWarning[];
  /** Usage streams with records that no account had in service. */
  readonly strays: readonly string[];
}

export type CloseStarted = Fact<'CloseStarted', { period: Period; issueDate: IsoDate }>;
/** `run` is the revision of the CloseStarted whose notes it has. A rerun for parked accounts finishes a period again. */
export type CloseFinished = Fact<'CloseFinished', { summary: CloseSummary; run: number }>;
/** `finish` is the revision of the CloseFinished that it seals. */
export type CloseSealed = Fact<'CloseSealed', { finish: number; seal: string }>;
export type CloseEvent = CloseStarted | CloseFinished | CloseSealed;

/** The `closes` stream. */
export class Closes {
  readonly tail: Tail;
  readonly finishes: readonly Recorded<CloseFinished>[];
  /** This and every earlier period is closed. */
  readonly lastClosed: Period | undefined;

  constructor(readonly events: readonly Recorded<CloseEvent>[]) {
    this.tail = events.at(-1);
    this.finishes = events.filter((event) => event.type === 'CloseFinished');
    this.lastClosed = this.finishes.at(-1)?.data.summary.period;
  }

  static async read(log: Log): Promise<Closes> {
    return new Closes(await log.read<CloseEvent>(streams.closes));
  }

  isClosed(period: Period): boolean {
    return period <= (this.lastClosed ?? '');
  }

  finishOf(period: Period): Recorded<CloseFinished> | undefined {
    return this.finishes.findLast(({ data }) => data.summary.period === period);
  }

  finishBefore(period: Period): Recorded<CloseFinished> | undefined {
    return this.finishes.findLast(({ data }) => data.summary.period < period);
  }

  /** One for each run: there are several after a race, a crash or a rerun. */
  startsOf(period: Period): Recorded<CloseStarted>[] {
    return this.events.filter((event) => event.type === 'CloseStarted').filter(({ data }) => data.period === period);
  }

  firstStartOf(period: Period): Recorded<CloseStarted> | undefined {
    return this.startsOf(period)[0];
  }

  /** Where in the log the close of a period began. Ask only of one that has. */
  positionOfStart(period: Period): number {
    const start = this.firstStartOf(period);
    if (!start) throw new Error(`the close of ${period} has no start`);
    return start.position;
  }

  sealOf(finish: Recorded<CloseFinished> | undefined): string | undefined {
    return this.events
      .filter((event) => event.type === 'CloseSealed')
      .find(({ data }) => data.finish === finish?.revision)?.data.seal;
  }
}

type CloseNoted = Fact<'CloseNoted', Partial<CloseNotes>>;

const NOTES_AN_APPEND = 500;

export async function writeNotes(
  log: Log,
  run: number,
  notes: CloseNotes,
  effectiveAt: string,
  actor: string,
): Promise<void> {
  const parts = [
    ...chunksOf(notes.parked, NOTES_AN_APPEND).map((parked) => ({ parked })),
    ...chunksOf(notes.alerts, NOTES_AN_APPEND).map((alerts) => ({ alerts })),
    ...chunksOf(notes.warnings, NOTES_AN_APPEND).map((warnings) => ({ warnings })),
    ...chunksOf(notes.strays, 20 * NOTES_AN_APPEND).map((strays) => ({ strays })),
  ];
  const stream = streams.closeNotes(run);
  let after: Tail;
  for (const data of parts) {
    after = await log.append<CloseNoted>({ stream, after, facts: [{ type: 'CloseNoted', effectiveAt, data }] }, actor);
    if (!after) throw new StoreFailure(`stream ${stream} holds the notes of another run; close the period again`);
  }
}

export async function readNotes(log: Log, finish: Recorded<CloseFinished> | undefined): Promise<CloseNotes> {
  const parts = finish ? (await log.read<CloseNoted>(streams.closeNotes(finish.data.run))).map(({ data }) => data) : [];
  return {
    parked: parts.flatMap(({ parked = [] }) => parked),
    alerts: parts.flatMap(({ alerts = [] }) => alerts),
    warnings: parts.flatMap(({ warnings = [] }) => warnings),
    strays: parts.flatMap(({ strays = [] }) => strays),
  };
}
