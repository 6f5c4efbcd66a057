import type { RateFields, TariffDefinition } from '../schema';
import type { Path } from './finding';

/** A row with the fields that it takes from its table, and the way back to where each was written. */
export interface WrittenRule extends RateFields {
  readonly id: string;
  readonly overriddenBy?: string;
  readonly path: Path;
  readonly pathOf: (field: keyof RateFields | 'overriddenBy', ...within: Path) => Path;
}

export function writtenRules({ rates }: TariffDefinition): WrittenRule[] {
  return rates.flatMap(({ rows, ...table }, tableIndex) =>
    rows.map((row, rowIndex): WrittenRule => {
      const path = ['rates', tableIndex, 'rows', rowIndex];
      return {
        ...table,
        ...row,
        path,
        pathOf: (field, ...within) => [
          ...(field in table && !(field in row) ? ['rates', tableIndex] : path),
          field,
          ...within,
        ],
      };
    }),
  );
}
