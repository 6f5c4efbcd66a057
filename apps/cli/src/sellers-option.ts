import { existsSync } from 'node:fs';
import { Option } from 'commander';
import type { SellerSetting } from '#billing/seller';

const DEFAULT_CONFIG = 'grosz.yaml';

export function configOption(): Option {
  return new Option('--config <file>', `the sellers' details (default: ${DEFAULT_CONFIG}, if it is there)`).env(
    'GROSZ_CONFIG',
  );
}

/** Undefined where there is no file; the sellers last recorded in the log then stand. */
export async function configuredSellers(path: string | undefined): Promise<SellerSetting[] | undefined> {
  if (path === undefined && !existsSync(DEFAULT_CONFIG)) return undefined;
  const { readSellers } = await import('#intake/config/sellers-file');
  return readSellers(path ?? DEFAULT_CONFIG);
}
