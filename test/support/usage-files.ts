import type { TableOptions } from '#intake/table/read-table';
import { BadValue } from '#intake/table/row';
import { type Layout, OWN_LAYOUT, readUsageRows, timeZoneNamed } from '#intake/usage/layout';
import { type PackedRecords, unpackByNumber, UsageBlock } from '#intake/usage/usage-block';
import { UsageRowReader } from '#intake/usage/usage-row';
import type { UsageRecord } from '#rating/usage-record';

export const NOW = new Date('2026-12-01T00:00:00Z');
export const at = (time: string) => Date.parse(time) / 1000;
export const fileOf = (content: string | Buffer, name = 'in.csv') => ({ name, bytes: [Buffer.from(content)] });

export const usageRecord = (fields: Partial<UsageRecord> = {}): UsageRecord => ({
  ...{ id: 'u1', number: '601234567', start: at('2026-03-02T09:15:00Z'), service: 'voice', direction: 'out' },
  ...{ peer: '221234567', seconds: 95, parts: 0, bytesUp: 0, bytesDown: 0, country: '', network: '' },
  ...{ file: 'in.csv', line: 2, ...fields },
});

export function unpacked(packed: PackedRecords): UsageRecord[] {
  const copy = new UsageBlock(packed.to - packed.from);
  for (let at = packed.from; at < packed.to; at += packed.block.lengthAt(at)) copy.copy(packed.block, at, 0);
  return unpackByNumber(copy.bytes(), ['in.csv'])
    .flat()
    .sort((left, right) => left.line - right.line);
}

/** What becomes of each row of a usage file, short of the log. */
export async function readUsage(
  content: string | Buffer,
  { layout = OWN_LAYOUT, timezone, ...options }: TableOptions & { layout?: Layout; timezone?: string } = {},
) {
  const records: UsageRecord[] = [];
  const rejected: string[] = [];
  const skipped: string[] = [];
  const warnings = new Set<string>();
  const reader = new UsageRowReader('in.csv', timeZoneNamed(timezone ?? layout.options?.timezone), NOW);
  for await (const rows of readUsageRows(fileOf(content), layout, reader, {
    ...options,
    warn: (text) => warnings.add(text),
  })) {
    for (const row of rows) {
      try {
        if (row.fault) throw new BadValue(row.fault);
        if (row.skipped) skipped.push(row.skipped);
        else records.push(...(row.packed ? unpacked(row.packed) : [reader.read(row)]));
      } catch (error) {
        if (!(error instanceof BadValue)) throw error;
        rejected.push(`${row.line}: ${error.message}`);
      }
    }
  }
  return { records, rejected, skipped, warnings: [...warnings] };
}
