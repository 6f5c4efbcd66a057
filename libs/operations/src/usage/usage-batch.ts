import type { UsageRecord } from '#rating/usage-record';
import type { PhoneNumber } from '#values/phone-number';

/** Records of one number and month. */
export interface UsageBatch {
  readonly records: readonly Omit<UsageRecord, 'number'>[];
}

export function encodeBatch(records: readonly UsageRecord[]): UsageBatch {
  return { records: records.map(({ number, ...record }) => record) };
}

/** Adds the batch's records to `records`. */
export function decodeBatch(number: PhoneNumber, batch: UsageBatch, records: UsageRecord[]): void {
  for (const record of batch.records) records.push({ ...record, number });
}
