import type { DocumentKind } from '#billing/document';
import type { HeldRecords } from '#billing/settlement';
import type { CloseNotes, CloseSummary, DocumentTotals } from '#history/closes/close-events';
import type { DraftSummary, SettlementStub } from '#history/documents/numbering';
import { PackedList } from '#platform/packed-list';
import { entryOf, sumOf } from '#values/collections';
import { toGrosze, toMoney } from '#values/money';
import type { AccountSigns } from './account-signs';
import type { AccountResult, AccountTask } from './settle-accounts';
import { UsageClaims } from './usage-claims';

const KINDS = ['invoice', 'correction', 'debit-note', 'statement'] as const;

/** What a close keeps of its accounts' results: in the order of the accounts, whichever task finished first. */
export class AccountResults {
  readonly unnumbered = new PackedList<SettlementStub>();
  readonly claims = new UsageClaims();
  readonly held: HeldRecords[] = [];
  readonly signs: (AccountSigns & { readonly account: string })[] = [];
  readonly parked: CloseNotes['parked'][number][] = [];
  readonly alerts: CloseNotes['alerts'][number][] = [];
  private readonly sums = new Map<DocumentKind, Record<keyof DocumentTotals, number>>();
  private readonly early = new Map<string, AccountResult>();
  private taken = 0;

  constructor(private readonly accounts: readonly AccountTask[]) {}

  get count(): number {
    return this.taken + this.early.size;
  }

  add(result: AccountResult): void {
    this.early.set(result.account, result);
    for (let next = this.next(); next; next = this.next()) {
      this.early.delete(next.account);
      this.take(next);
    }
  }

  checkComplete(): void {
    const missing = this.accounts[this.taken];
    if (missing) throw new Error(`no task has reported on account ${missing.account}`);
  }

  /** Statements are counted, but are in no sum. */
  documentTotals(): DocumentTotals & Pick<CloseSummary, 'byKind'> {
    const kinds = KINDS.filter((kind) => this.sums.has(kind));
    return {
      ...this.totalsOf(kinds.filter((kind) => kind !== 'statement')),
      documents: this.totalsOf(kinds).documents,
      byKind: kinds.map((kind) => ({ kind, ...this.totalsOf([kind]) })),
    };
  }

  private next(): AccountResult | undefined {
    const due = this.accounts[this.taken];
    return due && this.early.get(due.account);
  }

  private take({ account, parked, settlement, held, alerts }: AccountResult): void {
    this.taken++;
    this.held.push(...held);
    for (const alert of alerts) this.alerts.push({ account, ...alert });
    if (parked !== undefined) this.parked.push({ account, reason: parked });
    if (!settlement) return;

    const { revision, hash, issueDate, drafts, isNumbered, signs } = settlement;
    if (!isNumbered) this.unnumbered.push({ account, revision, hash, issueDate, drafts });
    this.claims.add(account, settlement);
    this.signs.push({ account, ...signs });
    for (const draft of drafts) this.addUp(draft);
  }

  private addUp({ kind, net, vat, total }: DraftSummary): void {
    const sum = entryOf(this.sums, kind, () => ({ documents: 0, net: 0, vat: 0, gross: 0 }));
    sum.documents++;
    sum.net += toGrosze(net);
    sum.vat += toGrosze(vat);
    sum.gross += toGrosze(total);
  }

  private totalsOf(kinds: readonly DocumentKind[]): DocumentTotals {
    const sum = (field: keyof DocumentTotals): number => sumOf(kinds, (kind) => this.sums.get(kind)?.[field] ?? 0);
    return {
      documents: sum('documents'),
      net: toMoney(sum('net')),
      vat: toMoney(sum('vat')),
      gross: toMoney(sum('gross')),
    };
  }
}
