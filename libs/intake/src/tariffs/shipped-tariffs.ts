import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { TariffDefinition } from '#tariff/schema';
import { readTariffFile, tariffFilesAt } from './tariff-file';

const ROOT = dirname(require.resolve('#manifest'));
const BUILT = join(ROOT, 'dist/shipped-tariffs.json');

interface Built {
  /** Of the files that they were read from. */
  readonly digest: string;
  readonly definitions: TariffDefinition[];
}

export function shippedTariffsFolder(): string {
  return join(ROOT, 'tariffs');
}

/** Reading their YAML takes half a second, so the build does it. That stands until a file in the folder changes. */
export function shippedTariffs(): TariffDefinition[] {
  const built = existsSync(BUILT) ? (JSON.parse(readFileSync(BUILT, 'utf8')) as Built) : undefined;
  return built?.digest === digestOfFolder() ? built.definitions : readFolder();
}

export function buildShippedTariffs(): void {
  writeFileSync(BUILT, JSON.stringify({ digest: digestOfFolder(), definitions: readFolder() } satisfies Built));
}

function readFolder(): TariffDefinition[] {
  return tariffFilesAt(shippedTariffsFolder()).map((file) => readTariffFile(file).definition);
}

function digestOfFolder(): string {
  const folder = shippedTariffsFolder();
  const digest = createHash('sha256');
  for (const name of readdirSync(folder, { recursive: true, encoding: 'utf8' }).sort())
    if (/\.ya?ml$/.test(name)) digest.update(`${name}\n`).update(readFileSync(join(folder, name)));
  return digest.digest('hex');
}
