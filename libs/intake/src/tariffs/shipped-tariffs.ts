import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { TariffDefinition } from '#tariff/schema';
import { readTariffFile, tariffFilesAt } from './tariff-file';

/** The package's `tariffs` folder. Built code lies one level deeper than its source, so the root is searched for. */
export function shippedTariffsFolder(): string {
  let root = __dirname;
  while (!existsSync(join(root, 'package.json')) && root !== dirname(root)) root = dirname(root);
  return join(root, 'tariffs');
}

export function shippedTariffs(): TariffDefinition[] {
  return tariffFilesAt(shippedTariffsFolder()).map((file) => readTariffFile(file).definition);
}
